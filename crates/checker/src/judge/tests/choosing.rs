//! Which trials lead a refinement.

use galilei_core::Symmetry::{self, Boost, Reflection};
use galilei_core::{Claim, Verdict};

use super::made_up::{MadeUp, Toy, toy};

/// The cells of each case that led, and so was doubled, in turn. The more cells a case has at first,
/// the larger its defect is.
fn refined(symmetry: Symmetry, cases: &[Toy]) -> Vec<usize> {
    // A case has as many steps as cells, and both double together.
    let first_cells = |case: Toy| case.steps >> case.steps.trailing_zeros();
    let mut subject = MadeUp::with_defect(symmetry, move |call| {
        let first = first_cells(call.case) as f64;
        1e-4 * first * (first / call.case.cells as f64).powi(2)
    })
    .claiming(Claim::Convergent);
    subject.cases = cases.into();
    assert_eq!(subject.finding().verdict, Verdict::Convergent);
    let originals = subject.calls().into_iter().filter(|call| call.is_original());
    originals.map(|call| call.case).filter(|case| case.cells % 4 == 2).map(first_cells).collect()
}

fn odd_sizes(sizes: &[usize]) -> Vec<Toy> {
    sizes.iter().map(|&cells| toy(cells, cells)).collect()
}

#[test]
fn the_two_largest_violations_lead() {
    assert_eq!(refined(Reflection, &odd_sizes(&[17, 23, 19, 21])), [23, 21]);
}

#[test]
fn a_fine_case_leads_only_if_no_coarse_one_fails() {
    assert_eq!(refined(Reflection, &odd_sizes(&[101, 17])), [17]);
    assert_eq!(refined(Reflection, &odd_sizes(&[101])), [101]);
}

#[test]
fn the_gentle_cases_lead_for_truncation_error() {
    assert_eq!(refined(Boost, &odd_sizes(&[17, 19, 21, 23])), [17, 19]);
}

#[test]
fn gentle_cases_with_different_ends_each_keep_one_trial() {
    let mut subject = MadeUp::with_defect(Boost, |call| (call.case.cells as f64).powi(-2));
    subject.cases = vec![toy(17, 4), Toy { has_walls: true, ..toy(19, 4) }];
    subject.finding();
    let trials_on = |cells| {
        subject
            .calls()
            .iter()
            .filter(|call| call.is_under(Boost) && call.case.cells == cells)
            .count()
    };
    assert_eq!([34, 38].map(trials_on), [1, 1]);
}

#[test]
fn rough_cases_are_refined_apart_and_speak_only_if_they_do_worse() {
    let finding = |rough_order: i32| {
        let mut subject = MadeUp::with_defect(Boost, move |call| {
            1e-2 * (16.0 / call.case.cells as f64).powi(if call.case.is_rough {
                rough_order
            } else {
                2
            })
        });
        subject.cases.push(Toy { is_rough: true, ..toy(16, 4) });
        subject.finding().summary()
    };
    assert_eq!([finding(1), finding(0)], ["convergent, order 2.0", "broken"]);
}

#[test]
fn a_claim_of_exactness_that_has_failed_costs_at_most_one_more_check() {
    let work = |defect: f64| {
        let mut subject = MadeUp::with_defect(Symmetry::TimeShift, move |_| defect);
        subject.cases = vec![toy(16, 40); 8];
        let grids = subject.finding().refinement.len();
        (grids, subject.calls().iter().map(|call| call.case.cells * call.case.steps).sum::<usize>())
    };
    let [(_, sound), (grids, faulty)] = [0.0, 0.1].map(work);
    assert!(grids == 4 && faulty <= 2 * sound, "{grids} grids, {faulty} against {sound}");
}
