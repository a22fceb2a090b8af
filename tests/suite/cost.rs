//! What a check costs, in calls, shapes and cells times steps.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::time::Duration;

use galilei_checker::Symmetry::{Boost, Composite, Reflection, TimeShift};
use galilei_checker::{Check, Claim, Outcome, Problem, Scheme, Solution, SolveError, Verdict};
use galilei_schemes::named;
use galilei_zoo::score::{Way, score, untimed};

use crate::harness::Folder;
use crate::snapshots::claimed;
use crate::spoilt::spoilt;

type Sent = Mutex<Vec<(Vec<usize>, usize)>>;
type Change = fn(&Problem, &mut Vec<f64>);

/// A built-in scheme whose first field is changed, and which records the shapes and steps it gets.
fn recorded<'a>(name: &str, change: Change, sent: &'a Sent) -> Check<impl Scheme + 'a> {
    let scheme = named(name).unwrap();
    Check::new(
        scheme.equation().clone(),
        move |problem: &Problem| -> Result<Solution, SolveError> {
            sent.lock().unwrap().push((problem.shape(), problem.steps));
            let mut solution = scheme.solve(problem)?;
            change(problem, solution.fields.values_mut().next().unwrap());
            Ok(solution)
        },
    )
}

fn work(sent: Sent) -> usize {
    let sent = sent.into_inner().unwrap();
    sent.iter().map(|(shape, steps)| shape.iter().product::<usize>() * steps).sum()
}

#[test]
fn describing_failures_costs_no_more_than_the_check_of_the_sound_scheme() {
    let faults: [Change; 3] = [
        |_, q| q[0] += 0.01 * (q[1] - q[0]),
        |_, q| q.iter_mut().for_each(|q| *q = q.max(-1e3)),
        |problem, q| q.iter_mut().for_each(|q| *q *= 1.0 + 1e-3 / problem.axes[0].cells() as f64),
    ];
    for name in ["heat", "heat-2d"] {
        let sound = Sent::default();
        assert!(recorded(name, |_, _| {}, &sound).run().unwrap().holds());
        let sound = work(sound);
        for fault in &faults[..if name == "heat" { 2 } else { 3 }] {
            let (whole, replayed) = (Sent::default(), Sent::default());
            let outcome = recorded(name, *fault, &whole).run().unwrap();
            let failure = outcome.failures()[0];
            assert!(
                failure.verdict != Verdict::Inconclusive && failure.diagnosis.is_some(),
                "{outcome}"
            );
            // Advice that is confirmed takes a check of its own.
            let checks = 2 + usize::from(outcome.advice.is_some());
            assert!(work(whole) <= checks * sound, "{name}: {outcome}");
            let saved = failure.counterexample.as_ref().unwrap();
            assert!(!recorded(name, *fault, &replayed).replay(saved).unwrap().holds());
            assert!(work(replayed) <= sound);
        }
    }
}

#[test]
fn a_sound_solver_meets_few_shapes() {
    for (name, most) in [("heat", 4), ("ftcs", 13), ("heat-2d", 8)] {
        let sent = Sent::default();
        assert!(recorded(name, |_, _| {}, &sent).run().unwrap().holds());
        let shapes: BTreeSet<_> =
            sent.into_inner().unwrap().into_iter().map(|(shape, _)| shape).collect();
        assert!(shapes.len() <= most, "{name}: {shapes:?}");
    }
}

#[test]
fn a_quick_check_takes_32_calls_and_names_what_it_leaves_out() {
    for scheme in galilei_schemes::all() {
        for check in [claimed(&scheme), claimed(&scheme).solver_tolerance(1e-6)] {
            let outcome = untimed(|| check.quick().run()).unwrap();
            assert!(
                outcome.holds() && outcome.solver_calls <= 32,
                "{}: {outcome}",
                outcome.solver_calls
            );
        }
    }
    let folder = Folder::new();
    let quick =
        |flags: &str| folder.run(&format!("check --equation burgers --quick {flags} -- @ none"));
    quick("").says(0, &["convergent, order 2", "All 8 claims hold."]);
    quick("--sizes 32").says(0, &["`quick` has too few runs", "1 symmetry was left out: boost."]);
    quick("--sizes 32 --only boost").says(1, &["OPEN"]);
    quick("--expect units=convergent").says(0, &["1 symmetry was left out: units."]);
    quick("--expect units=convergent --only units").says(2, &["needs refinement"]);
}

#[test]
fn a_default_check_costs_at_most_two_fifths_of_what_refining_whole_runs_did() {
    for (name, with_whole_runs) in [("ftcs", 1_700_000), ("fv-euler-2d", 16_000_000)] {
        let sent = Sent::default();
        assert!(untimed(|| recorded(name, |_, _| {}, &sent).run()).unwrap().holds());
        let work = work(sent);
        assert!(5 * work <= 2 * with_whole_runs, "{name}: {work}");
    }
}

#[test]
fn a_quick_check_finds_most_faults_with_no_false_alarm() {
    let (faulty, sound): (Vec<_>, Vec<_>) =
        score(0..2, "", Way::Quick).into_iter().partition(|t| t.faulty);
    for tally in sound {
        assert!(tally.right == 2 && tally.most_calls <= 32, "{tally:?}");
    }
    let found: usize = faulty.iter().map(|tally| tally.right).sum();
    assert!(100 * found >= 85 * 2 * faulty.len(), "{found} of {}", 2 * faulty.len());
}

/// A check of a solver that depends on its clock, and whose time runs out at the nth call.
fn out_of_time_at(last_call: usize) -> Outcome {
    let (budget, calls) = (Duration::from_secs(2), Mutex::new(0));
    let check = spoilt(|problem, u| {
        u.iter_mut().for_each(|u| *u *= if problem.t0 > 0.0 { 1.001 } else { 1.0 });
        let mut calls = calls.lock().unwrap();
        *calls += 1;
        if *calls == last_call {
            std::thread::sleep(budget);
        }
    });
    check.expect(Boost, Claim::Convergent).time_budget(budget).run().unwrap()
}

#[test]
fn a_budget_that_runs_out_keeps_what_is_known_and_has_tried_every_symmetry() {
    let whole_screens =
        spoilt(|_, _| {}).expect(Boost, Claim::Exact).quick().run().unwrap().solver_calls;
    let early = out_of_time_at(whole_screens);
    let clock = early.finding(TimeShift).unwrap();
    assert!(
        clock.violated && clock.defect.unwrap() > 1e-4 && clock.counterexample.is_some(),
        "{early}"
    );
    assert!(early.findings.iter().all(|f| f.symmetry == Composite || !f.trials.is_empty()));
    let text = early.to_string();
    assert!(text.contains("not exact  FAILS") && text.contains("inconclusive  OPEN"), "{text}");

    // Once all is screened. Nine of the calls are steps towards extreme units.
    let later = out_of_time_at(112 + 9);
    assert!(
        later.finding(Reflection).unwrap().holds && later.finding(Composite).unwrap().holds,
        "{later}"
    );
}

#[test]
fn a_slow_solver_gets_its_verdicts_as_they_come_and_a_hint_if_it_compiles() {
    let run = Folder::new().run("check --equation burgers --quick -- @ compiles");
    run.says(0, &["note: the solver is slow on each new shape of grid, as if it compiled"]);
    assert!(run.err.contains("reflection: exact"), "{}", run.err);
}
