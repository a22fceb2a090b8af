//! Which trials are refined.

use std::sync::Arc;

use galilei_core::{Claim, Verdict};

use super::refine::{Refinement, refine};
use super::rules::DEFAULT_GRIDS;
use super::sequence::LEAST_GRIDS;
use crate::cases::{Case, GENTLE, family, is_fine};
use crate::measure::{Solver, Trial};
use crate::verdict::Screen;

/// The largest violations are refined, this many of them.
const REFINED_TRIALS: usize = 2;
/// Of the work that may describe a failure, refinement gets this share. Shrinking and diagnosis
/// get the rest.
const REFINEMENT_SHARE: f64 = 0.6;
/// A defect must be this many times the noise, for its fall over a few grids to be seen.
const ROOM_TO_FALL: f64 = 100.0;

/// Refines smooth and rough trials apart, since their norms differ. Jumps lower any order, so it is
/// the smooth trials that speak unless the rough ones do worse.
pub(crate) fn weakest_refinement(
    solver: &Solver,
    screen: &Screen,
    claim: Claim,
) -> Option<Refinement> {
    let weakness = |found: &Refinement| {
        (found.conclusion.verdict == Verdict::Broken, found.conclusion.verdict)
    };
    let mut weakest: Option<Refinement> = None;
    for rough in [true, false] {
        let trials = trials_to_refine(screen, rough);
        if trials.is_empty() {
            continue;
        }
        let found = refine_or_retry(solver, screen, &trials, claim);
        if weakest.as_ref().is_none_or(|so_far| weakness(&found) >= weakness(so_far)) {
            weakest = Some(found);
        }
    }
    weakest
}

/// A fault can make its worst case unstable on finer grids, where a milder case runs.
fn refine_or_retry(solver: &Solver, screen: &Screen, trials: &[Trial], claim: Claim) -> Refinement {
    let found = refine(solver, trials, claim);
    if found.conclusion.verdict == Verdict::Inconclusive
        && let Some((mildest, _)) = screen.violations.iter().min_by(|a, b| a.1.total_cmp(&b.1))
    {
        let retry = refine(solver, std::slice::from_ref(mildest), claim);
        if retry.conclusion.verdict == Verdict::Broken {
            return retry;
        }
    }
    found
}

fn trials_to_refine(screen: &Screen, rough: bool) -> Vec<Trial> {
    let mut violations = screen.violations.clone();
    violations.retain(|(trial, _)| trial.rest.case.is_rough() == rough);
    let is_gentle = |(trial, _): &(Trial, f64)| {
        screen.runs.iter().take(GENTLE).any(|run| Arc::ptr_eq(run, &trial.rest))
    };
    let is_coarse = |(trial, _): &(Trial, f64)| !is_fine(&trial.rest.case.domain);
    if family(screen.symmetry).shows_truncation_error() && violations.iter().any(is_gentle) {
        violations.retain(is_gentle);
        // Both directions on both cases; in two dimensions, on one case; in three, one trial. But
        // cases with different ends can be boosted along different axes, so each keeps one.
        let ends = |(trial, _): &(Trial, f64)| -> Vec<_> {
            trial.rest.case.domain.spans().iter().map(|span| span.ends).collect()
        };
        let unlike =
            violations.iter().rfind(|violation| ends(violation) != ends(&violations[0])).cloned();
        violations.truncate(2 * GENTLE / violations[0].0.rest.case.domain.dimensions());
        if let Some(unlike) = unlike {
            violations.truncate(1);
            violations.push(unlike);
        }
    } else {
        if violations.iter().any(is_coarse) {
            violations.retain(is_coarse);
        }
        violations.sort_by(|a, b| b.1.total_cmp(&a.1));
        violations.truncate(REFINED_TRIALS);
    }
    violations.into_iter().map(|(trial, _)| trial).collect()
}

/// For a claim that has failed already: refines one trial, within the work that is left. Its run
/// is cut short if that is what it takes to afford the grids.
pub(crate) fn describe(
    solver: &Solver,
    violations: &[(Trial, f64)],
    claim: Claim,
) -> Option<Refinement> {
    let trial = best_value(violations)?;
    let work = REFINEMENT_SHARE * solver.work_left();
    let steps_for = |grids: usize| {
        let one_step = trial.rest.case.cut_to(1);
        let level = |halvings| 2.0 * one_step.refined(solver.declared.equation, halvings).work();
        ((work / (0..grids).map(level).sum::<f64>()) as usize).min(trial.rest.case.steps)
    };
    let steps = match steps_for(DEFAULT_GRIDS) {
        0 => steps_for(LEAST_GRIDS).max(1),
        steps => steps,
    };
    let trial = cut_short(solver, trial, steps).unwrap_or_else(|| trial.clone());
    Some(solver.within(work, |solver| refine(solver, &[trial], claim)))
}

/// The largest violation among the smooth cases of the usual size, or failing those, among all.
fn best_value(violations: &[(Trial, f64)]) -> Option<&Trial> {
    let points = |trial: &Trial| trial.rest.case.domain.points();
    let fewest = violations.iter().map(|(trial, _)| points(trial)).min()?;
    let merit = |(trial, defect): &(Trial, f64)| {
        let is_small = 2 * points(trial) <= 3 * fewest;
        (!trial.rest.case.is_rough(), is_small, defect.to_bits())
    };
    violations.iter().max_by_key(|violation| merit(violation)).map(|(trial, _)| trial)
}

fn cut_short(solver: &Solver, trial: &Trial, steps: usize) -> Option<Trial> {
    if steps == trial.rest.case.steps || solver.declared.limits.own_steps {
        return None;
    }
    let case: Case = trial.rest.case.cut_to(steps);
    let short = trial.variant(solver, case.clone(), trial.transform_for(&case))?;
    let found = short.compare(solver).ok()?;
    (found.defect() > ROOM_TO_FALL * found.threshold).then_some(short)
}
