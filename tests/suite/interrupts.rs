//! Signals to stop, as from Ctrl-C or at a Slurm time limit.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::harness::{Folder, wait_until};
use crate::processes::is_alive;

/// The solver has a seam, and stalls once `cell-shift` has been screened.
const STALLS: &str = "check --equation burgers --only cell-shift,variant --variant stall=false,true \
    --out out -- @ seam pid";

/// Returns once a process has written its id to `pid`.
fn start(folder: &Folder, line: &str) -> Child {
    let log = File::create(folder.path("log")).unwrap();
    let check = folder.command(line).stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
    wait_until(|| folder.path("pid").metadata().is_ok_and(|file| file.len() > 0));
    check
}

fn signal(name: &str, pid: impl ToString) {
    let line = format!("kill -{name} {}", pid.to_string());
    Command::new("sh").args(["-c", &line]).status().unwrap();
}

/// What it printed.
#[track_caller]
fn ends(folder: &Folder, mut check: Child) -> String {
    assert_eq!(check.wait().unwrap().code(), Some(130), "{}", folder.read("log"));
    wait_until(|| !is_alive(folder.read("pid").trim()));
    folder.read("log")
}

fn results(folder: &Folder) -> Value {
    serde_json::from_str::<Value>(&folder.read("out/report.json")).unwrap()["results"].take()
}

#[test]
fn failures_that_were_found_are_saved_and_reported() {
    for name in ["TERM", "INT"] {
        let folder = Folder::new();
        let check = start(&folder, STALLS);
        signal(name, check.id());
        let log = ends(&folder, check);
        assert!(log.contains("1 of 2 claims does not hold, and 1 is open."), "{log}");
        assert!(
            log.contains("interrupted while screening variant: stall = true, in place"),
            "{log}"
        );
        let results = results(&folder);
        assert!(results[1]["reason"].as_str().unwrap().contains("interrupted"), "{log}");
        let saved = results[0]["saved"].as_str().unwrap();
        folder.run(&format!("replay {saved} -- @ seam")).says(1, &["cell-shift"]);
    }
}

#[test]
fn a_solver_that_gets_the_signal_first_is_not_blamed() {
    let folder = Folder::new();
    let check = start(&folder, STALLS);
    signal("TERM", folder.read("pid"));
    std::thread::sleep(Duration::from_millis(150));
    signal("TERM", check.id());
    let log = ends(&folder, check);
    assert!(results(&folder)[1]["violated"] == false, "{log}");
}

#[test]
fn what_a_solver_writes_as_it_is_stopped_is_no_result_and_is_not_kept() {
    let folder = Folder::new();
    // With two blocks, the reply that it then writes is wrong.
    let script = "[ $THIN_HALO = 1 ] && exec \"$@\"\ntrap 'exec \"$@\"' TERM\nsleep 60 &\necho $! > pid\nwait";
    folder.write("solver", script);
    let check = start(
        &folder,
        "check --equation burgers --only variant --variant blocks=1,2 --env THIN_HALO={blocks} --out out \
         --protocol files --scratch calls -- sh solver @ files json {request} {reply}",
    );
    signal("TERM", check.id());
    let log = ends(&folder, check);
    assert!(log.contains("The claim is open."), "{log}");
    assert_eq!(folder.path("calls").read_dir().unwrap().count(), 0);
}

#[test]
fn an_openfoam_case_reports_what_it_had() {
    let folder = Folder::new();
    let fixture = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/openfoam/fixture");
    let stall = format!("echo $$ > {}; exec sleep 60", folder.path("pid").display());
    folder.write("solver", format!("[ $1 = 2 ] && {{ {stall}; }}\n{}", crate::full_disk::HALVES));
    std::os::unix::fs::symlink(fixture, folder.path("case")).unwrap();
    let check = start(
        &folder,
        "check --openfoam case --scratch calls --only reflection,variant --variant mode=1,2 -- sh ./solver {mode}",
    );
    signal("TERM", check.id());
    let log = ends(&folder, check);
    assert!(log.contains("1 of 2 claims is open."), "{log}");
    assert!(log.contains("interrupted while screening variant: mode = 2"), "{log}");
}

#[test]
fn a_build_ends_with_the_harness() {
    for name in ["TERM", "KILL"] {
        let folder = Folder::new();
        let build = "build = ['sh', '-c', 'sleep 60 & echo $! > pid; wait']";
        folder.write("galilei.toml", format!("equation = 'burgers'\ncommand = ['true']\n{build}"));
        let mut check = start(&folder, "check");
        signal(name, check.id());
        assert_eq!(check.wait().unwrap().code(), (name == "TERM").then_some(130));
        wait_until(|| !is_alive(folder.read("pid").trim()));
    }
}

/// How long a check whose report can never be written lasts, if it is signalled at these intervals.
fn seconds_to_end(pauses: &[f64]) -> f64 {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("out")).unwrap();
    Command::new("mkfifo").arg(folder.path("out/report.json")).status().unwrap();
    let (check, start) = (start(&folder, STALLS), Instant::now());
    let kills = pauses.iter().map(|pause| format!("sleep {pause}; kill -TERM {};", check.id()));
    Command::new("sh").args(["-c", &kills.collect::<String>()]).status().unwrap();
    ends(&folder, check);
    start.elapsed().as_secs_f64()
}

#[test]
fn a_second_signal_ends_it_at_once() {
    assert!(seconds_to_end(&[0.0, 1.0]) < 9.0);
}

#[test]
fn an_echo_of_the_signal_leaves_it_its_grace_and_no_more() {
    let seconds = seconds_to_end(&[0.0, 0.02]);
    assert!((10.0..25.0).contains(&seconds), "{seconds}");
}
