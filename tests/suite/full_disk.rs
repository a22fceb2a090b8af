//! A scratch disk that fills. These need namespaces; galilei-solvers tests the rule without them.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::harness::{DOUBLE, Folder, Run};

/// A solver for an OpenFOAM case, which halves the pressure.
pub const HALVES: &str = "mkdir -p 1; cp 0/* 1
awk '$0 == \")\" || $0 == \");\" { on = 0 } on { $0 = sprintf(\"%.17g\", $0 / 2) } $0 == \"(\" { on = 1 } 1' 0/p > 1/p";
const FILES: &str =
    "--equation burgers --protocol files -- sh solver @ files json {request} {reply}";
const FILL: &str = "cat /dev/zero > $HERE/disk/filler";

/// Checks with a small disk of its own for scratch, after a command. Nothing, if there can be none.
fn check(folder: &Folder, before: &str, flags: &str) -> Option<Run> {
    let on_a_disk = |script: &str| {
        let mut command = Command::new("unshare");
        command.args(["--mount", "--map-root-user", "sh", "-c"]);
        command
            .arg(format!("mkdir -p disk && mount -t tmpfs -o size=1m none disk || exit\n{script}"));
        command.current_dir(folder.path("")).env("HERE", folder.path("")).env("DOUBLE", DOUBLE);
        command
    };
    if !on_a_disk("").output().is_ok_and(|output| output.status.success()) {
        eprintln!("not tested: this system allows no mount in a namespace");
        return None;
    }
    let flags = flags.replace('@', "\"$DOUBLE\"");
    let line = format!("{before}\n\"$DOUBLE\" galilei check --quick --scratch disk {flags}");
    Some(Run::of(&mut on_a_disk(&line)))
}

/// A solver that does `late` from its fifth call on.
fn with_a_solver(usual: &str, late: &str) -> Folder {
    let folder = Folder::new();
    let count = "echo >> $HERE/calls; [ $(wc -l < $HERE/calls) -lt 5 ]";
    folder.write("solver", format!("if {count}; then\n{usual}\nelse\n{late}\nfi"));
    folder
}

#[track_caller]
fn assert_the_disk_is_named(folder: &Folder, run: Option<Run>) {
    let Some(run) = run else { return };
    let disk = folder.path("disk").canonicalize().unwrap();
    run.says(2, &[&format!("the scratch disk, which holds {}, is full", disk.display())]);
    assert!(run.out.is_empty() && !folder.path("galilei-counterexamples").exists(), "{run:?}");
}

#[test]
fn a_call_that_fails_or_is_cut_short_on_a_full_disk_ends_the_check() {
    for late in [
        format!("{FILL}; exec \"$@\""),
        format!("{FILL}; \"$@\"; exit 0"),
        format!("\"$@\"; truncate -s 100 $5; {FILL}; exit 0"),
    ] {
        let folder = with_a_solver("exec \"$@\"", &late);
        assert_the_disk_is_named(&folder, check(&folder, "", FILES));
    }
}

#[test]
fn so_does_a_request_that_cannot_be_written() {
    let folder = with_a_solver("exec \"$@\"", "exit 1");
    assert_the_disk_is_named(&folder, check(&folder, FILL, FILES));
}

#[test]
fn so_does_an_openfoam_case_or_its_result() {
    let fixture = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/openfoam/fixture");
    for before in ["", FILL] {
        let folder = with_a_solver(HALVES, &format!("{FILL}\n{HALVES}\nexit 0"));
        std::os::unix::fs::symlink(fixture, folder.path("case")).unwrap();
        let flags = "--openfoam case --only reflection,rotation,units -- sh ./solver";
        assert_the_disk_is_named(&folder, check(&folder, before, flags));
    }
}

#[test]
fn a_solver_that_fails_on_a_small_disk_with_room_is_blamed_itself() {
    let folder = with_a_solver("exit 3", "exit 3");
    if let Some(run) = check(&folder, "", FILES) {
        assert!(!run.says(2, &["exit status: 3"]).err.contains("scratch disk"));
    }
}
