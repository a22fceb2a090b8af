//! A matrix of options, through the library and the command line.

use std::sync::Mutex;

use galilei_checker::{Check, Counterexample, Problem, Solution, SolveError, Symmetry, equations};
use serde_json::json;

use crate::harness::{DOUBLE, Folder, fixture};

/// Heat, whose `skewed` stencil leans to one side, and has no `halo` of 3.
fn heat(problem: &Problem) -> Result<Solution, SolveError> {
    let is = |option, value: &str| {
        problem.configuration.get(option).is_some_and(|it| it.to_string() == value)
    };
    if is("stencil", "skewed") && is("halo", "3") {
        return Err(SolveError::Failed("no such halo".into()));
    }
    let (n, h) = (problem.cells(), problem.axes[0].spacing());
    let halo = problem.configuration.get("halo").and_then(|halo| halo.count()).unwrap_or(1);
    let number = problem.parameters["kappa"] * problem.dt() / (h * h) / halo as f64;
    let lean = if is("stencil", "skewed") { 1.01 } else { 1.0 };
    let mut q = problem.fields["q"].clone();
    for _ in 0..problem.steps {
        let curvature = |i: usize| lean * (q[(i + n - 1) % n] - q[i]) + (q[(i + 1) % n] - q[i]);
        q = (0..n).map(|i| q[i] + number * curvature(i)).collect();
    }
    Ok(Solution::new([("q", q)]))
}

type Scheme = fn(&Problem) -> Result<Solution, SolveError>;

fn sweep() -> Check<Scheme> {
    Check::new(equations::heat(), heat as _)
        .matrix("stencil", ["centred", "skewed"])
        .matrix("halo", [1, 2, 3])
}

#[test]
fn a_shared_failure_is_explained_once_and_replays_in_its_configuration() {
    let folder = Folder::new();
    let check = sweep().counterexamples(folder.path("saved"));
    let outcome = check.run().unwrap();
    assert_eq!(
        json!(outcome.fails_with()),
        json!([{"symmetry": "reflection", "options": {"stencil": ["skewed"]}}])
    );
    let text = outcome.to_string();
    for phrase in [
        "`reflection` fails only with stencil = skewed\n",
        "REFUSED: no such halo",
        r#".matrix_exclude([("stencil", Choice::from("skewed")), ("halo", Choice::from(3))])"#,
    ] {
        assert!(text.contains(phrase), "{text}");
    }
    assert_eq!(text.matches("likely cause").count(), 1, "{text}");
    let saved: Vec<_> =
        outcome.findings.iter().filter_map(|finding| finding.saved.as_ref()).collect();
    assert_eq!(saved.len(), 1);
    let case = Counterexample::load(saved[0]).unwrap();
    assert_eq!(case.configuration().in_words(), "stencil = skewed, halo = 1");
    let plain = Check::new(equations::heat(), heat).counterexamples(folder.path("saved"));
    assert!(!plain.replay(&case).unwrap().holds());
    let alone = plain.run().unwrap();
    assert!(alone.holds() && alone.notes[0].contains("saved with stencil = skewed"), "{alone}");

    assert_eq!(check.jobs(3).run().unwrap().to_string(), text);
}

#[test]
fn a_refusal_is_no_pass_until_it_is_excluded() {
    let check = || sweep().only([Symmetry::CellShift]);
    let outcome = check().run().unwrap();
    assert!(!outcome.holds() && outcome.fails_with().is_empty(), "{outcome}");
    let excluded = check().matrix_exclude([("stencil", "skewed"), ("halo", "3")]).run().unwrap();
    assert!(excluded.holds() && excluded.findings.len() == 5, "{excluded}");
    let none_runs = check().matrix("stencil", ["skewed"]).matrix("halo", [3]).run().unwrap_err();
    assert!(none_runs.to_string().contains("no such halo"));
}

#[test]
fn an_option_that_the_solver_never_reads_gets_a_note() {
    let outcome =
        sweep().matrix("halo", [1, 2]).matrix("unread", [true, false]).quick().run().unwrap();
    let notes: Vec<_> =
        outcome.notes.iter().filter(|note| note.contains("changed no result")).collect();
    assert!(notes.len() == 1 && notes[0].contains("`unread`"), "{outcome}");
}

#[test]
fn a_saved_configuration_joins_a_cover_of_pairs() {
    let folder = Folder::new();
    let seen = Mutex::new(Vec::new());
    let solve = |problem: &Problem| {
        seen.lock().unwrap().push(problem.configuration.in_words());
        heat(problem)
    };
    let check = |stencils: &[&str], others: &[i32]| {
        let mut check =
            Check::new(equations::heat(), &solve).matrix("stencil", stencils.iter().copied());
        for option in ["a", "b", "c"] {
            check = check.matrix(option, others.iter().copied());
        }
        check.only([Symmetry::Reflection]).counterexamples(folder.path("saved")).run().unwrap()
    };
    check(&["skewed"], &[5]);
    seen.lock().unwrap().clear();
    check(&["centred", "skewed"], &[1, 2, 3, 4, 5]);
    assert!(
        seen.lock().unwrap().iter().any(|words| words == "stencil = skewed, a = 5, b = 5, c = 5")
    );
}

const SCHEMES: &str = "check --equation burgers --only boost,reflection --expect boost=exact --matrix scheme=ftcs,lagrangian,nonesuch --matrix note=<b>,2";

#[test]
fn every_output_has_each_cell_and_shards_join_to_the_same_account() {
    let folder = Folder::new();
    let phrases = [
        "`boost` fails only with scheme = ftcs",
        "REFUSED",
        r#"matrix-exclude = [{ scheme = "nonesuch" }]"#,
    ];
    folder.run(&format!("{SCHEMES} --out whole -- SERVE {{scheme}}")).says(1, &phrases);
    let whole: serde_json::Value = serde_json::from_str(&folder.read("whole/report.json")).unwrap();
    assert_eq!(
        whole["fails_with"],
        json!([{"symmetry": "boost", "options": {"scheme": ["ftcs"]}}])
    );
    assert_eq!(whole["results"][3]["configuration"], json!({"scheme": "ftcs", "note": 2}));
    let junit = folder.read("whole/junit.xml");
    assert_eq!(
        ["<testcase ", "<failure ", "<error "].map(|tag| junit.matches(tag).count()),
        [12, 2, 4]
    );
    let page = folder.read("whole/index.html");
    assert!(page.contains("<th>&lt;b&gt;</th>"));
    for link in page.split("href=\"#").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        assert_eq!(page.matches(&format!(" id=\"{link}\"")).count(), 1, "{link}");
    }

    let saved = whole["results"]
        .as_array()
        .unwrap()
        .iter()
        .find_map(|result| result["saved"].as_str())
        .unwrap();
    folder.run(&format!("replay {saved} -- SERVE {{scheme}}")).says(1, &["scheme = ftcs"]);

    for shard in 1..=7 {
        folder.run(&format!("{SCHEMES} --shard {shard}/7 --out {shard} -- SERVE {{scheme}}"));
    }
    let merged = folder.run("merge 7 6 5 4 3 2 1 --format json");
    merged.says(1, &["matrix-exclude"]);
    assert_eq!(merged.json()["fails_with"], whole["fails_with"]);
    let cells = |report: &serde_json::Value| {
        report["results"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!([it["configuration"], it["symmetry"], it["verdict"]]))
            .collect::<Vec<_>>()
    };
    assert_eq!(cells(&merged.json()), cells(&whole));
}

#[test]
fn each_build_runs_once_and_one_that_overwrites_is_checked_before_the_next() {
    for (product, jobs) in [("solver", 1), ("solver", 3), ("solver-{scheme}", 3)] {
        let folder = Folder::new();
        let build = format!(
            "echo {{scheme}} >> builds; test {{scheme}} != unbuilt && echo 'exec {DOUBLE} galilei serve {{scheme}}' > {product}"
        );
        folder.write("galilei.toml", format!("equation = 'burgers'\ncommand = ['sh', '{product}']\nbuild = ['sh', '-c', \"{build}\"]\n[matrix]\nnote = [1, 2, 3]\nscheme = ['ftcs', 'unbuilt', 'lagrangian']"));
        let run = folder.run(&format!("check --only boost --expect boost=exact --jobs {jobs}"));
        run.says(
            1,
            &[
                "`boost` fails only with scheme = ftcs",
                "cannot be run with scheme = unbuilt",
                "REFUSED: the build",
            ],
        );
        assert_eq!(folder.read("builds").lines().count(), 3, "{}", folder.read("builds"));
        let saved = run.out.split_whitespace().find(|word| word.ends_with(".json")).unwrap();
        folder.run(&format!("replay {saved}")).says(1, &["scheme = ftcs"]);
    }
}

#[test]
fn the_time_budget_is_for_all_configurations_together() {
    let outcome = sweep().time_budget(std::time::Duration::ZERO).run().unwrap();
    assert_eq!((outcome.solver_calls, outcome.holds()), (0, false));
    assert!(outcome.to_string().contains("are open in every configuration"), "{outcome}");
}

#[test]
fn a_matrix_that_makes_no_sense_is_refused_with_the_cause() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--matrix a=1,1", "a value twice"),
        ("--matrix a=1,2 --variant a=1,2", "is a variant too"),
        ("--matrix flux=1,2 --matrix-exclude flx=1", "`flux`"),
        ("--matrix flux=roe,hll --matrix-exclude flux=row", "`roe`"),
        ("--matrix a=1 --matrix-exclude a=1", "leaves no configuration"),
        ("--matrix-exclude a=1", "needs an option of the matrix"),
        ("--matrix a=1,2 --matrix-cover some", "pairs"),
        ("--matrix flux=1,2 --env FLUX={flx}", "did you mean `{flux}`"),
    ] {
        folder.run(&format!("check --equation burgers {flags} -- @ none")).says(2, &[cause]);
    }
    // A flag may narrow the file's matrix past one of its exclusions.
    folder.write("galilei.toml", "equation = 'burgers'\nmatrix-exclude = [{ a = 2, b = 2 }]\n[matrix]\na = [1, 2]\nb = [1, 2]");
    folder.run("check --quick --matrix a=1 -- @ none").says(0, &["in 2 configurations"]);
}

#[test]
fn a_case_that_was_saved_in_a_configuration_still_opens() {
    let case = Counterexample::load(fixture("format-3/configured.json")).unwrap();
    assert!(!Check::new(equations::heat(), heat).replay(&case).unwrap().holds());
}
