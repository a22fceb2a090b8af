//! The leading trials: the few that are refined far, to measure the order and to find faint faults.

use std::ops::RangeInclusive;
use std::sync::Arc;

use galilei_core::Claim;

use super::accounting::faithful_ladder;
use super::rules::{DEFAULT_GRIDS, Need, need};
use super::sequence::LEAST_GRIDS;
use super::series::Series;
use super::{Ladder, Refinable, Refinement, Refining, Runs, refine};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;
use crate::judge::verdict::Screen;

/// Without gentle cases to go by, this many of the largest violations lead.
const LEADING_TRIALS: usize = 2;
/// Short runs are compared with one that covers this many cells.
const LONGER_RUN: usize = 4;
/// In that run, the defect for each unit of time is within these factors of theirs. An error of the
/// first steps falls to a quarter, and an instability grows.
const STEADY_RATE: RangeInclusive<f64> = 0.5..=2.0;

/// The indices of those that lead, among the violations of smooth cases or of rough ones.
pub(super) fn leading<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    rough: bool,
) -> Vec<usize> {
    let trial = |index: usize| &screen.violations[index].0;
    let case = |index: usize| &trial(index).original.case;
    let mut chosen: Vec<usize> =
        (0..screen.violations.len()).filter(|&index| case(index).is_rough() == rough).collect();
    let is_gentle = |&index: &usize| {
        screen.runs.iter().take(S::GENTLE_CASES).any(|run| Arc::ptr_eq(run, &trial(index).original))
    };
    if !(subject.nature(screen.symmetry).shows_truncation_error && chosen.iter().any(is_gentle)) {
        if chosen.iter().any(|&index| !case(index).is_fine()) {
            chosen.retain(|&index| !case(index).is_fine());
        }
        chosen.sort_by(|&a, &b| screen.violations[b].1.total_cmp(&screen.violations[a].1));
        chosen.truncate(LEADING_TRIALS);
        return chosen;
    }

    chosen.retain(is_gentle);
    let first = chosen[0];
    let dimensions = case(first).dimensions();
    if dimensions == 1 {
        // The fastest frame of each case, whose short runs are the shortest.
        let of_each_case =
            chosen.chunk_by(|&a, &b| Arc::ptr_eq(&trial(a).original, &trial(b).original));
        let effect = |index: usize| subject.full_effect(trial(index));
        return of_each_case
            .filter_map(|all| all.iter().copied().max_by(|&a, &b| effect(a).total_cmp(&effect(b))))
            .collect();
    }
    // Cases with different ends can be boosted along different axes, so each keeps one. Otherwise
    // both directions on one case lead in two dimensions, and one trial in three.
    match chosen.iter().rfind(|&&index| !case(index).has_the_ends_of(case(first))) {
        Some(&unlike) => vec![first, unlike],
        None => chosen.into_iter().take(if dimensions == 2 { 2 } else { 1 }).collect(),
    }
}

/// Short runs can pass a claim. They measure the local error, whose order may be lower than that of
/// a whole run, so only whole runs can fail one.
pub(super) fn refine_the_leading<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    trials: &[Trial<S::Case>],
    claim: Claim,
) -> Refinement<S::Case> {
    let first = &trials[0];
    if subject.has_short_runs(first.transform.symmetry())
        && !first.original.case.is_rough()
        && !suggests_an_instability(subject, screen)
    {
        let mut series = Series::new(subject, trials, Ladder::HALVING.with(Runs::Covering(1)));
        let short = series.decide(claim);
        // The limit of short runs is the harder to extrapolate, so whole ones may settle what it does not.
        let is_unsettled =
            series.grids.grids() > DEFAULT_GRIDS && need(&series.grids, claim) == Need::Verdict;
        if short.converges_as(claim) && !is_unsettled && has_a_steady_rate(&series) {
            return short;
        }
    }
    let doubled = refine(subject, trials, Ladder::HALVING, claim);
    if !doubled.conclusion.is_lost {
        return doubled;
    }
    refine(subject, trials, faithful_ladder(subject, first).with(Runs::Whole), claim)
}

/// Whether a smooth case has a larger defect than a wholly wrong term would leave. No truncation error
/// is that large, and an instability needs whole runs to grow in.
fn suggests_an_instability<S: Refining>(subject: &S, screen: &Screen<S::Case>) -> bool {
    screen.violations.iter().any(|(trial, defect)| {
        !trial.original.case.is_rough() && *defect > subject.full_effect(trial)
    })
}

/// Whether short runs can speak for whole ones. They cannot if their defect comes from start-up steps
/// or an initial layer, or if a longer run is unstable.
fn has_a_steady_rate<S: Refining>(series: &Series<S>) -> bool {
    let grid = LEAST_GRIDS - 1;
    let Some(once) = series.grids.levels.get(grid).filter(|level| !level.is_round_off()) else {
        return true;
    };
    let longer =
        series.measure(series.ladder.with(Runs::Covering(LONGER_RUN)), grid, Need::Minimum);
    longer.is_ok_and(|longer| STEADY_RATE.contains(&(longer.sample.mean / once.sample.mean)))
}
