//! Which trials are refined.

use std::sync::Arc;

use galilei_core::{Claim, Verdict};

use super::rules::DEFAULT_GRIDS;
use super::sequence::LEAST_GRIDS;
use super::{Refinable, Refinement, Refining, refine};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;
use crate::judge::verdict::Screen;

/// The largest violations are refined, this many of them.
const REFINED_TRIALS: usize = 2;
/// Of the work that may describe a failure, refinement gets this share. Shrinking and diagnosis
/// get the rest.
const REFINEMENT_SHARE: f64 = 0.6;
/// A defect must be this many times the noise, for its fall over a few grids to be seen.
const ROOM_TO_FALL: f64 = 100.0;

/// Refines smooth and rough trials apart, since their norms differ. Jumps lower any order, so it is
/// the smooth trials that speak unless the rough ones do worse.
pub(crate) fn weakest_refinement<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    claim: Claim,
) -> Option<Refinement<S::Case>> {
    let weakness = |found: &Refinement<S::Case>| {
        (found.conclusion.verdict == Verdict::Broken, found.conclusion.verdict)
    };
    let mut weakest: Option<Refinement<S::Case>> = None;
    for rough in [true, false] {
        let trials = trials_to_refine(subject, screen, rough);
        if trials.is_empty() {
            continue;
        }
        let found = refine_or_retry(subject, screen, &trials, claim);
        if weakest.as_ref().is_none_or(|so_far| weakness(&found) >= weakness(so_far)) {
            weakest = Some(found);
        }
    }
    weakest
}

/// A fault can make its worst case unstable on finer grids, where a milder case runs.
fn refine_or_retry<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    trials: &[Trial<S::Case>],
    claim: Claim,
) -> Refinement<S::Case> {
    let found = refine(subject, trials, claim);
    if found.conclusion.verdict == Verdict::Inconclusive
        && let Some((mildest, _)) = screen.violations.iter().min_by(|a, b| a.1.total_cmp(&b.1))
    {
        let retry = refine(subject, std::slice::from_ref(mildest), claim);
        if retry.conclusion.verdict == Verdict::Broken {
            return retry;
        }
    }
    found
}

fn trials_to_refine<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    rough: bool,
) -> Vec<Trial<S::Case>> {
    let mut violations = screen.violations.clone();
    violations.retain(|(trial, _)| trial.original.case.is_rough() == rough);
    let is_gentle = |(trial, _): &(Trial<S::Case>, f64)| {
        screen.runs.iter().take(S::GENTLE_CASES).any(|run| Arc::ptr_eq(run, &trial.original))
    };
    let is_coarse = |(trial, _): &(Trial<S::Case>, f64)| !trial.original.case.is_fine();
    if subject.nature(screen.symmetry).shows_truncation_error && violations.iter().any(is_gentle) {
        violations.retain(is_gentle);
        // Both directions on both cases; in two dimensions, on one case; in three, one trial. But
        // cases with different ends can be boosted along different axes, so each keeps one.
        let first = &violations[0].0.original.case;
        let unlike = violations
            .iter()
            .rfind(|(trial, _)| !trial.original.case.has_the_ends_of(first))
            .cloned();
        violations.truncate(2 * S::GENTLE_CASES / violations[0].0.original.case.dimensions());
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
pub(crate) fn describe<S: Refining>(
    subject: &S,
    violations: &[(Trial<S::Case>, f64)],
    claim: Claim,
) -> Option<Refinement<S::Case>> {
    let trial = best_value(violations)?;
    let work = REFINEMENT_SHARE * subject.work_left();
    let steps_for = |grids: usize| {
        let one_step = trial.original.case.cut_to(1);
        let level = |halvings| 2.0 * subject.halved(&one_step, halvings).work();
        ((work / (0..grids).map(level).sum::<f64>()) as usize).min(trial.original.case.steps())
    };
    let steps = match steps_for(DEFAULT_GRIDS) {
        0 => steps_for(LEAST_GRIDS).max(1),
        steps => steps,
    };
    let trial = cut_short(subject, trial, steps).unwrap_or_else(|| trial.clone());
    Some(subject.within(work, |subject| refine(subject, &[trial], claim)))
}

/// The largest violation among the smooth cases of the usual size, or failing those, among all.
fn best_value<C: AnyCase>(violations: &[(Trial<C>, f64)]) -> Option<&Trial<C>> {
    let points = |trial: &Trial<C>| trial.original.case.points();
    let fewest = violations.iter().map(|(trial, _)| points(trial)).min()?;
    let merit = |(trial, defect): &(Trial<C>, f64)| {
        let is_small = 2 * points(trial) <= 3 * fewest;
        (!trial.original.case.is_rough(), is_small, defect.to_bits())
    };
    violations.iter().max_by_key(|violation| merit(violation)).map(|(trial, _)| trial)
}

fn cut_short<S: Refining>(
    subject: &S,
    trial: &Trial<S::Case>,
    steps: usize,
) -> Option<Trial<S::Case>> {
    if steps == trial.original.case.steps() || subject.settings().limits.own_steps {
        return None;
    }
    let case = trial.original.case.cut_to(steps);
    let short = trial.altered(subject, case.clone(), subject.refitted(trial, &case))?;
    let found = short.compare(subject).ok()?;
    (found.defect() > ROOM_TO_FALL * found.threshold).then_some(short)
}
