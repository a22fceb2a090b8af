//! icoFoam's cavity, from the packaged tutorial.

use serde_json::Value;

use super::shell::{isolated_folder, output, run};
use crate::harness::Folder;

const TUTORIALS: &str = "/usr/share/doc/openfoam-examples/examples";
pub(super) const CHECK: &str = "galilei check --openfoam case --format json";

/// A meshed copy of a tutorial, after a script has edited it.
pub(super) fn tutorial(name: &str, edit: &str) -> Folder {
    let folder = isolated_folder();
    let copy = format!("cp -RL {TUTORIALS}/{name} case; cd case; gunzip -rq .");
    output(&folder, &format!("{copy}; {edit}\nblockMesh"));
    folder
}

pub(super) fn cavity(edit: &str) -> Folder {
    tutorial("incompressible/icoFoam/cavity/cavity", edit)
}

pub(super) fn result(report: &Value, symmetry: &str) -> Value {
    report["results"]
        .as_array()
        .unwrap()
        .iter()
        .find(|result| result["symmetry"] == symmetry)
        .unwrap()
        .clone()
}

#[track_caller]
fn assert_defect(result: &Value, least: f64, most: f64) {
    assert!((least..most).contains(&result["defect"].as_f64().unwrap()), "{result:#}");
}

#[test]
#[ignore = "needs OpenFOAM"]
fn only_units_fails_on_the_tutorial_and_openfoam_opens_both_frames() {
    let folder = cavity("");
    output(&folder, "cp -R case before");
    let checked = run(&folder, &format!("{CHECK} --steps 20"));
    let report = checked.says(1, &[]).json();
    assert_eq!(
        report["notes"],
        serde_json::json!(["in the copies, a smooth wave is added to the uniform `U`"])
    );
    for symmetry in ["renumbering", "space-shift", "reflection", "rotation", "variant"] {
        assert_eq!(result(&report, symmetry)["verdict"], "exact");
        assert_defect(
            &result(&report, symmetry),
            1e-16,
            if symmetry == "space-shift" { 1e-11 } else { 1e-12 },
        );
    }
    let units = result(&report, "units");
    assert_defect(&units, 2e-5, 1e-3);
    let [least, most] = [0, 1].map(|end| units["exact_within"]["length"][end].as_f64().unwrap());
    assert!((0.01..=1.0).contains(&least) && most == 1000.0, "{units:#}");
    assert!(units["diagnosis"]["evidence"].to_string().contains("ddtCorr"));

    output(&folder, "diff -r before case; rmdir tmp");
    for frame in ["at-rest", "other-frame"] {
        let tools =
            format!("cd galilei-counterexamples/case/units/{frame}; checkMesh; foamToVTK; icoFoam");
        run(&folder, &tools).says(0, &["Mesh OK"]);
    }
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_restart_changes_no_bit_and_a_quick_check_names_its_suspect_in_32_runs() {
    let folder = cavity("");
    run(
        &folder,
        &format!("{CHECK} --only variant --variant restart=false,true --expect variant=bitwise"),
    )
    .says(0, &[]);
    let report = run(&folder, &format!("{CHECK} --quick")).says(1, &[]).json();
    assert!(
        report["solver_calls"].as_u64().unwrap() <= 32
            && report["results"].as_array().unwrap().len() == 6
    );
    assert!(result(&report, "units")["diagnosis"]["evidence"].to_string().contains("ddtCorr"));
}

#[test]
#[ignore = "needs OpenFOAM"]
fn with_slip_walls_rotation_fails_and_they_are_blamed() {
    let folder = cavity("sed -i s/noSlip/slip/ 0/U");
    let report =
        run(&folder, &format!("{CHECK} --steps 20 --only rotation,reflection")).says(1, &[]).json();
    let rotation = result(&report, "rotation");
    assert_defect(&rotation, 3e-3, 0.3);
    let evidence = rotation["diagnosis"]["evidence"].to_string();
    assert!(
        evidence.contains("exact with rotation (x, y, z) → (z, x, y)")
            && evidence.contains("no slip walls"),
        "{evidence}"
    );
    assert_eq!(result(&report, "reflection")["verdict"], "exact");
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_viscosity_that_is_off_by_1e_5_in_the_turned_frame_is_found() {
    let folder = cavity("");
    folder.write("solver", "grep -q 'uniform (1 0 0)' 0/U || sed -i 's/0.01;/0.0100001;/' constant/transportProperties\nexec icoFoam");
    let report = run(&folder, &format!("{CHECK} --steps 20 --only rotation -- sh ./solver"))
        .says(1, &[])
        .json();
    assert_defect(&result(&report, "rotation"), 1e-7, 1e-4);
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_field_in_constant_reaches_every_rank() {
    let folder = cavity("sed 's/object  *p;/object depth;/' 0/p > constant/depth");
    folder.write(
        "solver",
        "test -z \"$1\" || test -f processor1/constant/depth || exit 9\nexec icoFoam \"$@\"",
    );
    run(&folder, &format!("{CHECK} --quick --only variant --variant ranks=1,2 -- sh ./solver"))
        .says(0, &[]);
}

#[test]
#[ignore = "needs OpenFOAM"]
fn binary_and_gzipped_files_from_a_later_time_are_read() {
    for setting in
        ["s/^writeFormat.*/writeFormat binary;/", "s/^writeCompression.*/writeCompression on;/"]
    {
        let folder = cavity(&format!(
            "sed -i '{setting}; s/^startFrom.*/startFrom latestTime;/' system/controlDict"
        ));
        output(&folder, "cd case; icoFoam; test -d 0.5");
        run(&folder, &format!("{CHECK} --quick --only renumbering,reflection,rotation,variant"))
            .says(0, &[]);
    }
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_solver_with_no_parallel_form_is_not_blamed_for_the_ranks() {
    let folder = cavity("");
    folder.write("solver", "test -z \"$1\" || exec boundaryFoam \"$@\"\nexec icoFoam");
    let checked = run(&folder, &format!("{CHECK} --quick --only variant -- sh ./solver"));
    checked.says(1, &["could not be started", "Invalid option: -parallel"]);
    assert_eq!(result(&checked.json(), "variant")["verdict"], "inconclusive");
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_matrix_fills_in_macros_and_a_snapshot_accepts_what_fails_in_it() {
    let folder = cavity("sed -i 's/noSlip/$walls/' 0/U");
    let check = |flags: &str| {
        run(&folder, &format!("{CHECK} --quick --only rotation,reflection --matrix {flags}"))
    };
    let report = check("walls=noSlip,slip,nonesuch").says(1, &["matrix-exclude"]).json();
    assert_eq!(
        report["fails_with"],
        serde_json::json!([{"symmetry": "rotation", "options": {"walls": ["slip"]}}])
    );
    output(&folder, "cd galilei-counterexamples/case/walls=slip/rotation/other-frame; icoFoam");
    check("walls=slip --matrix unused=1,2").says(2, &["would change nothing"]);

    check("walls=noSlip,slip --snapshot s.json --accept").says(0, &["wrote the snapshot"]);
    check("walls=noSlip,slip --snapshot s.json --seed 3").says(0, &[]);
    output(&folder, "sed -i 's/$walls/slip/' case/0/U");
    check("walls=noSlip,slip --snapshot s.json --env WALLS={walls}").says(1, &["it was exact"]);
}
