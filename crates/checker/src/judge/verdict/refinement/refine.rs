//! Runs trials on ever finer grids, for as long as that is needed and affordable.

use std::sync::Arc;

use galilei_core::{Claim, SolveError, Verdict};

use super::rules::{End, Need, conclude, need};
use super::sequence::{Level, Sequence};
use super::{Conclusion, NoFinerCase, Refinable, Refining};
use crate::judge::measure::{Comparison, OriginalRun, Sample, Trial};
use crate::judge::subject::{AnyCase, ProblemOf, Stop};

const MOST_GRIDS: usize = 8;
/// A step costs a scripted solver about as much as this many cells do.
const STEP_OVERHEAD: f64 = 200.0;

const TOO_COSTLY: &str = "a finer grid would cost too much";

pub struct Refinement<C: AnyCase> {
    pub(crate) conclusion: Conclusion,
    pub(crate) samples: Vec<Sample>,
    /// The trial that shows the verdict best.
    pub(crate) witness: Trial<C>,
    /// How the solver failed in the witness's other frame, if it did.
    pub(crate) failure: Option<SolveError>,
}

enum Interruption<C: AnyCase> {
    End(End),
    Failure(Box<Trial<C>>, SolveError),
}

/// Refines these trials together until the rules are satisfied or the next grid costs too much.
pub(crate) fn refine<S: Refining>(
    subject: &S,
    trials: &[Trial<S::Case>],
    claim: Claim,
) -> Refinement<S::Case> {
    let mut grids = Sequence::new(trials[0].original.case.is_rough());
    let interruption = loop {
        let need = need(&grids, claim);
        if need == Need::Nothing || grids.grids() == MOST_GRIDS {
            break no_finer_grid("no finer grid is tried");
        }
        match measure_level(subject, trials, grids.grids(), need) {
            Ok(level) => grids.push(level),
            Err(interruption) => break interruption,
        }
    };
    let samples = grids.levels.iter().map(|level| level.sample.clone()).collect();
    match interruption {
        Interruption::End(end) => {
            let conclusion = conclude(&grids, &end, claim);
            let modes_each =
                grids.levels.last().map_or(1, |level| level.modes.len() / trials.len());
            let witness = trials[conclusion.mode / modes_each].clone();
            Refinement { conclusion, samples, witness, failure: None }
        }
        Interruption::Failure(witness, error) => {
            let conclusion = Conclusion::new(Verdict::Broken, None);
            Refinement { conclusion, samples, witness: *witness, failure: Some(error) }
        }
    }
}

fn no_finer_grid<C: AnyCase>(why: &str) -> Interruption<C> {
    Interruption::End(End::NoFinerGrid(why.into()))
}

fn cut_short<C: AnyCase>(stop: &Stop) -> Interruption<C> {
    Interruption::End(End::CutShort(match stop {
        Stop::Skipped(why) => why.to_string(),
        Stop::Failed(_) => format!("on a finer grid {}", stop.in_the_original_frame()),
    }))
}

/// The most cells times steps in one run.
fn most_work(need: Need, dimensions: usize) -> f64 {
    match (need, dimensions) {
        (Need::Nothing, _) => 0.0,
        (Need::Bound, 1) => 2.5e7,
        (Need::Bound, 2) => 1.2e7,
        (Need::Bound, _) => 5e6,
        (Need::Verdict, 1) => 2e8,
        (Need::Verdict, 2) => 1e8,
        (Need::Verdict, _) => 2.2e7,
        (Need::Minimum, _) => 4e9,
    }
}

/// The finer case of trials that share an original run, or why it is not allowed or not worth
/// its cost.
fn finer_case<S: Refining>(
    subject: &S,
    trials: &[Trial<S::Case>],
    halvings: usize,
    need: Need,
) -> Result<(S::Case, ProblemOf<S>), &'static str> {
    let is_affordable = |case: &S::Case| {
        let work = case.steps() as f64 * (case.points() as f64 + STEP_OVERHEAD);
        halvings == 0
            || (case.points() <= case.most_points() && work <= most_work(need, case.dimensions()))
    };
    subject.finer_case(trials, halvings, &is_affordable).map_err(|refusal| match refusal {
        NoFinerCase::TooCostly => TOO_COSTLY,
        NoFinerCase::Because(why) => why,
    })
}

fn measure_level<S: Refining>(
    subject: &S,
    trials: &[Trial<S::Case>],
    halvings: usize,
    need: Need,
) -> Result<Level, Interruption<S::Case>> {
    let mut groups = Vec::new();
    for group in trials.chunk_by(|a, b| Arc::ptr_eq(&a.original, &b.original)) {
        let (case, problem) = finer_case(subject, group, halvings, need).map_err(no_finer_grid)?;
        groups.push((group, case, problem));
    }
    let work =
        |(group, case, _): &(&[Trial<S::Case>], S::Case, _)| (1 + group.len()) as f64 * case.work();
    if groups.iter().map(work).sum::<f64>() > subject.work_left() {
        return Err(no_finer_grid(TOO_COSTLY));
    }
    let cells = groups[0].1.resolution();
    let sample = Sample { cells, defect: 0.0, mean: 0.0, floor: 0.0 };
    let mut level = Level { sample, threshold: 0.0, modes: Vec::new(), blurred: false };
    for (group, case, problem) in groups {
        let coarse = &group[0].original;
        let original = if halvings == 0 {
            coarse.clone()
        } else {
            let run = coarse.similar(subject, case, problem);
            Arc::new(run.map_err(|stop| cut_short(&stop))?)
        };
        for trial in group {
            let transform = subject.finer_frame(&trial.transform, halvings);
            let trial = Trial { original: original.clone(), transform, ..*trial };
            match trial.compare(subject) {
                Ok(found) if found.is_blind => {
                    return Err(no_finer_grid("the solver prints too few digits for a finer grid"));
                }
                Ok(found) => take_in(&mut level, &found, &original, &coarse.scales),
                Err(Stop::Failed(error)) => return Err(Interruption::Failure(trial.into(), error)),
                Err(stop) => return Err(cut_short(&stop)),
            }
        }
    }
    Ok(level)
}

fn take_in<C: Refinable>(
    level: &mut Level,
    found: &Comparison<C>,
    original: &OriginalRun<C>,
    coarse_scales: &[f64],
) {
    // Meshes that differ outright may never agree, though the solutions on them do.
    let nodes = if found.interpolation.is_some() { 0.0 } else { found.node_defect };
    let defect = found.field_defect.max(nodes);
    level.sample.mean = level.sample.mean.max(found.mean_defect).max(nodes);
    if defect >= level.sample.defect {
        (level.sample.defect, level.sample.floor) = (defect, found.floor);
        level.threshold = found.threshold;
        level.blurred = found.interpolation.is_some_and(|error| error > defect / 2.0);
    }
    // One scale for all grids: its own change with h would pass for a term of the defect.
    let mut defects = Vec::new();
    for (field, (scale, coarse_scale)) in original.scales.iter().zip(coarse_scales).enumerate() {
        defects.push(found.pointwise(original, field).map(|d| d * scale / coarse_scale).collect());
    }
    level.modes.extend(original.case.low_modes(&original.run.state, defects));
}
