//! Refines one trial cheaply, to describe a claim of exactness that has failed.

use galilei_core::Claim;

use super::rules::DEFAULT_GRIDS;
use super::sequence::LEAST_GRIDS;
use super::{Ladder, Refinable, Refinement, Refining, refine};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;

/// Of the work that may describe a failure, refinement gets this share. Shrinking and diagnosis
/// get the rest.
const REFINEMENT_SHARE: f64 = 0.6;
/// A defect must be this many times the noise, for its fall over a few grids to be seen.
const ROOM_TO_FALL: f64 = 100.0;
/// One fault gives defects within this share of each other on different cases.
const ABOUT_AS_LARGE: f64 = 0.25;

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

    Some(subject.within(work, |subject| refine(subject, &[trial], Ladder::KEEPING_PARITY, claim)))
}

/// A large violation among the smooth cases of the usual size, or failing those, among all. Of those
/// that are about as large, the first is on the gentlest case, which shows its order soonest.
fn best_value<C: AnyCase>(violations: &[(Trial<C>, f64)]) -> Option<&Trial<C>> {
    let points = |trial: &Trial<C>| trial.original.case.points();
    let fewest = violations.iter().map(|(trial, _)| points(trial)).min()?;
    let merit =
        |trial: &Trial<C>| (!trial.original.case.is_rough(), 2 * points(trial) <= 3 * fewest);
    let best = violations.iter().map(|(trial, _)| merit(trial)).max()?;
    let suitable = || violations.iter().filter(|(trial, _)| merit(trial) == best);
    let largest = suitable().map(|(_, defect)| *defect).fold(0.0, f64::max);
    suitable().find(|(_, defect)| *defect >= ABOUT_AS_LARGE * largest).map(|(trial, _)| trial)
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
