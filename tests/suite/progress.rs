//! What a slow check says while it runs, and what it learns from the times of its calls.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use galilei_checker::judge::Watch;
use galilei_checker::{Outcome, Problem, Symmetry};

use crate::harness::{Folder, Run};
use crate::spoilt::{failures, spoilt};

/// Only something that never happens waits this long.
const NEVER: Duration = Duration::from_secs(60);

#[test]
fn a_call_that_hangs_is_named_while_it_hangs() {
    let (sender, lines) = mpsc::channel();
    let watch = Watch::new(Some(Duration::from_millis(1)), move |line| {
        sender.send(line.to_string()).ok();
    });
    let (lines, calls, seen) = (Mutex::new(lines), AtomicUsize::new(0), Mutex::new(Vec::new()));
    let check = spoilt(|problem, _| {
        let call = calls.fetch_add(1, Ordering::Relaxed) + 1;
        let is_the_first_trial = problem.t0 > 0.0 && seen.lock().unwrap().len() == 1;
        if call == 1 || is_the_first_trial {
            let end =
                format!("on {} cells, {} steps (call {call},", problem.cells(), problem.steps);
            let lines = lines.lock().unwrap();
            let mut lines = std::iter::from_fn(|| lines.recv_timeout(NEVER).ok());
            let line = lines.find(|line| line.contains(&format!("(call {call},"))).unwrap();
            seen.lock().unwrap().push((line, end));
        }
    });
    assert!(watch.over(|| check.name("mine").only([Symmetry::TimeShift]).run()).unwrap().holds());
    let seen = seen.into_inner().unwrap();
    assert_eq!(seen.len(), 2);
    let doing = ["running the original frame", "screening time-shift: time shifted by "];
    for ((line, end), doing) in seen.iter().zip(doing) {
        let is_named = line.starts_with("galilei: mine: ");
        assert!(is_named && line.contains(doing) && line.contains(end), "{line}");
    }
}

#[test]
fn the_binary_speaks_into_a_pipe_during_its_first_call_unless_it_is_told_not_to() {
    let folder = Folder::new();
    let mut command = folder.command("check --equation burgers --quick -- @ slow-start started");
    command.env("GALILEI_PROGRESS", "0.01").stdout(Stdio::null()).stderr(Stdio::piped());
    let mut check = command.spawn().unwrap();
    let mut lines = BufReader::new(check.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains("running the original frame, on ")));
    crate::harness::wait_until(|| std::fs::remove_file(folder.path("started")).is_ok());
    lines.for_each(drop);
    assert!(check.wait().unwrap().success());

    let mut command = folder.command("check --equation burgers --quick -- @ compiles");
    let run = Run::of(command.env("GALILEI_PROGRESS", "0"));
    assert_eq!(run.says(0, &["as if it compiled"]).err, "");
}

#[cfg(unix)]
#[test]
fn a_build_that_says_nothing_gets_the_heartbeat_too() {
    let folder = Folder::new();
    folder.write("build", "until [ -e go ]; do sleep 0.01; done; exit 1");
    folder.write("galilei.toml", "equation = 'heat'\nbuild = 'sh build'\ncommand = 'true'");
    let mut check = folder
        .command("check")
        .env("GALILEI_PROGRESS", "0.01")
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(check.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains("getting ready for the first call")));
    folder.write("go", "");
    lines.for_each(drop);
    assert_eq!(check.wait().unwrap().code(), Some(2));
}

#[test]
fn the_checks_that_try_advice_have_the_same_watch() {
    let (watch, calls) = (Watch::new(None, |_| {}), AtomicUsize::new(0));
    let check = spoilt(|_, u| {
        calls.fetch_add(1, Ordering::Relaxed);
        u.iter_mut().for_each(|u| *u = u.min(1e6));
    });
    let outcome = watch.over(|| check.only([Symmetry::Units]).run()).unwrap();
    assert!(outcome.advice.is_some() && watch.calls() >= calls.into_inner(), "{outcome}");
}

/// A check on a clock that only its solver moves, by the seconds that `call` returns. It comes with
/// the longest of those, and the notes that were shown on the way.
fn timed(call: impl Fn(&Problem, &mut Vec<f64>) -> f64 + Sync) -> (Outcome, f64, Vec<String>) {
    let (times, shown) = (Arc::new(Mutex::new(Vec::new())), Arc::new(Mutex::new(Vec::new())));
    let (read, written) = (times.clone(), shown.clone());
    let watch = Watch::with_clock(
        move || Duration::from_secs_f64(read.lock().unwrap().iter().sum()),
        Some(Duration::from_secs(3600)),
        move |line| written.lock().unwrap().push(line.to_string()),
    );
    let check = spoilt(|problem, u| times.lock().unwrap().push(call(problem, u)));
    let outcome = watch.over(|| check.run()).unwrap();
    let longest = times.lock().unwrap().iter().copied().fold(0.0, f64::max);
    (outcome, longest, shown.lock().unwrap().clone())
}

/// As a neighbour list does that has a skin of a fixed thickness.
fn with_images(problem: &Problem) -> f64 {
    1e-3 * (1.0 + 0.6 / problem.axes[0].length).powi(3)
}

#[test]
fn a_solver_that_stalls_in_small_units_is_checked_as_far_as_it_goes_and_told_so() {
    let (outcome, longest, shown) = timed(|problem, _| with_images(problem));
    assert!(outcome.holds() && longest < 60.0, "{longest}: {outcome}");
    let ranges = outcome.finding(Symmetry::Units).unwrap().exact_within.clone().unwrap();
    let ([shortest, greatest], [briefest, _]) = (ranges["length"], ranges["time"]);
    assert!((1e-3..0.1).contains(&shortest) && greatest > 1e11 && briefest < 1e-11, "{ranges:?}");
    let [note] = &outcome.notes[..] else { panic!("{outcome}") };
    assert!(note.contains("nothing beyond length × ") && note.contains("`.unit_range(…)`"));
    assert_eq!(shown, [format!("galilei: note: {note}")]);
}

#[test]
fn a_fault_of_such_a_solver_is_shrunk_and_diagnosed_without_a_stall() {
    let (outcome, longest, _) = timed(|problem, u| {
        u.iter_mut().for_each(|u| *u += 1e-9);
        with_images(problem)
    });
    let units = outcome.finding(Symmetry::Units).unwrap();
    assert!(failures(&outcome).iter().any(|(symmetry, _)| *symmetry == Symmetry::Units));
    assert!(units.diagnosis.is_some() && units.counterexample.is_some(), "{outcome}");
    assert!(longest < 60.0, "{longest}");
}

fn compiling_for_each<K: Ord + Send>(key: fn(&Problem) -> K) -> (Outcome, Vec<String>) {
    let compiled = Mutex::new(BTreeSet::new());
    let seconds = |problem: &Problem, _: &mut Vec<f64>| {
        if compiled.lock().unwrap().insert(key(problem)) { 2.0 } else { 1e-3 }
    };
    let (outcome, _, shown) = timed(seconds);
    (outcome, shown)
}

#[test]
fn a_solver_that_compiles_is_told_for_what_and_keeps_its_findings() {
    let by_shape = compiling_for_each(Problem::shape);
    let by_length =
        compiling_for_each(|problem| (problem.shape(), problem.axes[0].length.to_bits()));
    let findings = timed(|_, _| 0.0).0.findings;
    for ((outcome, shown), advice) in
        [(by_shape, "`Limits::sizes`"), (by_length, "run-time arguments")]
    {
        let [note] = &outcome.notes[..] else { panic!("{outcome}") };
        assert!(note.contains(advice) && shown.last().unwrap().contains(note), "{shown:?}");
        assert_eq!(outcome.findings, findings);
    }
}

/// It is not in the report, since a program that must start for each call can do nothing about it.
#[test]
fn a_solver_that_keeps_nothing_between_calls_is_told_so_while_it_runs() {
    let (outcome, _, shown) = timed(|problem, _| 3.0 + 1e-5 * problem.steps as f64);
    assert!(
        outcome.notes.is_empty() && shown.len() == 1 && shown[0].contains("whatever its size"),
        "{shown:?}"
    );
}

#[test]
fn growing_grids_a_slow_start_and_one_late_call_are_not_compiling() {
    let calls = AtomicUsize::new(0);
    let costs: [&(dyn Fn(&Problem) -> f64 + Sync); 3] = [
        &|problem| 1e-2 * (problem.cells() * problem.steps) as f64,
        &|problem| 1e-5 * (problem.cells().pow(3) * problem.steps) as f64,
        &|_| if [0, 2].contains(&calls.fetch_add(1, Ordering::Relaxed)) { 30.0 } else { 1e-3 },
    ];
    for cost in costs {
        let (outcome, _, shown) = timed(|problem, _| cost(problem));
        assert!(outcome.holds() && outcome.notes.is_empty() && shown.is_empty(), "{outcome}");
    }
}
