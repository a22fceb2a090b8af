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

/// A solver whose table calls its columns `where` and `Speed`.
#[cfg(unix)]
fn with_its_own_names() -> (Folder, &'static str) {
    let folder = Folder::new();
    folder
        .write("solver", "\"$@\" && sed 1s/x,u/where,Speed/ \"$5\" > \"$5~\" && mv \"$5~\" \"$5\"");
    (folder, "-- sh solver @ files table {request} {reply}")
}

#[cfg(unix)]
#[test]
fn a_replys_names_are_given_by_a_flag_or_a_key() {
    let (folder, solver) = with_its_own_names();
    let check = |flags: &str| {
        folder.run(&format!("{FILES} --only reflection --reply-format table {flags} {solver}"))
    };
    let refused = check("");
    refused.says(2, &["it has: where, Speed", "--reply-names x=NAME", "--reply-columns"]);
    assert!(!refused.err.contains("--columns"));
    for (setting, flags) in [
        ("", "--reply-names x=where,u=Speed"),
        ("", "--reply-columns x,u"),
        ("reply-names = { x = 'where', u = 'Speed' }", ""),
        ("reply-names = 'x = where, u = Speed'", ""),
        ("reply-names = 'u=other'", "--reply-names x=where --reply-names u=Speed"),
        ("reply-columns = ['x', 'u']", ""),
        ("reply-columns = 'x,u'", ""),
    ] {
        folder.write("galilei.toml", setting);
        check(flags).says(0, &["exact"]);
    }
}

#[cfg(unix)]
#[test]
fn the_command_that_replays_a_failure_keeps_the_replys_names() {
    for flag in ["--reply-names x=where,u=Speed", "--reply-columns x,u"] {
        let (folder, solver) = with_its_own_names();
        let flags = format!("--only boost --expect boost=exact --reply-format table {flag}");
        let run = folder.run(&format!("{FILES} {flags} {solver}"));
        let (_, replay) = run.says(1, &[]).out.split_once("galilei replay").unwrap();
        let replay = replay.lines().next().unwrap().replace('\'', "");
        folder.run(&format!("replay {replay}")).says(1, &["boost"]);
    }
}

#[test]
fn a_slip_in_a_replys_names_is_named() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--reply-names u", "such as u=vx"),
        ("--reply-names uu=vx", "did you mean `u`?"),
        ("--reply-columns x,u", "needs `--reply-format table`"),
    ] {
        folder
            .run(&format!("{FILES} {flags} -- @ files json {{request}} {{reply}}"))
            .says(2, &[cause]);
    }
    for flag in ["--reply-names u=vx", "--reply-columns x,u"] {
        folder
            .run(&format!("check --equation burgers {flag} -- @ none"))
            .says(2, &["need `--protocol files`"]);
    }
    folder.write("galilei.toml", "reply-names = { u = 1 }");
    folder.run(&format!("{FILES} -- @ none")).says(2, &["line 1", "in quotes"]);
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
