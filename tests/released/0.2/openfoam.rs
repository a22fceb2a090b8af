//! `check --openfoam`, its flags and its tables, with a stand-in for the solver.

use crate::running::{Folder, result};

const FRAMES: &str = "renumbering,space-shift,reflection,rotation,units";

#[test]
fn the_cases_own_application_is_run_and_the_case_stays_as_it_was() {
    let folder = Folder::copy_of("openfoam");
    let before = ["case/0/U", "case/system/controlDict"].map(|file| folder.read(file));
    folder.assert_exact(FRAMES, "--openfoam case");
    assert_eq!(["case/0/U", "case/system/controlDict"].map(|file| folder.read(file)), before);
    assert_eq!(folder.path("case").read_dir().unwrap().count(), 3);
}

#[test]
fn every_flag_is_taken() {
    let folder = Folder::copy_of("openfoam");
    let log = folder.path("steps").display().to_string().replace(' ', "~");
    let line = format!(
        "check --openfoam case --only reflection,units --expect reflection=bitwise --steps 6 \
         --launcher env~RANKS={{ranks}} --unit-range 10 --scratch calls --seed 5 --jobs 2 \
         --timeout 60 --time-budget 600 --name mine --counterexamples saved --out out \
         --env STEPS_LOG={log} -- foam-0-2"
    );
    let report = folder.report(&line, 0);
    assert!(report["seed"] == 5 && result(&report, "reflection")["scheme"] == "mine");
    assert!(folder.read("steps").lines().any(|steps| steps == "6"));
    assert!(folder.path("out/index.html").is_file());
    folder.run("check --openfoam case/0", 2);
}

#[test]
fn a_restart_and_other_variants_are_compared() {
    let folder = Folder::copy_of("openfoam");
    folder.assert_exact("variant", "--openfoam case --variant restart=false,true");
    let line = "check --openfoam case --only variant --variant fast=no,yes --env SPOIL={fast}";
    assert_eq!(result(&folder.report(line, 1), "variant")["verdict"], "broken");
}

#[test]
fn a_failure_leaves_both_frames() {
    let folder = Folder::copy_of("openfoam");
    let line = "check --openfoam case --name mine --only renumbering";
    let report = folder.report(&format!("{line} -- foam-0-2 spoil"), 1);
    assert_eq!(result(&report, "renumbering")["verdict"], "broken");
    for frame in ["at-rest", "other-frame"] {
        for file in ["case.foam", "0/U", "constant/polyMesh/points", "system/controlDict"] {
            let path = format!("galilei-counterexamples/mine/renumbering/{frame}/{file}");
            assert!(folder.path(&path).is_file(), "{path}");
        }
    }
    folder.run(&format!("{line} --expect renumbering=broken -- foam-0-2 spoil"), 0);
}

#[test]
fn the_tables_say_how_each_kind_of_entry_follows_the_frame() {
    let folder = Folder::copy_of("openfoam");
    folder.write("case/constant/waves", &folder.read("waves"));
    let own = "lid { type breathingWall; ambient uniform 0.5; }";
    folder.write("case/0/p", &folder.read("case/0/p").replace("lid { type zeroGradient; }", own));
    folder.assert_exact(FRAMES, "--openfoam case --openfoam-tables tables.toml");

    folder.write("wrong.toml", &folder.read("tables.toml").replace("pseudovector", "vector"));
    let line = "check --openfoam case --openfoam-tables wrong.toml --only reflection";
    assert_eq!(result(&folder.report(line, 1), "reflection")["verdict"], "broken");
}
