//! From defects to verdicts and findings.

use approx::assert_relative_eq;
use galilei_core::Symmetry::{Boost, CellShift, Reflection, TimeShift, Units};
use galilei_core::{Claim, SolveError, Transform, Verdict};

use super::made_up::{Call, MadeUp, add, crash, toy};
use crate::judge::{Finding, SchemeParameters};

/// The width of a cell, which is 1 on the first grid.
fn h(call: &Call) -> f64 {
    16.0 / call.case.cells as f64
}

fn reading(finding: &Finding) -> (Verdict, &'static str) {
    (finding.verdict, finding.mark())
}

#[test]
fn a_defect_that_vanishes_meets_a_claim_of_its_order_and_no_stronger_one() {
    let second_order =
        |claim| MadeUp::with_defect(Boost, |call| 1e-2 * h(call).powi(2)).claiming(claim).finding();
    for (claim, mark) in [
        (Claim::Broken, "holds"),
        (Claim::Convergent, "holds"),
        (Claim::ConvergentAt(2.0), "holds"),
        (Claim::ConvergentAt(3.0), "FAILS"),
        (Claim::Exact, "FAILS"),
    ] {
        let finding = second_order(claim);
        assert_eq!(reading(&finding), (Verdict::Convergent, mark), "{claim}");
        assert_relative_eq!(finding.order.unwrap(), 2.0, epsilon = 1e-6);
    }
}

#[test]
fn a_faint_defect_that_stays_is_broken_and_is_measured() {
    let finding = MadeUp::with_defect(Boost, |call| 1e-5 + 1e-2 * h(call).powi(2)).finding();
    assert_eq!(reading(&finding), (Verdict::Broken, "FAILS"));
    assert_relative_eq!(finding.limit.unwrap().value, 1e-5, max_relative = 1e-3);
}

#[test]
fn the_order_in_time_is_measured_apart() {
    let defect = |call: &Call| 1e-2 * h(call).powi(2) + 1e-3 / call.case.steps as f64;
    assert_relative_eq!(
        MadeUp::with_defect(Boost, defect).finding().order_in_time.unwrap(),
        1.0,
        epsilon = 1e-6
    );
}

#[test]
fn too_few_grids_leave_convergence_open_but_still_refute_exactness() {
    for (claim, mark) in
        [(Claim::Convergent, "OPEN"), (Claim::Broken, "OPEN"), (Claim::Exact, "FAILS")]
    {
        let mut subject = MadeUp::with_defect(Boost, |call| 1e-2 * h(call)).claiming(claim);
        subject.most_cells = 32;
        assert_eq!(reading(&subject.finding()), (Verdict::Inconclusive, mark));
    }
}

#[test]
fn a_subject_that_cannot_be_refined_is_broken_by_any_confirmed_defect() {
    for (claim, mark) in [(Claim::Exact, "FAILS"), (Claim::Broken, "holds")] {
        let mut subject = MadeUp::with_defect(TimeShift, |call| 1e-2 * h(call)).claiming(claim);
        subject.can_refine = false;
        let finding = subject.finding();
        assert_eq!(
            (reading(&finding), finding.diagnosis.is_some()),
            ((Verdict::Broken, mark), mark == "FAILS")
        );
        assert!(subject.calls().iter().all(|call| call.case.cells == 16));
    }
}

#[test]
fn a_failure_in_the_other_frame_alone_is_broken_but_a_time_out_is_open_and_is_not_repeated() {
    let late = SolveError::TimedOut("it hung".into());
    for (error, expected) in
        [(crash(), (Verdict::Broken, "FAILS")), (late, (Verdict::Inconclusive, "OPEN"))]
    {
        let words = error.to_string();
        let subject =
            MadeUp::new(
                TimeShift,
                move |call, _| if call.is_original() { Ok(()) } else { Err(error.clone()) },
            );
        let finding = subject.finding();
        assert_eq!(
            (reading(&finding), finding.diagnosis.is_some()),
            (expected, expected.0 == Verdict::Broken)
        );
        assert!(finding.reason.unwrap().contains(&words));
        assert_eq!(subject.calls().len(), 3);
    }
}

#[test]
fn a_case_that_fails_in_the_original_frame_withholds_a_pass_but_hides_no_fault() {
    for (defect, expected) in
        [(0.0, (Verdict::Inconclusive, "OPEN")), (0.1, (Verdict::Broken, "FAILS"))]
    {
        let mut subject = MadeUp::new(TimeShift, move |call, fields| {
            add(fields, "u", if call.is_original() { 0.0 } else { defect });
            if call.case.cells == 21 { Err(crash()) } else { Ok(()) }
        });
        (subject.cases, subject.can_refine) = (vec![toy(16, 4), toy(21, 4)], false);
        assert_eq!(reading(&subject.finding()), expected);
    }
}

#[test]
fn equal_bits_are_asked_for_only_where_nothing_rounds() {
    let bitwise = |symmetry, defect: f64| {
        let finding =
            MadeUp::with_defect(symmetry, move |_| defect).claiming(Claim::Bitwise).finding();
        assert_eq!(finding.verdict, Verdict::Exact);
        (finding.bitwise, finding.holds)
    };
    assert_eq!(bitwise(Reflection, 0.0), (Some(true), true));
    assert_eq!(bitwise(Reflection, f64::EPSILON), (Some(false), false));
    assert_eq!(bitwise(TimeShift, 0.0), (None, false));
}

#[test]
fn a_defect_that_goes_once_the_schemes_parameters_follow_is_semi_invariant() {
    let verdict = |what_is_left: f64| {
        let mut subject = MadeUp::with_defect(Boost, move |call| {
            if call.parameters == SchemeParameters::Kept { 0.1 } else { what_is_left }
        });
        subject.own_parameters = vec!["c".into()];
        subject.finding().verdict
    };
    assert_eq!([verdict(0.0), verdict(1e-9)], [Verdict::SemiInvariant, Verdict::Broken]);
}

#[test]
fn a_faint_first_violation_gives_way_only_to_a_far_larger_one() {
    let shown = |later: f64| {
        let mut subject = MadeUp::with_defect(TimeShift, move |call| {
            if call.frame == Transform::TimeShift(5.0) { later } else { 1e-9 }
        });
        subject.can_refine = false;
        subject.finding().transform.unwrap()
    };
    assert_eq!([shown(1e-7), shown(1e-5)], ["time shifted by 1", "time shifted by 5"]);
}

#[test]
fn the_exact_range_ends_just_short_of_where_the_defect_starts() {
    let is_small = |call: &Call| call.frame.changes()[0].factors.length < 3e-4;
    let mut subject =
        MadeUp::with_defect(Units, move |call| if is_small(call) { 0.1 } else { 0.0 });
    // The search may take only a share of what the whole check costs, after any refinement.
    (subject.cases, subject.can_refine) = (vec![toy(16, 4); 12], false);
    let [low, high] = subject.finding().exact_within.unwrap()["length"];
    assert!((3e-4..6e-4).contains(&low) && high == 1e8, "{low} to {high}");
}

#[test]
fn a_failure_is_put_down_to_another_only_if_that_one_is_large_enough() {
    for (of_the_roll, root) in [(0.1, Some(CellShift)), (1e-4, None)] {
        let mut subject = MadeUp::with_defect(Reflection, move |call| {
            if call.is_under(CellShift) { of_the_roll } else { 0.1 }
        });
        subject.symmetries.push(CellShift);
        let diagnosis = subject.finding().diagnosis.unwrap();
        assert_eq!((diagnosis.through, diagnosis.evidence.is_empty()), (root, root.is_some()));
    }
}
