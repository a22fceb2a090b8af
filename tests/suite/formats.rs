//! A sample of each stored format keeps opening, whole.

use galilei_checker::{Counterexample, Verdict};
use galilei_core::BoundaryKind;
use galilei_formats::read_mesh_with_groups;
use galilei_report::Document;
use serde_json::Value;

use crate::harness::{DOUBLE, Folder, fixture};

fn stored(name: &str) -> String {
    std::fs::read_to_string(fixture(&format!("format-1/{name}"))).unwrap()
}

#[test]
fn a_counterexample_of_format_1_opens_and_replays() {
    let saved = Counterexample::load(fixture("format-1/counterexample.json")).unwrap();
    assert_eq!(
        serde_json::to_value(&saved).unwrap(),
        serde_json::from_str::<Value>(&stored("counterexample.json")).unwrap()
    );
    let folder = Folder::new();
    folder.write("saved.json", stored("counterexample.json"));
    folder.run("replay saved.json -- SERVE ftcs").says(1, &["boost: convergent"]);
    folder.run("replay saved.json -- SERVE lagrangian").says(0, &["exact"]);
}

/// Objects may have gained keys, but nothing is lost or changed.
fn holds_all_of(read: &Value, stored: &Value) -> bool {
    match (read, stored) {
        (Value::Object(read), Value::Object(stored)) => stored
            .iter()
            .all(|(key, value)| read.get(key).is_some_and(|own| holds_all_of(own, value))),
        (Value::Array(read), Value::Array(stored)) => {
            read.len() == stored.len() && read.iter().zip(stored).all(|(a, b)| holds_all_of(a, b))
        }
        _ => read == stored,
    }
}

#[test]
fn a_report_of_format_1_opens() {
    let report: Document = serde_json::from_str(&stored("report.json")).unwrap();
    let stored: Value = serde_json::from_str(&stored("report.json")).unwrap();
    assert!(holds_all_of(&serde_json::to_value(&report).unwrap(), &stored));
    assert!(
        report.results.iter().all(|e| e.finding.violated == (e.finding.verdict != Verdict::Exact))
    );
    assert!(
        report.results.iter().any(|entry| entry.finding.verdict == Verdict::Convergent
            && entry.finding.diagnosis.is_some())
    );
}

#[test]
fn settings_of_format_1_open() {
    let folder = Folder::new();
    folder.write(
        "galilei.toml",
        stored("galilei.toml").replace("\"galilei\"", &format!("'{DOUBLE}', 'galilei'")),
    );
    let run = folder.run("check --format json");
    assert_eq!(
        run.says(0, &["\"seed\": 3", "\"scheme\": \"sample\""]).verdicts(),
        ["boost=semi-invariant", "units=exact"]
    );
    folder.run("check --only cell-shift").says(2, &["the sample says so"]);
}

#[test]
fn the_examples_in_the_docs_are_those_that_run() {
    let read = |path: &str| std::fs::read_to_string(fixture("..").join(path)).unwrap();
    assert!(read("README.md").contains(&read("examples/rust/own_scheme.rs")));
    assert!(read("docs/equations.md").contains(&read("examples/isothermal-gas/galilei.toml")));
    assert!(read("docs/input-decks.md").contains(&read("examples/lammps/galilei.toml")));
}

#[test]
fn a_counterexample_of_format_2_opens_and_replays() {
    let path = fixture("format-2/counterexample.json");
    let stored: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    assert_eq!(serde_json::to_value(Counterexample::load(&path).unwrap()).unwrap(), stored);
    let folder = Folder::new();
    folder.write("saved.json", stored.to_string());
    folder.run("replay saved.json -- SERVE channel").says(1, &["boost: convergent"]);
    folder.run("replay saved.json -- SERVE comoving-channel").says(0, &["exact"]);
}

/// These hold the seeds of their mesh, particles and orders, which must go on giving the same.
#[test]
fn saved_cases_with_seeds_give_the_problems_that_they_were_saved_with() {
    for (name, expected) in [("mesh", 14_591.06745997), ("particles", 14_837.28939910)] {
        let saved = Counterexample::load(fixture(&format!("format-2/{name}.json"))).unwrap();
        let [_, other] = saved.problems();
        let sites = other
            .mesh
            .map(|mesh| mesh.sites())
            .or(other.particles.map(|found| found.positions.clone()))
            .unwrap();
        let moment: f64 =
            sites.as_flattened().iter().zip(1..).map(|(x, weight)| x * f64::from(weight)).sum();
        approx::assert_relative_eq!(moment, expected, max_relative = 1e-12);
    }
}

#[test]
fn a_face_in_two_groups_gets_the_kind_of_the_one_that_is_named() {
    let folder = Folder::new();
    folder.write(
        "corner.msh",
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 2 0 0\n3 0 1 0\n$EndNodes\n\
         $Elements\n4\n1 1 1 7 1 2\n2 1 1 7 2 3\n3 1 1 8 2 3\n4 2 1 9 1 2 3\n$EndElements\n",
    );
    let mesh = read_mesh_with_groups(folder.path("corner.msh"), &[("8", BoundaryKind::Fixed)]);
    let patches = mesh.unwrap().boundaries;
    assert_eq!((patches[1].name.as_deref(), &patches[1].faces[0]), (Some("8"), &[1, 2][..]));
    folder
        .run("check --equation heat --mesh corner.msh --boundaries 7=slip,8=fixed -- @ none")
        .says(2, &["`8` and `7` share faces"]);
}
