//! Runs trials on ever finer grids, for as long as that is needed and affordable.

use std::sync::Arc;

use galilei_core::{Claim, Layout, Problem, SolveError, Transform, Verdict};

use super::rules::{Conclusion, End, Need, conclude, need};
use super::sequence::{Level, Sequence};
use crate::cases::{Case, family, stable_steps};
use crate::measure::{Comparison, RunAtRest, Sample, Solver, Stop, Trial};
use crate::settings::Declared;

const MOST_GRIDS: usize = 8;
/// A step costs a scripted solver about as much as this many cells do.
const STEP_OVERHEAD: f64 = 200.0;

/// Many particle codes compare every pair, so their work grows as the square of this.
const MOST_PARTICLES: usize = 1600;

const TOO_COSTLY: &str = "a finer grid would cost too much";

pub(crate) struct Refinement {
    pub(crate) conclusion: Conclusion,
    pub(crate) samples: Vec<Sample>,
    /// The trial that shows the verdict best.
    pub(crate) witness: Trial,
    /// How the solver failed in the witness's other frame, if it did.
    pub(crate) failure: Option<SolveError>,
}

enum Interruption {
    End(End),
    Failure(Box<Trial>, SolveError),
}

/// Refines these trials together until the rules are satisfied or the next grid costs too much.
pub(crate) fn refine(solver: &Solver, trials: &[Trial], claim: Claim) -> Refinement {
    let mut grids = Sequence::new(trials[0].rest.case.is_rough());
    let interruption = loop {
        let need = need(&grids, claim);
        if need == Need::Nothing || grids.grids() == MOST_GRIDS {
            break no_finer_grid("no finer grid is tried");
        }
        match measure_level(solver, trials, grids.grids(), need) {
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

fn no_finer_grid(why: &str) -> Interruption {
    Interruption::End(End::NoFinerGrid(why.into()))
}

fn cut_short(stop: &Stop) -> Interruption {
    Interruption::End(End::CutShort(match stop {
        Stop::Skipped(why) => (*why).into(),
        Stop::Failed(_) => format!("on a finer grid {}", stop.at_rest()),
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

fn finer_frame(trial: &Trial, halvings: usize) -> Transform {
    family(trial.transform.symmetry()).refined(&trial.transform, halvings)
}

/// The finer case of trials that share a run at rest, if it is allowed and worth its cost.
fn finer_case(
    declared: &Declared,
    trials: &[Trial],
    halvings: usize,
    need: Need,
) -> Result<(Case, Problem), Interruption> {
    let mut case = trials[0].rest.case.refined(declared.equation, halvings);
    if !declared.fits(&case.domain, case.steps) {
        return Err(no_finer_grid("the solver's sizes allow no finer grid"));
    }
    let afford = |case: &Case| {
        let work = case.steps as f64 * (case.domain.points() as f64 + STEP_OVERHEAD);
        let is_a_crowd =
            declared.grids.layout == Layout::Particles && case.domain.points() > MOST_PARTICLES;
        if halvings > 0 && (is_a_crowd || work > most_work(need, case.domain.dimensions())) {
            return Err(no_finer_grid(TOO_COSTLY));
        }
        Ok(())
    };
    afford(&case)?;
    let mut problem = case.problem(declared.equation);
    if declared.least_steps(&problem) > problem.steps as f64 {
        case.steps = stable_steps(declared, &problem, &[]) as usize;
        problem.steps = case.steps;
        afford(&case)?;
    }
    let exceeds = |problem: &Problem| declared.limit_exceeded_by(problem).is_some();
    let exceeds_there = |trial: &Trial| {
        exceeds(&declared.pose(&finer_frame(trial, halvings), trial.scheme_parameters, &problem))
    };
    if halvings > 0
        && declared.limits.has_ranges()
        && (exceeds(&problem) || trials.iter().any(exceeds_there))
    {
        return Err(no_finer_grid("on a finer grid the data leaves the solver's limits"));
    }
    Ok((case, problem))
}

fn measure_level(
    solver: &Solver,
    trials: &[Trial],
    halvings: usize,
    need: Need,
) -> Result<Level, Interruption> {
    let mut groups = Vec::new();
    for group in trials.chunk_by(|a, b| Arc::ptr_eq(&a.rest, &b.rest)) {
        let (case, problem) = finer_case(&solver.declared, group, halvings, need)?;
        groups.push((group, case, problem));
    }
    let work = |(group, case, _): &(&[Trial], Case, _)| (1 + group.len()) as f64 * case.work();
    if groups.iter().map(work).sum::<f64>() > solver.work_left() {
        return Err(no_finer_grid(TOO_COSTLY));
    }
    let cells = groups[0].1.domain.resolution();
    let sample = Sample { cells, defect: 0.0, mean: 0.0, floor: 0.0 };
    let mut level = Level { sample, threshold: 0.0, modes: Vec::new(), blurred: false };
    for (group, case, problem) in groups {
        let coarse = &group[0].rest;
        let rest = if halvings == 0 {
            coarse.clone()
        } else {
            let run = coarse.similar(solver, case, problem);
            Arc::new(run.map_err(|stop| cut_short(&stop))?)
        };
        for trial in group {
            let transform = finer_frame(trial, halvings);
            let trial = Trial { rest: rest.clone(), transform, ..*trial };
            match trial.compare(solver) {
                Ok(found) if found.is_blind => {
                    return Err(no_finer_grid("the solver prints too few digits for a finer grid"));
                }
                Ok(found) => take_in(&mut level, &found, &rest, &coarse.scales),
                Err(Stop::Failed(error)) => return Err(Interruption::Failure(trial.into(), error)),
                Err(stop) => return Err(cut_short(&stop)),
            }
        }
    }
    Ok(level)
}

fn take_in(level: &mut Level, found: &Comparison, rest: &RunAtRest, coarse_scales: &[f64]) {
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
    for (field, (scale, coarse_scale)) in rest.scales.iter().zip(coarse_scales).enumerate() {
        defects.push(found.pointwise(rest, field).map(|d| d * scale / coarse_scale).collect());
    }
    level.modes.extend(rest.case.domain.low_modes(&rest.run.state, defects));
}
