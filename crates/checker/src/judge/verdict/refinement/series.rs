//! Runs trials on the grids of a ladder, one grid at a time.

use std::sync::Arc;

use galilei_core::SolveError;

use super::rules::{End, Need};
use super::sequence::{Level, Sequence};
use super::{Ladder, NoFinerCase, Refinable, Refining, Rung, Runs};
use crate::judge::measure::{Comparison, OriginalRun, Sample, Trial};
use crate::judge::subject::{AnyCase, Stop};

/// A step costs a scripted solver about as much as this many cells do.
const STEP_OVERHEAD: f64 = 200.0;

const TOO_COSTLY: &str = "a finer grid would cost too much";

/// Why a grid was not measured.
pub(super) enum Interruption<C: AnyCase> {
    End(End),
    /// The solver failed in the other frame of this trial.
    Failure(Box<Trial<C>>, SolveError),
}

impl<C: AnyCase> Interruption<C> {
    pub(super) fn no_finer_grid(why: &str) -> Self {
        Self::End(End::NoFinerGrid(why.into()))
    }

    fn cut_short(stop: &Stop) -> Self {
        Self::End(End::CutShort(match stop {
            Stop::Skipped(why) => why.to_string(),
            Stop::Failed(_) => format!("on a finer grid {}", stop.in_the_original_frame()),
        }))
    }
}

/// Trials that are refined together, and their defects so far.
pub(super) struct Series<'a, S: Refining> {
    pub(super) subject: &'a S,
    pub(super) trials: &'a [Trial<S::Case>],
    pub(super) ladder: Ladder,
    pub(super) grids: Sequence,
}

impl<'a, S: Refining> Series<'a, S> {
    pub(super) fn new(subject: &'a S, trials: &'a [Trial<S::Case>], ladder: Ladder) -> Self {
        Self { subject, trials, ladder, grids: Sequence::new(trials[0].original.case.is_rough()) }
    }

    pub(super) fn add_a_grid(&mut self, need: Need) -> Result<(), Interruption<S::Case>> {
        let level = self.measure(self.ladder, self.grids.grids(), need)?;
        self.grids.push(level);
        Ok(())
    }

    /// Measures the nth grid of any ladder. Each defect is scaled to the duration of its own case,
    /// so that short runs and whole ones can be compared.
    pub(super) fn measure(
        &self,
        ladder: Ladder,
        grid: usize,
        need: Need,
    ) -> Result<Level, Interruption<S::Case>> {
        let (subject, mut groups, mut work) = (self.subject, Vec::new(), 0.0);
        for group in self.trials.chunk_by(|a, b| Arc::ptr_eq(&a.original, &b.original)) {
            let rung = self.rung(group, ladder, grid, need).map_err(Interruption::no_finer_grid)?;
            work += (1 + group.len()) as f64 * rung.case.work();
            groups.push((group, rung));
        }
        if work > subject.work_left() {
            return Err(Interruption::no_finer_grid(TOO_COSTLY));
        }

        let first = &groups[0].1.case;
        let sample = Sample { cells: first.resolution(), defect: 0.0, mean: 0.0, floor: 0.0 };
        let spacing = self.trials[0].original.case.fineness() / first.fineness();
        let mut level =
            Level { sample, spacing, threshold: 0.0, modes: Vec::new(), blurred: false };
        for (group, Rung { case, problem, frames }) in groups {
            let coarse = &group[0].original;
            let original = if case == coarse.case {
                coarse.clone()
            } else {
                let run = coarse.similar(subject, case, problem);
                Arc::new(run.map_err(|stop| Interruption::cut_short(&stop))?)
            };
            for (trial, transform) in group.iter().zip(frames) {
                let trial = trial.on(original.clone(), transform);
                match trial.as_screened(subject) {
                    Ok(found) if found.is_blind => {
                        return Err(Interruption::no_finer_grid(
                            "the solver prints too few digits for a finer grid",
                        ));
                    }
                    Ok(found) => take_in(&mut level, &found, &original, coarse),
                    Err(Stop::Failed(error)) => {
                        return Err(Interruption::Failure(trial.into(), error));
                    }
                    Err(stop) => return Err(Interruption::cut_short(&stop)),
                }
            }
        }
        Ok(level)
    }

    /// The rung of trials that share an original run, or why it is not allowed or not worth its cost.
    fn rung(
        &self,
        group: &[Trial<S::Case>],
        ladder: Ladder,
        grid: usize,
        need: Need,
    ) -> Result<Rung<S::Case>, &'static str> {
        let is_affordable = |case: &S::Case| {
            // In three dimensions, runs of a few steps would reach grids that fill the memory. So the
            // leading ones go no further there than whole runs would.
            let share = match ladder.runs {
                Runs::Covering(_) if case.dimensions() == 3 => {
                    case.duration() / group[0].original.case.duration()
                }
                _ => 1.0,
            };
            let work = case.steps() as f64 / share * (case.points() as f64 + STEP_OVERHEAD);
            grid == 0
                || (case.points() <= case.most_points()
                    && work <= most_work(need, case.dimensions()))
        };
        self.subject.rung(group, ladder, grid, &is_affordable).map_err(|refusal| match refusal {
            NoFinerCase::TooCostly => TOO_COSTLY,
            NoFinerCase::Because(why) => why,
        })
    }

    /// The trial whose modes include this one.
    pub(super) fn trial_of(&self, mode: usize) -> &'a Trial<S::Case> {
        let modes_each =
            self.grids.levels.last().map_or(1, |level| level.modes.len() / self.trials.len());
        &self.trials[mode / modes_each]
    }
}

/// The most cells times steps in one run.
fn most_work(need: Need, dimensions: usize) -> f64 {
    match (need, dimensions) {
        (Need::Nothing, _) => 0.0,
        (Need::Slight, 1 | 2) => 3e6,
        (Need::Slight, _) => 1e6,
        (Need::Bound, 1) => 2.5e7,
        (Need::Bound, 2) => 1.2e7,
        (Need::Bound, _) => 5e6,
        (Need::Verdict, 1) => 2e8,
        (Need::Verdict, 2) => 1e8,
        (Need::Verdict, _) => 2.2e7,
        (Need::Minimum, _) => 4e9,
    }
}

fn take_in<C: Refinable>(
    level: &mut Level,
    found: &Comparison<C>,
    original: &OriginalRun<C>,
    coarse: &OriginalRun<C>,
) {
    let to_its_duration = coarse.case.duration() / original.case.duration();
    // Meshes that differ outright may never agree, though the solutions on them do.
    let nodes = if found.interpolation.is_some() { 0.0 } else { found.node_defect };
    let defect = to_its_duration * found.field_defect.max(nodes);
    level.sample.mean = level.sample.mean.max(to_its_duration * found.mean_defect.max(nodes));
    if defect >= level.sample.defect {
        (level.sample.defect, level.sample.floor) = (defect, to_its_duration * found.floor);
        level.threshold = to_its_duration * found.threshold;
        level.blurred =
            found.interpolation.is_some_and(|error| to_its_duration * error > defect / 2.0);
    }

    // One scale for all grids: its own change with h would pass for a term of the defect.
    let mut defects = Vec::new();
    for (field, (scale, coarse_scale)) in original.scales.iter().zip(&coarse.scales).enumerate() {
        let factor = to_its_duration * scale / coarse_scale;
        defects.push(found.pointwise(original, field).map(|d| factor * d).collect());
    }
    level.modes.extend(original.case.low_modes(&original.run.state, defects));
}
