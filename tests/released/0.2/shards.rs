//! `merge`, on shards that release 0.2 wrote and on new ones.

use serde_json::Value;

use crate::running::{Folder, result};

/// The solver spoils its first cell, in proportion to the second.
#[track_caller]
fn assert_verdicts(report: &Value) {
    assert_eq!(report["holds"], false);
    for (symmetry, holds) in
        [("time-shift", true), ("units", true), ("cell-shift", false), ("reflection", false)]
    {
        let result = result(report, symmetry);
        assert!(result["holds"] == holds && result["violated"] != holds, "{result}");
    }
}

#[test]
fn stored_shards_merge() {
    let folder = Folder::copy_of("shards");
    let report = folder.report("merge failing-2 failing-1/report.json --out all", 1);
    assert_verdicts(&report);
    for file in ["index.html", "report.json", "junit.xml", "summary.md"] {
        assert!(folder.path("all").join(file).is_file(), "{file}");
    }
    let report = folder.report("merge passing-1.json passing-2.json", 0);
    let boost = result(&report, "boost");
    assert!(report["seed"] == 7 && boost["verdict"] == "convergent");
    assert!((boost["order"].as_f64().unwrap() - 2.0).abs() < 0.2);
}

#[test]
fn shards_that_are_missing_repeated_or_of_another_check_are_refused() {
    let folder = Folder::copy_of("shards");
    for shards in ["failing-1", "failing-1 failing-2 failing-2", "failing-1 passing-2.json"] {
        folder.run(&format!("merge {shards}"), 2);
    }
}

#[test]
fn new_shards_merge() {
    let (folder, symmetries) = (Folder::new(), ["time-shift", "units", "reflection"]);
    for part in 1..=2 {
        let flags = format!("--only {} --shard {part}/2 --out shard-{part}", symmetries.join(","));
        folder.run(&format!("check --equation burgers --quick {flags} -- solver-0-2 ftcs"), 0);
    }
    let report = folder.report("merge shard-1 shard-2", 0);
    assert!(symmetries.iter().all(|symmetry| result(&report, symmetry)["verdict"] == "exact"));
}
