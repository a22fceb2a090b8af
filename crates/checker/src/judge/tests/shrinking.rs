//! What the shrinker keeps of the candidates that it is offered.

use galilei_core::Symmetry::{Reflection, TimeShift};
use galilei_core::{Claim, Transform};

use super::made_up::{MadeUp, Toy, add, crash, toy};
use crate::judge::{MARGIN, Shrinker, Symptom, Witness, shrink};

fn fewer_steps_and_cells(shrinker: &mut Shrinker<MadeUp>) {
    let case = shrinker.case();
    shrinker.lower(1, case.steps, |steps| Toy { steps, ..case });
    let case = shrinker.case();
    shrinker.lower(4, case.cells, |cells| Toy { cells, ..case });
}

fn shrunk(
    mut subject: MadeUp,
    symptom: Symptom,
    simplify: impl FnOnce(&mut Shrinker<MadeUp>),
) -> Witness<Toy> {
    subject.cases = vec![toy(64, 32)];
    shrink(&subject, &Witness { trial: subject.trial(), found: None, symptom }, simplify)
}

fn smallest(subject: MadeUp, symptom: Symptom) -> Toy {
    shrunk(subject, symptom, fewer_steps_and_cells).trial.original.case
}

#[test]
fn each_count_falls_to_the_least_that_shows_the_fault() {
    for (cells, steps) in [(4, 1), (5, 2), (37, 13), (64, 32)] {
        let subject = MadeUp::with_defect(TimeShift, move |call| {
            if call.case.cells >= cells && call.case.steps >= steps { 0.1 } else { 0.0 }
        });
        assert_eq!(smallest(subject, Symptom::Inexact), toy(cells, steps));
    }
}

#[test]
fn a_defect_that_barely_clears_the_noise_is_not_kept() {
    // A candidate's threshold is twice the margin, since it is given an amplification of 1.
    let faint = |steps: usize| 3.0 * 2.0 * MARGIN * f64::EPSILON * (steps as f64).sqrt();
    let subject = MadeUp::with_defect(TimeShift, move |call| {
        if call.case.steps >= 9 { 0.1 } else { faint(call.case.steps) }
    });
    assert_eq!(smallest(subject, Symptom::Inexact), toy(4, 9));
}

#[test]
fn a_small_case_whose_defect_is_its_own_noise_is_given_up() {
    let subject = MadeUp::new(TimeShift, |call, fields| {
        let is_noisy = call.probe.is_some() || !call.is_original();
        match call.case.steps {
            32 => add(fields, "u", if call.is_original() { 0.0 } else { 0.1 }),
            _ => add(fields, "u", if is_noisy { 1e-12 } else { 0.0 }),
        }
        Ok(())
    });
    assert_eq!(smallest(subject, Symptom::Inexact), toy(64, 32));
}

#[test]
fn a_crash_and_a_defect_do_not_stand_in_for_each_other() {
    for (symptom, crashes_when_long) in [(Symptom::Crashes, true), (Symptom::Inexact, false)] {
        let subject = MadeUp::new(TimeShift, move |call, fields| {
            if call.is_original() {
                return Ok(());
            }
            add(fields, "u", 0.1);
            if (call.case.steps >= 8) == crashes_when_long { Err(crash()) } else { Ok(()) }
        });
        assert_eq!(smallest(subject, symptom).steps, 8);
    }
}

#[test]
fn a_failure_to_converge_is_kept_only_where_it_still_fails_to() {
    let subject = |stays_when_short: bool| {
        MadeUp::with_defect(TimeShift, move |call| {
            let is_short = call.case.cells > 8 * call.case.steps;
            if is_short && !stays_when_short { (call.case.cells as f64).powi(-2) } else { 0.1 }
        })
    };
    let one_step = |shrinker: &mut Shrinker<MadeUp>| {
        shrinker.keep_case(toy(64, 1));
    };
    let steps = |subject| {
        shrunk(subject, Symptom::Persists(Claim::Convergent), one_step).trial.original.case.steps
    };
    assert_eq!([true, false].map(subject).map(steps), [1, 32]);
}

#[test]
fn unequal_bits_are_not_shown_in_a_frame_that_rounds() {
    let subject = MadeUp::with_defect(Reflection, |_| f64::EPSILON);
    shrunk(subject, Symptom::BitsDiffer, |shrinker| {
        assert!(!shrinker.keep(toy(4, 1), Transform::TimeShift(1.0)));
        assert!(shrinker.keep(toy(4, 1), Transform::Reflection(0)));
    });
}

#[test]
fn the_search_is_bounded() {
    for (symptom, error, most) in
        [(Symptom::Inexact, None, 60), (Symptom::Crashes, Some(crash()), 10)]
    {
        let subject = MadeUp::new(TimeShift, move |call, fields| {
            add(fields, "u", if call.is_original() { 0.0 } else { 0.1 });
            error.clone().filter(|_| !call.is_original()).map_or(Ok(()), Err)
        });
        let mut kept = 0;
        shrunk(subject, symptom, |shrinker| {
            kept = (100..200).filter(|&steps| shrinker.keep_case(toy(4, steps))).count()
        });
        assert_eq!(kept, most);
    }
}
