//! Every defect that was seen is accounted for, on grids that keep what made its case special.

use std::sync::atomic::{AtomicBool, Ordering};

use galilei_core::Symmetry::{Boost, TimeShift};
use galilei_core::{Claim, Verdict};

use super::made_up::{Call, MadeUp, Toy, toy};
use crate::judge::Finding;

/// The made-up run changes its field by this much, so it is the full effect of a wrong term.
const FULL_EFFECT: f64 = 0.5;

fn truncation(call: &Call, order: i32) -> f64 {
    0.02 * (16.0 / call.case.cells as f64).powi(order)
}

/// Two gentle cases, and a last one with this many cells.
fn with_a_last_case(cells: usize, defect: impl Fn(&Call) -> f64 + Send + Sync + 'static) -> MadeUp {
    let mut subject = MadeUp::with_defect(Boost, defect);
    subject.cases = vec![toy(16, 4), toy(16, 4), toy(cells, 4)];
    subject
}

fn with_a_fault_on_odd_sizes(share: f64) -> Finding {
    with_a_last_case(21, move |call| {
        truncation(call, 2) + share * FULL_EFFECT * (call.case.cells % 2) as f64
    })
    .finding()
}

#[test]
fn a_fault_in_one_case_is_found_from_a_hundredth_of_a_term_and_bounded_below_that() {
    let (found, hidden) = (with_a_fault_on_odd_sizes(0.012), with_a_fault_on_odd_sizes(0.002));
    assert_eq!((found.verdict, found.refinement[0].cells), (Verdict::Broken, 21));
    assert!(found.refinement.iter().all(|grid| grid.cells % 2 == 1));
    assert!(
        hidden.holds && hidden.could_hide_in_one_case.unwrap() >= 0.002 * FULL_EFFECT,
        "{hidden}"
    );
    assert!(hidden.could_hide.unwrap() < 1e-6);
}

#[test]
fn a_sound_case_costs_one_finer_grid() {
    let subject = with_a_last_case(21, |call| truncation(call, 2));
    assert!(subject.finding().holds);
    let odd_sizes =
        subject.calls().into_iter().map(|call| call.case.cells).filter(|cells| cells % 2 == 1);
    assert_eq!(odd_sizes.max(), Some(43));
}

#[test]
fn a_claimed_order_must_be_met_in_every_case_that_has_no_boundary() {
    for has_walls in [false, true] {
        let defect = |call: &Call| truncation(call, if call.case.cells % 2 == 1 { 1 } else { 2 });
        let mut subject = with_a_last_case(21, defect).claiming(Claim::ConvergentAt(2.0));
        subject.cases[2] = Toy { has_walls, ..toy(21, 4) };
        let finding = subject.finding();
        assert_eq!((finding.holds, finding.is_refuted()), (has_walls, !has_walls), "{finding}");
    }
}

#[test]
fn a_defect_that_vanishes_abruptly_is_lost_and_one_that_does_so_gradually_has_converged() {
    let abrupt =
        MadeUp::with_defect(Boost, |call| if call.case.cells < 20 { 0.01 } else { 0.0 }).finding();
    assert!(
        abrupt.verdict == Verdict::Inconclusive
            && abrupt.reason.as_ref().unwrap().contains("has lost"),
        "{abrupt}"
    );
    let spectral =
        MadeUp::with_defect(Boost, |call| 0.01 * 0.1_f64.powi(call.case.cells as i32 - 16))
            .finding();
    assert!(spectral.holds, "{spectral}");
}

#[test]
fn a_case_that_cannot_be_refined_passes_only_if_its_defect_is_like_the_others_and_is_named() {
    for (excess, holds) in [(0.0, true), (0.05, false)] {
        let mut subject = with_a_last_case(101, move |call| {
            truncation(call, 2) + excess * (call.case.cells % 2) as f64
        });
        subject.most_cells = 128;
        let finding = subject.finding();
        assert_eq!((finding.holds, finding.is_refuted()), (holds, false), "{finding}");
        assert!(finding.reason.unwrap().contains("it takes no more cells"));
    }
}

#[test]
fn a_defect_that_does_not_come_again_is_neither_blamed_nor_passed() {
    let has_glitched = AtomicBool::new(false);
    let glitch = move |_: &Call| if has_glitched.swap(true, Ordering::Relaxed) { 0.0 } else { 0.1 };
    let finding = MadeUp::with_defect(TimeShift, glitch).finding();
    assert_eq!((finding.mark(), &finding.diagnosis), ("OPEN", &None));
    assert!(finding.reason.unwrap().contains("did not come again"));
}

#[test]
fn a_fault_in_one_case_is_found_under_a_truncation_error_that_still_falls_at_its_order() {
    for (share, holds) in [(0.012, false), (0.008, true)] {
        let fault = move |call: &Call| share * FULL_EFFECT * (call.case.cells % 2) as f64;
        let subject = with_a_last_case(21, move |call| 15.0 * truncation(call, 2) + fault(call));
        let finding = subject.finding();
        assert_eq!((finding.holds, finding.is_refuted()), (holds, !holds), "{finding}");
    }
}
