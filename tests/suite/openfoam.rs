//! `--openfoam`, with shell scripts for solvers. `production` has OpenFOAM itself.
#![cfg(unix)]

use std::process::Command;

use crate::harness::Folder;

const ONLY: &str = "--only renumbering,space-shift,reflection,rotation";

/// Writes `1/p`, with a formula of `$0` for each value in the list of `0/p`.
fn pressure(formula: &str) -> String {
    format!(
        "awk '$0 == \")\" || $0 == \");\" {{ cell = 0 }} cell {{ $0 = sprintf(\"%.17g\", {formula}); cell++ }} $0 == \"(\" {{ cell = 1 }} 1' 0/p > 1/p"
    )
}

/// Whether the solver is in a mirror.
const MIRRORED: &str = "grep -q '^(-3 ' constant/polyMesh/points";
const FIRST_CELL_APART: &str = "$0 / 2 + (cell == 1)";

/// A copy of the small case, with a solver that halves the pressure and then does this.
fn case(script: &str) -> Folder {
    let folder = Folder::new();
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/openfoam/fixture");
    assert!(
        Command::new("cp")
            .args(["-R", source])
            .arg(folder.path("case"))
            .status()
            .unwrap()
            .success()
    );
    folder.write("solver", format!("mkdir -p 1; cp 0/* 1\n{}\n{script}\n", pressure("$0 / 2")));
    folder
}

fn check(folder: &Folder, flags: &str) -> crate::harness::Run {
    folder.run(&format!("check --openfoam case --scratch calls {flags} -- sh ./solver"))
}

#[test]
fn a_solver_that_keeps_every_symmetry_passes_and_leaves_nothing() {
    let folder = case("");
    let run = check(&folder, "--launcher absent-{ranks} --format json");
    run.says(0, &["the number of ranks is left out", "cannot start `absent-2`"]);
    let all = ["renumbering", "space-shift", "reflection", "rotation", "units", "variant"];
    assert_eq!(run.verdicts(), all.map(|symmetry| format!("{symmetry}=exact")));
    assert_eq!(folder.path("calls").read_dir().unwrap().count(), 0);
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/openfoam/fixture");
    assert!(
        Command::new("diff")
            .args(["-r", source])
            .arg(folder.path("case"))
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn a_solver_that_treats_the_first_cell_apart_fails_renumbering_and_leaves_both_frames() {
    let folder = case(&pressure(FIRST_CELL_APART));
    let run = check(&folder, &format!("{ONLY} --format json"));
    assert_eq!(
        run.verdicts(),
        ["renumbering=broken", "space-shift=exact", "reflection=exact", "rotation=exact"]
    );
    for file in ["at-rest/case.foam", "at-rest/1/p", "other-frame/0/U", "other-frame/1/p"] {
        assert!(folder.path("galilei-counterexamples/case/renumbering").join(file).exists());
    }
    check(&folder, "--only renumbering --expect renumbering=broken").says(0, &[]);
}

#[test]
fn a_variant_that_ends_at_another_time_says_so_unless_by_round_off() {
    let folder = case(&format!("test $END = 1 && exit\n{}; mv 1 $END", pressure(FIRST_CELL_APART)));
    for (end, is_said) in [("1.001", true), ("1.00000000001", false)] {
        let run =
            check(&folder, &format!("--only variant --variant end=1,{end} --env END={{end}}"));
        run.says(1, &["variant: broken"]);
        assert_eq!(run.out.contains(&format!("ends at t = {end}, in place of 1")), is_said);
    }
}

#[test]
fn an_unknown_entry_that_is_read_leaves_a_symmetry_out_until_the_tables_name_it() {
    let folder = case("grep -q 'heading (' constant/waves");
    folder.write(
        "case/constant/waves",
        "FoamFile { class dictionary; }\nheading (1 0 0); spare (0 1 0);",
    );
    let run = check(&folder, "--variant restart=false,true");
    run.says(
        0,
        &["reflection   left out: ", "5 symmetries were left out", "`heading` in constant/waves"],
    );
    assert!(!run.out.contains("`spare`") && run.out.contains("renumbering  exact"), "{}", run.out);
    assert_eq!(folder.path("calls").read_dir().unwrap().count(), 0);
    check(&folder, "--only reflection").says(1, &["inconclusive", "`heading`"]);
    folder.write(
        "mine.toml",
        "[[entries]]\nin = 'constant/waves'\nnames = ['heading']\nkind = 'vector'",
    );
    check(&folder, "--only reflection --openfoam-tables mine.toml").says(0, &["exact"]);
}

#[test]
fn a_stray_file_leaves_nothing_out_unless_it_changes_the_result() {
    let reads_it = format!("grep -q notes constant/README || {}", pressure("$0 / 3"));
    for (script, code, words) in
        [("", 0, "All 4 claims hold"), (&reads_it, 1, "the file constant/README")]
    {
        let folder = case(script);
        folder.write("case/constant/README", "my notes");
        folder.write("case/constant/damaged", "FoamFile { class dictionary; } a (");
        check(&folder, ONLY).says(code, &[words]);
    }
}

#[test]
fn a_case_that_runs_only_as_it_is_is_checked_so() {
    let folder = case("");
    let still = folder
        .read("case/0/U")
        .lines()
        .filter(|line| !line.starts_with("internal"))
        .collect::<Vec<_>>()
        .join("\n");
    folder.write("case/0/U", format!("{still}\ninternalField uniform (0 0 0);"));
    folder.write(
        "solver",
        format!("test $(grep -c '^(.*[.]' 0/U) = 0 || exit 3\nmkdir 1; {}", pressure("$0 / 2")),
    );
    let run = check(&folder, "--only space-shift");
    assert!(!run.says(0, &[]).out.contains("smooth wave"), "{}", run.out);
}

#[test]
fn each_variant_has_a_verdict_of_its_own() {
    let spoil = |by| pressure(&format!("$0 / 2 + (cell == {by})"));
    let folder = case(&format!("test $A = 1 || {}\ntest $C = 1 || {}", spoil(1), spoil(2)));
    let flags = "--only variant --variant a=1,2 --variant b=1,2 --variant c=1,2 --env A={a} --env B={b} --env C={c}";
    let report = check(&folder, &format!("{flags} --format json")).says(1, &[]).json();
    let verdicts =
        ["a", "b", "c"].map(|option| &report["results"][0]["options"][option]["verdict"]);
    assert_eq!(verdicts, ["broken", "exact", "broken"]);
    check(&folder, flags).says(1, &["· b", "c: broken", "case/variant-c"]);
}

#[test]
fn a_boost_is_left_out_until_it_is_asked_for_and_needs_a_solver_that_moves_its_mesh() {
    check(&case(""), "--variant restart=false,true")
        .says(0, &["boost        left out", "--expect boost=exact"]);
    check(&case(""), "--only boost").says(1, &["inconclusive", "does not move its mesh"]);
    let moves = "mkdir 1/polyMesh; cp constant/polyMesh/points 1/polyMesh";
    check(&case(moves), "--only boost").says(0, &["exact"]);
    let drags = format!(
        "{moves}; grep -q 'velocity (0 0 0)' constant/dynamicMeshDict || {}",
        pressure("$0 / 3")
    );
    check(&case(&drags), "--only boost").says(1, &["boost: broken (claimed: exact)"]);
}

#[test]
fn a_run_that_fails_is_never_a_pass() {
    check(&case("echo it broke; exit 3"), ONLY).says(2, &["does not run", "it broke", "is kept"]);
    check(&case("rm -r 1"), ONLY).says(2, &["wrote no later time"]);
    check(&case("head -c 200 0/U > 1/U"), ONLY).says(2, &["1/U", "missing"]);
    check(&case(&format!("! {MIRRORED}")), "--only reflection")
        .says(1, &["reflection: broken", "in the transformed frame alone"]);
}

#[test]
fn a_solver_that_is_never_started_is_not_blamed() {
    let folder = case("");
    let run = check(&folder, "--only variant --variant ranks=1,2 --launcher absent-{ranks}");
    run.says(1, &["variant: inconclusive", "the solver could not be started"]);
}

#[test]
fn a_solver_that_copies_its_input_passes_nothing() {
    let run = check(&case("cp 0/p 1/p"), &format!("{ONLY} --format json"));
    run.says(1, &["returns this data unchanged"]);
    assert!(run.verdicts().iter().all(|verdict| verdict.ends_with("=inconclusive")));
}

#[test]
fn a_field_that_is_uniform_in_the_original_frame_is_compared() {
    let folder = case(&format!("! {MIRRORED} || sed 's/uniform 0;/uniform 0.6;/' 0/T > 1/T"));
    let field = "dimensions [0 0 0 1 0]; internalField uniform 0; boundaryField { wall { type zeroGradient; } }";
    folder.write("case/0/T", format!("FoamFile {{ class volScalarField; }}\n{field}"));
    check(&folder, "--only reflection").says(1, &["reflection: broken", "`T`, cell 0"]);
    check(&folder, "--only renumbering").says(0, &[]);
}

#[test]
fn garbage_in_one_frame_is_broken() {
    // The process's number makes each run differ from its own probes.
    let garbage = pressure("cell * '$$' % 97");
    let folder = case(&format!("! {MIRRORED} || {garbage}"));
    check(&folder, "--only reflection").says(1, &["reflection: broken", "`p`"]);
}

#[test]
fn a_field_that_is_all_noise_is_named_and_the_others_are_judged() {
    let noise = pressure("cell * '$$' % 97").replace("1/p", "1/q");
    check(&case(&noise), "--only reflection").says(0, &["`q` was not compared: its noise"]);
    check(&case(&format!("{noise}; cp 0/p 1/p")), "--only reflection")
        .says(1, &["inconclusive", "`q`"]);
}

#[test]
fn a_quick_check_can_expect_a_failure() {
    let folder = case(&pressure(FIRST_CELL_APART));
    check(&folder, "--quick --only renumbering --expect renumbering=broken").says(0, &["broken"]);
}

#[test]
fn bad_requests_are_refused_with_the_cause() {
    let folder = case("");
    for (flags, cause) in [
        ("--only scaling", "`scaling` is not checked"),
        ("--expect units=convergent", "not refined"),
        ("--steps 3", "even number"),
        ("--equation heat", "cannot be used with"),
        ("--counterexamples case/saved", "nothing in the case"),
        ("--variant threads=1,2", "would change nothing"),
        ("--variant ranks=0,1", "whole numbers from 1"),
        ("--launcher mpirun", "`{ranks}`"),
    ] {
        check(&folder, flags).says(2, &[cause]);
    }
    folder.write("case/constant/polyMesh/owner", "2(0 1)");
    check(&folder, "").says(2, &["29 faces have 2 owners"]);
    std::fs::remove_dir_all(folder.path("case/constant/polyMesh")).unwrap();
    check(&folder, "").says(2, &["Run blockMesh"]);
    folder.run("check --openfoam case/0").says(2, &["no OpenFOAM case"]);
}
