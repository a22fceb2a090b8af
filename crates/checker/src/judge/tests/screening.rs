//! Which trials are made, and when a screen ends.

use std::time::Duration;

use galilei_core::Symmetry::{Boost, CellShift, Composite, Reflection, TimeShift};
use galilei_core::{Claim, Transform, Verdict};

use super::made_up::{Call, MadeUp, crash, toy};
use crate::judge::{Budget, Screen, Subject, select};

fn delay(call: &Call) -> f64 {
    if let Transform::TimeShift(delay) = call.frame { delay } else { 0.0 }
}

#[test]
fn a_sound_solver_gets_one_call_for_each_trial() {
    let subject = MadeUp::with_defect(TimeShift, |_| 0.0);
    assert!(subject.screen().is_exact());
    assert_eq!(subject.calls().len(), 2 + 8);
}

#[test]
fn a_fault_in_the_last_frame_of_the_last_case_is_found() {
    let mut subject = MadeUp::with_defect(TimeShift, |call| {
        if (call.case.cells, delay(call)) == (21, 8.0) { 1e-9 } else { 0.0 }
    });
    subject.cases.push(toy(21, 4));
    let screen = subject.screen();
    assert_eq!((screen.exact.len(), screen.violations.len()), (15, 1));
}

#[test]
fn only_the_first_violation_is_confirmed_by_probes() {
    let subject = MadeUp::with_defect(TimeShift, |_| 1e-12);
    assert_eq!(subject.screen().violations.len(), 8);
    let probes: Vec<f64> =
        subject.calls().iter().filter(|call| call.probe.is_some()).map(delay).collect();
    assert_eq!(probes, [0.0, 1.0, 1.0]);
}

#[test]
fn a_crash_ends_the_screen_whatever_the_number_of_jobs() {
    for jobs in [1, 4] {
        let mut subject =
            MadeUp::new(
                TimeShift,
                |call, _| if delay(call) >= 3.0 { Err(crash()) } else { Ok(()) },
            );
        subject.settings.jobs = jobs;
        let screen = subject.screen();
        assert_eq!(
            (screen.exact.len(), screen.failure.unwrap().0.transform),
            (2, Transform::TimeShift(3.0))
        );
        assert!(subject.calls().iter().all(|call| delay(call) <= 4.0));
    }
}

#[test]
fn a_screen_that_is_cut_short_is_not_exact() {
    let subject = MadeUp::with_defect(TimeShift, |_| 0.0);
    let runs = subject.originals().runs;
    for short in
        [subject.allowed(3.0 * 64.0), subject.with_budget(Budget::new(Some(Duration::ZERO)))]
    {
        let mut screen = Screen::draw(&short, &runs, TimeShift, &[], None);
        screen.finish(&short);
        assert!(!screen.is_exact() && !screen.is_violated());
    }
    assert_eq!(subject.calls().len(), 2 + 3);
}

#[test]
fn extreme_frames_are_tried_once_the_others_are_exact_and_not_in_a_quick_check() {
    let is_fast = |call: &Call| call.frame == Transform::Boost([100.0, 0.0]);
    let tries_them = |ordinary_defect: f64, quick: bool| {
        let mut subject =
            MadeUp::with_defect(
                Boost,
                move |call| if is_fast(call) { 1e-3 } else { ordinary_defect },
            );
        subject.settings.quick = quick;
        assert_eq!(subject.screen().is_violated(), !quick);
        subject.calls().iter().any(is_fast)
    };
    assert_eq!(
        [tries_them(0.0, false), tries_them(1e-3, false), tries_them(0.0, true)],
        [true, false, false]
    );
}

#[test]
fn under_a_time_budget_every_symmetry_has_a_trial_before_any_has_two() {
    let mut subject = MadeUp::with_defect(TimeShift, |_| 0.0);
    subject.symmetries.push(Reflection);
    subject.settings.time_budget = Some(Duration::MAX);
    subject.findings();
    let order: Vec<_> = subject.calls()[2..5].iter().map(|call| call.frame.symmetry()).collect();
    assert_eq!(order, [TimeShift, Reflection, TimeShift]);
}

#[test]
fn products_are_made_of_what_was_found_exact_even_if_that_was_not_selected() {
    let mut subject =
        MadeUp::with_defect(Composite, |call| if call.is_under(TimeShift) { 0.1 } else { 0.0 });
    subject.symmetries = vec![TimeShift, Reflection, Composite];
    subject.settings.only = Some(vec![Composite]);
    assert_eq!(subject.finding().verdict, Verdict::Exact);
    assert_eq!(
        subject.calls().pop().unwrap().frame,
        Transform::Composite(vec![Transform::Reflection(0)])
    );
}

#[test]
fn a_quick_check_shares_its_calls_evenly_and_keeps_two_for_probes() {
    let mut subject = MadeUp::with_defect(TimeShift, |_| 0.0);
    (subject.symmetries, subject.cases) = (vec![TimeShift, CellShift], vec![toy(16, 4); 4]);
    subject.settings.quick = true;
    subject.findings();
    // Eight calls went on the original runs, which leaves eleven for each. There are only four rolls.
    let count = |symmetry| subject.calls().iter().filter(|call| call.is_under(symmetry)).count();
    assert_eq!([TimeShift, CellShift].map(count), [11, 4]);
}

#[test]
fn a_quick_check_leaves_out_only_claims_that_finer_grids_would_decide() {
    let mut subject = MadeUp::with_defect(TimeShift, |_| 0.1).claiming(Claim::Broken);
    subject.symmetries.push(Reflection);
    subject.settings.quick = true;
    assert_eq!(select(&subject).unwrap().left_out[0].symmetry, TimeShift);
    subject.can_refine = false;
    assert_eq!(select(&subject).unwrap().all, [TimeShift, Reflection]);
}
