//! What `merge` carries over from shards, and which shards are not of one check.

use serde_json::{Value, json};

use crate::harness::{Folder, Run, fixture};

const BURGERS: &str = "--equation burgers --quick";

fn shard(folder: &Folder, part: usize, rest: &str) -> Run {
    folder.run(&format!("check --shard {part}/2 --out s{part} {rest}"))
}

fn both(folder: &Folder, rest: &str, code: i32) {
    shard(folder, 1, rest).says(code, &[]);
    shard(folder, 2, rest).says(code, &[]);
}

fn edit(folder: &Folder, file: &str, change: impl Fn(&mut Value)) {
    let mut report: Value = serde_json::from_str(&folder.read(file)).unwrap();
    change(&mut report);
    folder.write(file, report.to_string());
}

#[test]
fn the_old_report_of_a_shard_that_failed_when_run_again_is_refused() {
    let (folder, sound) = (Folder::new(), format!("{BURGERS} -- @ none"));
    both(&folder, &sound, 0);
    for broken in ["--equation burgers -- @ crash", "--equation burger -- @ none", "--quikc"] {
        shard(&folder, 2, broken).says(2, &[]);
        for shards in ["s1 s2", "s1/report.json s2/report.json"] {
            folder.run(&format!("merge {shards}")).says(2, &["cannot merge s2", "an earlier run"]);
        }
        shard(&folder, 2, &sound).says(0, &[]);
        shard(&folder, 2, "--help").says(0, &[]);
        folder.run("merge s1 s2").says(0, &[]);
    }
    folder.run("check --shard=2/2 --out=s2 --config absent.toml").says(2, &[]);
    folder.run("merge s1 s2").says(2, &["an earlier run"]);
}

/// Shards merge if this file is only written anew between them, and not if its contents change.
#[track_caller]
fn assert_contents_count(file: &str, [first, second]: [&[u8]; 2], rest: &str) {
    let folder = Folder::new();
    for (part, contents, code) in [(1, first, 2), (2, first, 0), (2, second, 2)] {
        folder.write(file, contents);
        shard(&folder, part, rest).says(0, &[]);
        folder.run("merge s1 s2").says(code, &[]);
    }
    folder.run("merge s1 s2").says(2, &[&format!("differ in the contents of `{file}`")]);
}

#[test]
fn shards_of_two_meshes_with_one_name_are_refused() {
    let meshes = ["plate-2.2-text.msh", "plate-4.1-text.msh"]
        .map(|name| std::fs::read(fixture("meshes").join(name)).unwrap());
    let rest = "--equation advection --mesh m.msh --boundaries open --quick \
        --only time-shift,renumbering -- SERVE mesh-advection-2d";
    assert_contents_count("m.msh", [&meshes[0], &meshes[1]], rest);
}

#[test]
fn so_are_shards_of_two_tables() {
    let table = |amplitude: f64| -> String {
        let x = (0..16).map(|i| f64::from(i) * std::f64::consts::TAU / 16.0);
        x.map(|x| format!("{x} {}\n", amplitude * x.sin())).collect()
    };
    let rest = format!("{BURGERS} --initial u.txt -- @ none");
    assert_contents_count("u.txt", [table(1.0).as_bytes(), table(0.5).as_bytes()], &rest);
}

#[cfg(unix)]
#[test]
fn so_are_shards_of_two_solvers_or_input_decks() {
    let scripts: [&[u8]; 2] = [b"exec \"$@\" # 1", b"exec \"$@\" # 2"];
    assert_contents_count("solver", scripts, &format!("{BURGERS} -- sh solver @ none"));
    assert_contents_count("deck", scripts, &format!("{BURGERS} -- @ none --input=deck"));
    assert_contents_count("deck", scripts, &format!("{BURGERS} --env INPUT=deck -- @ none"));
}

#[cfg(unix)]
#[test]
fn files_that_the_build_or_the_solver_writes_may_differ() {
    let folder = Folder::new();
    folder.write("build", "echo \"echo \\$\\$ >> \\$1; exec \\$2 none # $$\" > solver");
    let command = format!("command = ['sh', 'solver', 'log', '{}']", crate::harness::DOUBLE);
    folder.write("galilei.toml", format!("build = 'sh build'\n{command}"));
    // The second time, both shards find those files there.
    for _ in 0..2 {
        both(&folder, BURGERS, 0);
        folder.run("merge s1 s2").says(0, &[]);
    }
}

#[test]
fn what_any_shard_left_out_is_listed_once() {
    let folder = Folder::new();
    both(&folder, &format!("{BURGERS} --sizes 32 --name mine -- @ none"), 0);
    folder.run("merge s1 s2").says(0, &["All 7 claims hold. 1 symmetry was left out: boost."]);
    let more = json!({"scheme": "mine", "symmetry": "offset", "reason": "why\u{1b}"});
    edit(&folder, "s2/report.json", |report| {
        report["left_out"].as_array_mut().unwrap().push(more.clone())
    });
    let left_out =
        || folder.run("merge s1 s2 --format json").says(0, &[]).json()["left_out"].take();
    let all = left_out();
    assert!(all.as_array().unwrap().len() == 2 && all[1]["reason"] == r"why\u{1b}", "{all}");
    // As released shards are.
    edit(&folder, "s1/report.json", |report| {
        report.as_object_mut().unwrap().retain(|key, _| key != "left_out" && key != "inputs")
    });
    assert_eq!(left_out(), all);
}

#[test]
fn merge_writes_the_frames_of_each_failure() {
    let folder = Folder::new();
    let rest = "--equation heat --mesh triangles --fields-at points --boundaries slip --quick \
        --only renumbering,rotation --tolerance 1e-30 --name mine -- SERVE fem-heat-2d";
    both(&folder, rest, 1);
    folder.run("merge s1 s2/report.json --out all").says(1, &[]);
    let frames = |report: &str| -> std::collections::BTreeMap<_, _> {
        let files = folder.path(report).join("frames").read_dir().unwrap().map(Result::unwrap);
        files.map(|file| (file.file_name(), std::fs::read(file.path()).unwrap())).collect()
    };
    assert_eq!(frames("all").len(), 4);
    assert!(frames("all") == frames("s1").into_iter().chain(frames("s2")).collect());
}
