//! Runs trials on ever finer grids, for as long as that is needed and affordable.

use std::sync::Arc;

use galilei_core::{Claim, SolveError, Transform, Verdict};

use crate::Sample;
use crate::baseline::Baseline;
use crate::case::Case;
use crate::compare::Trial;
use crate::convergence::{Ladder, Need, Refinement, Rung};
use crate::extrapolate::Basis;
use crate::lab::{Lab, Stop};
use crate::plan::timing::stable_steps;
use crate::screen::OUT_OF_TIME;

const MOST_GRIDS: usize = 8;
/// A step costs a scripted solver about as much as this many cells do.
const STEP_OVERHEAD: f64 = 200.0;

impl Need {
    /// The most cells times steps in one run.
    fn work(self, dimensions: usize) -> f64 {
        match (self, dimensions) {
            (Self::Nothing, _) => 0.0,
            (Self::Bound, 1) => 2.5e7,
            (Self::Bound, _) => 1.2e7,
            (Self::Verdict, 1) => 2e8,
            (Self::Verdict, _) => 1e8,
            (Self::Minimum, _) => 4e9,
        }
    }
}

enum Interruption {
    /// There is no finer grid to be had, so those in hand must decide.
    Unavailable(String),
    /// A finer grid was needed and tried, but gave no answer.
    CutShort(String),
    Failure(Trial, SolveError),
}

/// Refines these trials together until the answer is settled or the next grid costs too much.
pub(crate) fn refine(lab: &Lab, trials: &[Trial], claim: Claim) -> Refinement {
    let mut ladder = Ladder::new(trials[0].base.case.is_rough());
    while ladder.grids() < MOST_GRIDS && ladder.need(claim) > Need::Nothing {
        match climb(lab, trials, ladder.grids(), ladder.need(claim)) {
            Ok(rung) => ladder.push(rung),
            Err(Interruption::Unavailable(reason)) => {
                return ladder.conclude(trials, &reason, false);
            }
            Err(Interruption::CutShort(reason)) => return ladder.conclude(trials, &reason, true),
            Err(Interruption::Failure(witness, error)) => {
                let samples = ladder.samples();
                return Refinement {
                    verdict: Verdict::Broken,
                    order: None,
                    limit: None,
                    reason: None,
                    samples,
                    witness,
                    failure: Some(error),
                };
            }
        }
    }
    ladder.conclude(trials, "no finer grid is tried", false)
}

/// The case with 2^level times the cells. Steps follow h, or h² if the equation has a higher
/// derivative, so that errors in space and in time shrink together.
pub(crate) fn refined(lab: &Lab, case: &Case, level: usize) -> Case {
    let mut fine = case.clone();
    fine.axes.iter_mut().for_each(|span| span.cells <<= level);
    let parabolic = lab.equation.step_rule.limits.iter().len() > 0;
    fine.steps = case.steps.saturating_mul(1 << (level * (1 + usize::from(parabolic))));
    fine
}

/// A roll keeps its distance, and stays odd if it was.
pub(crate) fn refined_transform(transform: &Transform, level: usize) -> Transform {
    match transform {
        Transform::CellShift(cells) => {
            Transform::CellShift(cells.map(|count| count.saturating_mul(1 << level) | count & 1))
        }
        Transform::Composite(parts) => {
            Transform::Composite(parts.iter().map(|part| refined_transform(part, level)).collect())
        }
        other => other.clone(),
    }
}

fn climb(lab: &Lab, trials: &[Trial], level: usize, need: Need) -> Result<Rung, Interruption> {
    let unavailable = |reason: &str| Interruption::Unavailable(reason.into());
    let too_costly = |case: &Case| {
        level > 0
            && case.steps as f64 * (case.cells() as f64 + STEP_OVERHEAD)
                > need.work(case.axes.len())
    };
    let mut groups = Vec::new();
    for group in trials.chunk_by(|a, b| Arc::ptr_eq(&a.base, &b.base)) {
        let mut case = refined(lab, &group[0].base.case, level);
        if !lab.fits(&case) {
            return Err(unavailable("the solver's sizes allow no finer grid"));
        }
        let mut problem = if too_costly(&case) { None } else { Some(lab.problem(&case)) };
        if let Some(problem) =
            problem.as_mut().filter(|problem| lab.least_steps(problem) > problem.steps as f64)
        {
            case.steps = stable_steps(lab, problem, &[]) as usize;
            problem.steps = case.steps;
        }
        let problem = problem
            .filter(|_| !too_costly(&case))
            .ok_or_else(|| unavailable("a finer grid would cost too much"))?;
        let limits = &lab.settings.limits;
        let mut frames = group.iter().map(|trial| {
            lab.pose(&refined_transform(&trial.transform, level), trial.own, &problem)
        });
        if limits.has_ranges()
            && level > 0
            && frames
                .any(|posed| limits.exceeded_by(&posed).or(limits.exceeded_by(&problem)).is_some())
        {
            return Err(unavailable("on a finer grid the data leaves the solver's limits"));
        }
        groups.push((group, case, problem));
    }

    let mut rung = Rung {
        sample: Sample { cells: groups[0].1.axes[0].cells, defect: 0.0, mean: 0.0, floor: 0.0 },
        threshold: 0.0,
        modes: Vec::new(),
        blurred: false,
    };
    for (group, case, problem) in groups {
        let coarse = &group[0].base;
        let base = match level {
            0 => coarse.clone(),
            _ => Arc::new(Baseline::unprobed(lab, case, problem, coarse.amplification).map_err(
                |stop| match stop {
                    Stop::OutOfTime => Interruption::CutShort(OUT_OF_TIME.into()),
                    Stop::Failed(error) => Interruption::CutShort(format!(
                        "on a finer grid the solver failed at rest: {error}"
                    )),
                },
            )?),
        };
        let highest_mode = if base.rest.axes.len() == 1 { 4 } else { 2 };
        let bases: Vec<Basis> =
            base.rest.axes.iter().map(|axis| Basis::new(axis, highest_mode)).collect();
        for trial in group {
            let trial = Trial {
                base: base.clone(),
                transform: refined_transform(&trial.transform, level),
                own: trial.own,
            };
            let found = trial.compare(lab).map_err(|stop| match stop {
                Stop::OutOfTime => Interruption::CutShort(OUT_OF_TIME.into()),
                Stop::Failed(error) => Interruption::Failure(trial.clone(), error),
            })?;
            // Meshes that differ outright may never agree, though the solutions on them do.
            let nodes = if found.resampling.is_some() { 0.0 } else { found.node_defect };
            let defect = found.field_defect.max(nodes);
            rung.sample.mean = rung.sample.mean.max(found.mean_defect).max(nodes);
            if defect >= rung.sample.defect {
                (rung.sample.defect, rung.sample.floor, rung.threshold) =
                    (defect, found.floor, found.threshold);
                rung.blurred = found.resampling.is_some_and(|error| error > defect / 2.0);
            }
            for (field, (scale, coarse_scale)) in base.scales.iter().zip(&coarse.scales).enumerate()
            {
                // One scale for all grids: its own change with h would pass for a term of the defect.
                let defect = found
                    .pointwise(&base, field)
                    .map(|value| value * scale / coarse_scale)
                    .collect();
                rung.modes.extend(
                    bases
                        .iter()
                        .rev()
                        .fold(defect, |values: Vec<f64>, basis| basis.project(&values)),
                );
            }
        }
    }
    Ok(rung)
}
