//! One process for each call, and shards that are merged.

use crate::harness::{Folder, Run};

const FILES: &str = "check --equation burgers --quick --protocol files --scratch calls";

fn check(folder: &Folder, format: &str, form: &str) -> Run {
    folder.run(&format!("{FILES} --reply-format {format} -- @ files {form} {{request}} {{reply}}"))
}

fn entries(folder: &std::path::Path) -> Vec<std::path::PathBuf> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn each_format_passes_in_any_order_of_points_and_leaves_no_folder() {
    for format in ["json", "text", "table", "vtk"] {
        let folder = Folder::new();
        check(&folder, format, format).says(0, &["All 8 claims hold"]);
        assert!(entries(&folder.path("calls")).is_empty());
    }
}

#[test]
fn a_spoilt_reply_is_an_error_with_its_cause_its_log_and_its_folder() {
    for (format, form, cause) in [
        ("json", "nothing", "without writing it"),
        ("json", "empty", "it is empty"),
        ("json", "old", "it is stale"),
        ("json", "other-id", "id"),
        ("json", "half-json", "half written"),
        ("text", "json", "half written"),
        ("table", "cut-number", "half written"),
        ("table", "short-table", "it has 3 points"),
        ("table", "one-place", "no point of its own"),
        ("npz", "table", "reply.npz"),
        ("vtu", "table", "reply.vtu"),
    ] {
        let folder = Folder::new();
        check(&folder, format, form)
            .says(2, &[cause, "the last line of the log", "its folder is kept"]);
        let kept = entries(&entries(&folder.path("calls"))[0]);
        assert!(kept.iter().all(|call| call.join("request.json").exists()) && !kept.is_empty());
    }
}

#[test]
fn paths_in_the_command_go_with_the_protocol() {
    let folder = Folder::new();
    folder.run(&format!("{FILES} -- @ none")).says(2, &["needs `{request}` and `{reply}`"]);
    folder.run("check --equation burgers -- @ {request}").says(2, &["need `--protocol files`"]);
}

#[cfg(unix)]
#[test]
fn jobs_keep_runs_in_flight_within_one_symmetry() {
    let folder = Folder::new();
    let script =
        "mkdir running/$$; sleep 0.05; ls running | wc -l >> counts; rmdir running/$$; exec \"$@\"";
    folder.write("solver", script);
    std::fs::create_dir(folder.path("running")).unwrap();
    let flags = "--equation burgers --protocol files --only reflection --jobs 3";
    folder
        .run(&format!("check {flags} -- sh solver @ files json {{request}} {{reply}}"))
        .says(0, &[]);
    let most =
        folder.read("counts").split_whitespace().map(|count| count.parse::<usize>().unwrap()).max();
    assert!(matches!(most, Some(2..=3)), "{most:?}");
}

fn shards(folder: &Folder, flags: &str, parts: &[(&str, &str)]) {
    for (part, out) in parts {
        let run = folder
            .run(&format!("check --equation burgers {flags} --shard {part} --out {out} -- @ seam"));
        assert!(run.code < 2, "{run:?}");
    }
}

#[test]
fn merged_shards_give_the_verdicts_of_the_whole_check() {
    let folder = Folder::new();
    shards(&folder, "--quick", &[("1/3", "a"), ("2/3", "b"), ("3/3", "c")]);
    let merged = folder.run("merge c a b/report.json --format json --out all");
    let whole = Folder::new().run("check --equation burgers --quick --format json -- @ seam");
    assert_eq!((merged.code, merged.verdicts()), (1, whole.verdicts()));
    assert!(folder.path("all/index.html").exists());
}

#[test]
fn missing_repeated_and_mismatched_shards_are_refused() {
    let folder = Folder::new();
    shards(&folder, "--quick", &[("1/2", "a"), ("2/2", "b"), ("2/3", "third")]);
    shards(&folder, "--quick --seed 1", &[("2/2", "seed")]);
    shards(&folder, "--quick --unit-range 10", &[("2/2", "flags")]);
    folder.run("check --equation burgers --quick --out whole -- @ none").says(0, &[]);
    folder.write("cut.json", &folder.read("b/report.json")[..300]);
    for (shards, cause) in [
        ("a", "missing: 2/2"),
        ("a b b", "both shard 2/2"),
        ("a third", "number of shards"),
        ("a seed", "seed"),
        ("a flags", "command"),
        ("a whole", "`--shard`"),
        ("a cut.json", "cannot merge cut.json"),
        ("a absent", "cannot merge absent"),
    ] {
        folder.run(&format!("merge {shards}")).says(2, &[cause]);
    }
}
