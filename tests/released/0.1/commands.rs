//! The commands, their flags and exit codes, the files that `init` wrote, and the JSON report.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const GALILEI: [&str; 2] = [env!("CARGO_BIN_EXE_test-double"), "galilei"];
const SOLVER: &str = env!("CARGO_BIN_EXE_solver-0-1");

pub fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/0.1").join(name)
}

/// The standard output of a command that must exit with this code. In `line`, `SOLVER` stands for
/// the strict solver and `SERVE` for `galilei serve`.
#[track_caller]
pub fn galilei(folder: &TempDir, line: &str, code: i32) -> String {
    let words = line.split_whitespace().flat_map(|word| match word {
        "SOLVER" => vec![SOLVER],
        "SERVE" => vec![GALILEI[0], GALILEI[1], "serve"],
        word => vec![word],
    });
    let mut command = Command::new(GALILEI[0]);
    let output = command.arg(GALILEI[1]).args(words).current_dir(folder).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(output.status.code(), Some(code), "{line}\n{out}{err}");
    out
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn initialised(language: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    for file in stored("init").join(language).read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    folder
}

#[track_caller]
fn assert_sample_verdicts(report: &str) {
    let report = json(report);
    let verdict = |result: &Value| format!("{}={}", result["symmetry"], result["verdict"]);
    let verdicts: Vec<String> = report["results"].as_array().unwrap().iter().map(verdict).collect();
    assert_eq!(
        verdicts.join(" ").replace('"', ""),
        "time-shift=exact space-shift=exact cell-shift=exact boost=convergent scaling=exact \
         units=exact reflection=exact composite=exact"
    );
    assert!((report["results"][3]["order"].as_f64().unwrap() - 2.0).abs() < 0.1);
}

#[track_caller]
fn assert_has_keys(object: &Value, keys: &str) {
    for key in keys.split_whitespace() {
        assert!(object.get(key).is_some(), "no `{key}` in {object}");
    }
}

#[test]
fn the_settings_of_init_bring_the_same_requests() {
    for (language, protocol) in [("python", "json"), ("c", "text"), ("fortran", "text")] {
        let line = format!("check --format json -- SOLVER {protocol}");
        assert_sample_verdicts(&galilei(&initialised(language), &line, 0));
    }
}

#[test]
#[ignore = "needs python3, cc and gfortran"]
fn the_adapters_of_init_pass() {
    for language in ["python", "c", "fortran"] {
        assert_sample_verdicts(&galilei(&initialised(language), "check --format json", 0));
    }
}

#[test]
fn the_json_report_has_its_keys() {
    let line =
        "report --schemes ftcs --expect boost=exact --seed 2 --jobs 1 --format json --out out";
    let folder = TempDir::new().unwrap();
    let report = json(&galilei(&folder, line, 1));
    assert!(report["format"].is_u64() && report["seed"] == 2 && report["holds"] == false);
    assert_has_keys(&report, "version command solver_calls results notes");
    assert_has_keys(&report["accuracy"][0], "scheme n max_error");
    assert_has_keys(&report["cost"][0], "scheme velocity max_error nodes");
    for result in report["results"].as_array().unwrap() {
        assert_has_keys(
            result,
            "scheme equation dimensions precision symmetry verdict claim holds bitwise defect \
             floor order limit field place reason case transform refinement diagnosis saved replay",
        );
    }
    let boost = &report["results"][3];
    assert!(boost["verdict"] == "convergent" && boost["claim"] == "exact");
    assert!(boost["diagnosis"]["cause"] == "grid-at-rest");
    assert!(boost["diagnosis"]["evidence"][0].is_string());
    assert_has_keys(&boost["limit"], "value uncertainty");
    assert_has_keys(&boost["refinement"][0], "cells defect mean floor");
    assert!(folder.path().join(boost["saved"].as_str().unwrap()).is_file());
    for file in ["index.html", "report.json", "junit.xml", "summary.md", "plots/figure-1.csv"] {
        assert!(folder.path().join("out").join(file).is_file(), "{file}");
    }
}

#[test]
fn every_flag_is_taken() {
    let folder = initialised("python");
    let rows = (0..32).map(|i| format!("{i},{}\n", (f64::from(i) * 0.196_349_540_849_362).sin()));
    std::fs::write(folder.path().join("u.csv"), rows.collect::<String>()).unwrap();
    let lines = [
        "check --config galilei.toml --equation burgers --dimensions 1 --data smooth --name mine \
         --only units,boost --expect boost=convergent:2 --precision f64 --seed 3 --jobs 2 \
         --sizes powers-of-two --time-budget 600 --timeout 60 --counterexamples saved \
         --protocol text --format junit --out out -- SOLVER text",
        "check --comoving --expect boost=exact --seed random --format markdown -- SOLVER json",
        "check --initial u.csv --own-steps --tolerance 1e-9 --shard 1/2 -- SOLVER json",
        "check --sizes 32,64,128 --format github -- SOLVER json",
        "check --equation euler --data shocks --only reflection -- SERVE fv-euler",
        "converge --order 2 --sizes 32,64 --format text -- SOLVER json",
        "report --scheme heat --format text",
        "completions bash",
        "init c elsewhere",
    ];
    for line in lines {
        assert!(!galilei(&folder, line, 0).is_empty(), "{line}");
    }
    let converged = json(&galilei(&folder, "converge --format json -- SOLVER json", 0));
    assert_has_keys(&converged, "format equation solution order holds");
    assert_has_keys(&converged["rows"][0], "n steps max_error mean_error max_order mean_order");

    galilei(&folder, "check --expect boost=exact -- SOLVER json", 1);
    galilei(&folder, "converge --order 3 -- SOLVER json", 1);
    galilei(&folder, "check --equation no-such -- SOLVER json", 2);
}
