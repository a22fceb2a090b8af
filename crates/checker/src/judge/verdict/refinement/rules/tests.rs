//! The rules, on made-up sequences.

use approx::assert_relative_eq;

use super::super::sequence::Level;
use super::super::signs::has_stalled;
use super::*;
use crate::judge::measure::Sample;

const FLOOR: f64 = 1e-15;

/// The sequence in which h = 1, 1/2, 1/4, … gives these modes.
fn sequence(grids: usize, modes: impl Fn(f64) -> Vec<f64>) -> Sequence {
    let mut sequence = Sequence::new(false);
    for halvings in 0..grids {
        let modes = modes(0.5_f64.powi(halvings as i32));
        let defect: f64 = modes.iter().map(|mode| mode.abs()).sum();
        let sample = Sample { cells: 16 << halvings, defect, mean: defect / 2.0, floor: FLOOR };
        sequence.push(Level {
            sample,
            spacing: 0.5_f64.powi(halvings as i32),
            threshold: 32.0 * FLOOR,
            modes,
            blurred: false,
        });
    }
    sequence
}

/// Refines for as long as the rules ask, up to eight grids.
fn read(claim: Claim, modes: impl Fn(f64) -> Vec<f64>) -> (usize, Conclusion) {
    let enough = |&grids: &usize| need(&sequence(grids, &modes), claim) == Need::Nothing;
    let grids = (1..8).find(enough).unwrap_or(8);
    (
        grids,
        conclude(&sequence(grids, &modes), &End::NoFinerGrid("no more".into()), Claim::Convergent),
    )
}

/// Repeatable values between −1 and 1 that have nothing to do with each other.
fn noise(h: f64, mode: usize) -> f64 {
    ((12.9898 / h + 78.233 * mode as f64).sin() * 43758.5453).fract()
}

#[test]
fn a_power_of_h_converges_at_its_order_on_four_grids() {
    for power in [1, 2, 4] {
        let (grids, found) = read(Claim::Convergent, |h| vec![1e-2 * h.powi(power), 0.0]);
        assert_eq!((grids, found.verdict), (4, Verdict::Convergent));
        assert_relative_eq!(found.order.unwrap(), f64::from(power), epsilon = 1e-9);
    }
}

#[test]
fn higher_terms_leave_no_false_limit() {
    for weight in [-3.0, -1.0, -0.3, 0.3, 1.0, 3.0] {
        let terms = |h: f64| h * h + weight * h.powi(3) + 0.5 * h.powi(4);
        let (_, found) = read(Claim::Convergent, |h| vec![1e-2 * terms(h), 4e-3 * h * h]);
        assert_eq!(found.verdict, Verdict::Convergent, "{weight}");
    }
}

#[test]
fn a_constant_under_a_second_order_term_is_found_and_measured() {
    // The least of these is a hundredth of the defect on the fourth grid.
    for constant in [1e-3, 1e-5, 1.5e-6] {
        let modes = |h: f64| vec![3e-3 * h * h, constant + 1e-2 * h * h + 1e-3 * h.powi(3)];
        let (_, found) = read(Claim::Convergent, modes);
        assert_eq!((found.verdict, found.mode), (Verdict::Broken, 1), "{constant}");
        assert_relative_eq!(found.limit.unwrap().value, constant, max_relative = 0.05);
    }
}

#[test]
fn one_constant_mode_is_found_among_others_that_fall_unevenly() {
    let uneven = |h: f64, mode| 1e-2 * h * (1.0 + 0.3 * noise(h, mode));
    let grids = sequence(4, |h| vec![1e-6, uneven(h, 0), uneven(h, 1)]);
    assert_eq!(agreement(&grids), Agreement::None);
    assert_eq!(constant_mode(&grids).map(|(mode, limit)| (mode, limit.value)), Some((0, 1e-6)));
    assert_eq!(need(&grids, Claim::Convergent), Need::Nothing);
}

#[test]
fn a_norm_that_stalls_is_broken_though_no_mode_is_steady() {
    let turning = |h: f64| {
        let share = noise(h, 0).abs();
        vec![1e-4 * share, 1e-4 * (1.0 - share) * noise(h, 1).signum()]
    };
    let (grids, found) = read(Claim::Convergent, turning);
    assert!(has_stalled(&sequence(grids, turning)));
    assert_eq!((grids, found.verdict), (4, Verdict::Broken));
}

#[test]
fn noise_above_the_floor_is_taken_neither_to_vanish_nor_to_stay_though_one_mode_keeps_its_value() {
    let noisy =
        |h: f64| (0..9).map(|mode| if mode == 0 { 1e-9 } else { 1e-8 * noise(h, mode) }).collect();
    let (grids, found) = read(Claim::Convergent, noisy);
    assert_eq!((grids, found.verdict, found.limit), (5, Verdict::Inconclusive, None));
    assert!(found.reason.unwrap().contains("`--solver-tolerance`"));
}

#[test]
fn the_reason_says_which_norm_does_not_fall() {
    let reason = |mean_order: f64| {
        let mut grids = sequence(4, |h| vec![1e-2 * h * noise(h, 0)]);
        for Level { sample, spacing, .. } in &mut grids.levels {
            (sample.defect, sample.mean) = (0.1, 0.05 * spacing.powf(mean_order));
        }
        how_it_stays(&grids)
    };
    assert!(
        reason(1.0).starts_with("the mean defect falls, at order 1.0, but the largest does not")
    );
    assert!(reason(0.2).starts_with("the defect falls at order 0.2 only"));
    assert_eq!(reason(0.0), "the defect does not fall under refinement");
}

#[test]
fn noise_below_the_floor_ends_a_refinement() {
    let (grids, found) = read(Claim::Convergent, |h| vec![1e-9 * h.powi(8), FLOOR * noise(h, 0)]);
    assert_eq!((grids, found.verdict, found.limit), (3, Verdict::Convergent, None));
}

#[test]
fn a_defect_must_fall_faster_than_the_least_order() {
    let falling_at = |order: f64| {
        let grids = sequence(3, |h| vec![1e-2 * h.powf(order)]);
        conclude(&grids, &End::NoFinerGrid(String::new()), Claim::Convergent).verdict
    };
    assert_eq!(falling_at(LEAST_ORDER - 0.05), Verdict::Broken);
    assert_ne!(falling_at(LEAST_ORDER + 0.15), Verdict::Broken);
}

#[test]
fn too_few_grids_decide_nothing() {
    let clean = |h: f64| vec![1e-2 * h * h];
    let two = conclude(&sequence(2, clean), &End::NoFinerGrid("sizes".into()), Claim::Convergent);
    let cut_short = conclude(&sequence(3, clean), &End::CutShort("time".into()), Claim::Convergent);
    assert_eq!([two.verdict, cut_short.verdict], [Verdict::Inconclusive; 2]);
}

#[test]
fn only_a_claim_that_refinement_can_meet_is_worth_a_costly_grid() {
    let still_rising = sequence(4, |h| vec![1e-2 * h * h / (1.0 + 4.0 * h)]);
    assert_eq!(need(&still_rising, Claim::ConvergentAt(2.0)), Need::Verdict);
    assert_eq!(need(&still_rising, Claim::Exact), Need::Nothing);
    let plainly_first_order = sequence(4, |h| vec![1e-2 * h]);
    assert_eq!(need(&plainly_first_order, Claim::ConvergentAt(2.0)), Need::Nothing);
}

#[test]
fn an_order_may_fall_a_little_short_of_its_claim() {
    assert!(reaches(0.81, 1.0) && reaches(1.76, 2.0) && reaches(4.4, 5.0));
    assert!(!reaches(0.79, 1.0) && !reaches(1.74, 2.0) && !reaches(4.3, 5.0));
}

#[test]
fn three_grids_pass_only_a_defect_that_is_plainly_truncation() {
    let on_three_grids = |constant: f64| {
        let grids = sequence(3, |h| vec![constant + 1e-2 * h * h + 1e-3 * h.powi(3), 2e-3 * h * h]);
        conclude(&grids, &End::NoFinerGrid("sizes".into()), Claim::Convergent)
    };
    let sound = on_three_grids(0.0);
    assert_eq!(sound.verdict, Verdict::Convergent);
    let hidden = sound.could_hide.unwrap();
    // The second cancels most of the defect on the finest grid, so that the slope looks sound.
    for constant in [hidden, -hidden, 5.0 * hidden] {
        assert_ne!(on_three_grids(constant).verdict, Verdict::Convergent, "{constant}");
    }
}

#[test]
fn a_defect_that_rises_on_the_last_grid_does_not_pass() {
    let grids =
        sequence(4, |h| vec![if h < 0.2 { 1e-3 } else { 1e-2 * h * h } * noise(h, 0).signum()]);
    let found = conclude(&grids, &End::NoFinerGrid(String::new()), Claim::Convergent);
    assert!(grids.slowest_order() > LEAST_ORDER && found.verdict == Verdict::Inconclusive);
}
