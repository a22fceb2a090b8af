//! Solvers that hang, crash, lie or chatter.

use crate::harness::Folder;

#[test]
fn a_solver_that_cannot_be_run_gets_its_cause_its_case_and_its_log() {
    let cases = [
        ("hang", "timed out"),
        ("exit", "exited"),
        ("crash", "exited"),
        ("short", "`u` has 3 values"),
        ("renamed", "`u` is missing"),
        ("no-fields", "neither `fields` nor `error`"),
        ("wrong-id", "has the id 0"),
        ("error", "out of <cheese>"),
    ];
    for (habit, cause) in cases {
        let timeout = if habit == "hang" { 2 } else { 60 };
        let run = Folder::new()
            .run(&format!("check --equation burgers --timeout {timeout} -- @ {habit}"));
        assert!(
            !run.says(2, &[cause, "cells, L = ", "| solving <b>request</b>"])
                .err
                .contains('\u{1b}')
        );
    }
    Folder::new().run("check --equation burgers --timeout 0.5 -- @ flood").says(2, &["timed out"]);
    Folder::new()
        .run("check --equation burgers -- ./no-such;program")
        .says(2, &["cannot start `./no-such;program`"]);
}

#[test]
fn failing_in_one_frame_is_broken_and_the_other_results_are_kept() {
    for habit in ["exit", "crash", "short", "nan", "error"] {
        let run = Folder::new().run(&format!(
            "check --equation burgers --only time-shift,units --format json -- @ late-{habit}"
        ));
        assert_eq!(
            run.says(1, &["transformed frame alone", "| solving"]).verdicts(),
            ["time-shift=broken", "units=exact"],
            "{habit}"
        );
    }
}

#[test]
fn a_time_out_in_one_frame_leaves_its_claim_open() {
    let run = Folder::new().run(
        "check --equation burgers --timeout 3 --only time-shift,units --format json -- @ late-hang",
    );
    assert_eq!(
        run.says(1, &["timed out in the transformed frame", "| solving"]).verdicts(),
        ["time-shift=inconclusive", "units=exact"]
    );
    run.says(1, &["timed out while screening time-shift: time shifted by ", " cells, "]);
}

#[test]
fn doing_nothing_or_anything_does_not_pass() {
    for (habit, reason) in [
        ("input", "returns its input"),
        ("constant", "returns a constant"),
        ("noise", "different answers"),
        ("nan", "blew up"),
    ] {
        let run =
            Folder::new().run(&format!("check --equation burgers --format json -- @ {habit}"));
        assert!(
            run.says(1, &[reason])
                .verdicts()
                .iter()
                .all(|verdict| verdict.ends_with("=inconclusive")),
            "{habit}"
        );
    }
}

#[test]
fn heavy_logging_on_both_streams_is_harmless() {
    Folder::new().run("check --equation burgers -- @ chatty").says(0, &["All 8 claims hold"]);
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_outlives_the_harness() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let eventually = |holds: &dyn Fn() -> bool| {
        (0..1000).any(|_| holds() || (std::thread::sleep(Duration::from_millis(10)), false).1)
    };
    let all_gone = |folder: &Folder| {
        let alive = |pid: &str| {
            std::fs::read_to_string(format!("/proc/{pid}/stat"))
                .is_ok_and(|stat| !stat.contains(") Z "))
        };
        eventually(&|| !folder.read("pids").split(' ').any(alive))
    };
    for (habit, cause) in [("spawn-and-hang", "timed out"), ("spawn-and-exit", "exited")] {
        let folder = Folder::new();
        folder
            .run(&format!("check --equation burgers --timeout 2 -- @ {habit} pids"))
            .says(2, &[cause]);
        assert!(all_gone(&folder), "{habit}");
    }
    for signal in ["INT", "TERM"] {
        let folder = Folder::new();
        let mut harness = folder
            .command("check --equation burgers -- @ spawn-and-hang pids")
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        assert!(eventually(
            &|| std::fs::read_to_string(folder.path("pids")).is_ok_and(|pids| pids.contains(' '))
        ));
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", harness.id())])
            .status()
            .unwrap();
        assert!(harness.wait().unwrap().code() == Some(130) && all_gone(&folder), "{signal}");
    }
}
