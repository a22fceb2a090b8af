//! The second question of a symmetry: does the defect vanish under refinement?

use std::sync::Arc;

use galilei_core::{Claim, SolveError, Transform, Verdict};

use crate::baseline::Baseline;
use crate::case::Case;
use crate::compare::Trial;
use crate::extrapolate::{self, Basis, distance, norm};
use crate::lab::{Lab, Stop};
use crate::plan::timing::{self, stable_steps};
use crate::plan::transforms::carried_over;
use crate::screen::OUT_OF_TIME;
use crate::support::small;
use crate::{Limit, Sample};

const LEAST_GRIDS: usize = 3;
const DEFAULT_GRIDS: usize = 4;
const MOST_GRIDS: usize = 8;
const MOST_FIRST_CELLS: usize = 160;
/// Refinement stops once the limit is below this share of the defect on the finest default grid.
const NEGLIGIBLE: f64 = 0.0025;
/// A defect that falls more slowly than this is not taken to vanish.
const LEAST_ORDER: f64 = 0.35;
/// Below this order, the coarse grids may be misleading.
const CLEAR_ORDER: f64 = 0.7;
/// A step costs a scripted solver about as much as this many cells do.
const STEP_OVERHEAD: f64 = 200.0;

/// Whether a measured order meets a claimed one. Orders from finite grids fall a little short.
pub(crate) fn reaches(order: f64, claimed: f64) -> bool {
    order >= claimed - (0.125 * claimed).max(0.2)
}

/// One level of refinement, over all the trials.
struct Rung {
    sample: Sample,
    threshold: f64,
    /// The low modes of each trial's defect, end to end.
    modes: Vec<f64>,
    /// Whether interpolation between the two meshes could account for the defect.
    blurred: bool,
}

pub(crate) struct Refinement {
    pub(crate) verdict: Verdict,
    pub(crate) order: Option<f64>,
    pub(crate) limit: Option<Limit>,
    pub(crate) reason: Option<String>,
    pub(crate) samples: Vec<Sample>,
    /// The trial that shows the verdict best.
    pub(crate) witness: Trial,
    /// How the solver failed in the witness's other frame, if it did.
    pub(crate) failure: Option<SolveError>,
}

/// How much the next grid is worth.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Need {
    Nothing,
    /// It would only tighten the bound on the limit.
    Bound,
    Verdict,
    Minimum,
}

impl Need {
    /// The most cells times steps in one run.
    fn work(self, dimensions: usize) -> f64 {
        match (self, dimensions) {
            (Self::Nothing, _) => 0.0,
            (Self::Bound, 1) => 2.5e7,
            (Self::Bound, _) => 2.5e6,
            (Self::Verdict, 1) => 2e8,
            (Self::Verdict, _) => 6e7,
            (Self::Minimum, _) => 4e9,
        }
    }
}

enum Interruption {
    Unavailable(String),
    Failure(Trial, SolveError),
}

/// Refines these trials together until the answer is settled or the next grid costs too much.
pub(crate) fn refine(lab: &Lab, trials: &[Trial], claim: Claim) -> Refinement {
    let (mut ladder, mut stopped) =
        (Ladder { rough: trials[0].base.case.is_rough(), ..Ladder::default() }, None);
    while ladder.rungs.len() < MOST_GRIDS && ladder.need(claim) > Need::Nothing {
        match climb(lab, trials, ladder.rungs.len(), ladder.need(claim)) {
            Ok(rung) => ladder.push(rung),
            Err(Interruption::Unavailable(reason)) => {
                stopped = Some(reason);
                break;
            }
            Err(Interruption::Failure(witness, error)) => {
                let samples = ladder.rungs.iter().map(|rung| rung.sample.clone()).collect();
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
    ladder.conclude(trials, stopped)
}

/// Where the refinement of a trial starts. A large grid of the user's is far too fine to refine
/// further, so its data starts again from a coarse one.
pub(crate) fn first_rung(lab: &Lab, trial: &Trial) -> Trial {
    let (given, mut case) = (&trial.base.case, trial.base.case.clone());
    if case.axes.len() > 1 || case.axes[0].cells <= MOST_FIRST_CELLS {
        return trial.clone();
    }
    case.axes[0].cells = lab.settings.limits.sizes_near(64..=64)[0];
    if case.axes == given.axes || timing::choose(lab, &mut case, 1.0, 0).is_err() {
        return trial.clone();
    }
    let transform = carried_over(&trial.transform, given, &case);
    let admitted = lab.admits(&lab.pose(&transform, trial.own, &lab.problem(&case)));
    let base = admitted.then(|| Baseline::probed(lab, case).ok()).flatten();
    base.map_or_else(
        || trial.clone(),
        |base| Trial { base: Arc::new(base), transform, own: trial.own },
    )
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
                    Stop::OutOfTime => unavailable(OUT_OF_TIME),
                    Stop::Failed(error) => {
                        unavailable(&format!("on a finer grid the solver failed at rest: {error}"))
                    }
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
                Stop::OutOfTime => unavailable(OUT_OF_TIME),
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

#[derive(Default)]
struct Ladder {
    rungs: Vec<Rung>,
    /// The limit that each three successive rungs point to.
    limits: Vec<Vec<f64>>,
    rough: bool,
}

impl Ladder {
    fn push(&mut self, rung: Rung) {
        self.rungs.push(rung);
        if let [.., coarse, middle, fine] = &self.rungs[..] {
            self.limits.push(extrapolate::limit([&coarse.modes, &middle.modes, &fine.modes]));
        }
    }

    fn at_floor(&self) -> bool {
        self.rungs.len() > 1
            && self.rungs.last().is_some_and(|rung| rung.sample.defect <= rung.threshold)
    }

    /// The slope over the last three grids that stand clear of round-off.
    fn slope(&self, norm: fn(&Sample) -> f64) -> Option<f64> {
        let clear =
            self.rungs.len() - usize::from(self.at_floor() && self.rungs.len() > LEAST_GRIDS);
        let [first, .., last] = &self.rungs[clear.saturating_sub(3)..clear] else { return None };
        let size = |rung: &Rung| norm(&rung.sample).max(rung.sample.floor);
        Some((size(first) / size(last)).log2() / (clear.min(3) - 1) as f64)
    }

    /// In the L1 norm: limiters clip extrema, which holds the largest defect to order 4/3.
    fn order(&self) -> Option<f64> {
        self.slope(|sample| sample.mean)
    }

    /// The defect must vanish in every cell, not only on average.
    fn slowest_order(&self) -> f64 {
        self.order()
            .zip(self.slope(|sample| sample.defect))
            .map_or(0.0, |(mean, most)| mean.min(most))
    }

    /// How far the estimate of the limit moved, `back` grids ago, as a share of the latest.
    fn drift(&self, back: usize) -> f64 {
        match &self.limits[..self.limits.len().saturating_sub(back)] {
            [.., before, after] => distance(before, after) / self.limit_size(),
            _ => f64::INFINITY,
        }
    }

    fn limit_size(&self) -> f64 {
        self.limits.last().map_or(f64::INFINITY, |limit| norm(limit))
    }

    fn limit_is_above_round_off(&self) -> bool {
        self.rungs.last().is_some_and(|rung| self.limit_size() > rung.threshold)
    }

    /// A mode that has kept its value over four grids, whatever the others did.
    fn steady_mode(&self) -> Option<(usize, Limit)> {
        let [.., a, b, c, d] = &self.rungs[..] else { return None };
        let steady = (0..d.modes.len()).filter(|&m| {
            let near = |rung: &Rung, share: f64| {
                (rung.modes[m] - d.modes[m]).abs() <= share * d.modes[m].abs()
            };
            d.modes[m].abs() > d.threshold && near(c, 0.02) && near(b, 0.05) && near(a, 0.15)
        });
        let largest = steady.max_by(|&m, &n| d.modes[m].abs().total_cmp(&d.modes[n].abs()))?;
        Some((
            largest,
            Limit {
                value: d.modes[largest].abs(),
                uncertainty: (c.modes[largest] - d.modes[largest]).abs(),
            },
        ))
    }

    fn limit_is_settled(&self) -> bool {
        self.limit_is_above_round_off()
            && (self.drift(0) <= 0.03 || self.drift(0) <= 0.15 && self.drift(1) <= 0.75)
    }

    fn norm_has_stalled(&self) -> bool {
        let [.., a, b, c, d] = &self.rungs[..] else { return false };
        [[a, b], [b, c], [c, d]]
            .iter()
            .all(|[coarse, fine]| fine.sample.defect > 0.9 * coarse.sample.defect)
    }

    fn persists(&self) -> bool {
        self.limit_is_settled() || self.steady_mode().is_some() || self.norm_has_stalled()
    }

    /// The estimates of the limit nearly agree, but not well enough to be sure.
    fn limit_is_suspect(&self) -> bool {
        self.limit_is_above_round_off() && self.drift(0) <= 0.4
    }

    /// The next term of the error leaves a false limit, which falls in its turn and can be
    /// extrapolated away.
    fn limit_is_negligible(&self) -> bool {
        let twice = match &self.limits[..] {
            [.., coarse, middle, fine] => norm(&extrapolate::limit([coarse, middle, fine])),
            _ => f64::INFINITY,
        };
        self.limit_size().min(twice) <= NEGLIGIBLE * self.rungs[DEFAULT_GRIDS - 1].sample.defect
    }

    fn need(&self, claim: Claim) -> Need {
        let order = self.order().unwrap_or(0.0);
        // A claim of exactness has failed already, and refinement only describes the failure.
        let decisive = claim.weakest_verdict() >= Verdict::Convergent;
        if self.at_floor() || self.persists() {
            Need::Nothing
        } else if self.rungs.len() < LEAST_GRIDS {
            Need::Minimum
        } else if self.rungs.len() < DEFAULT_GRIDS
            || self.slowest_order() < CLEAR_ORDER
            || self.limit_is_suspect()
            || matches!(claim, Claim::ConvergentAt(claimed) if !reaches(order, claimed))
        {
            if decisive { Need::Verdict } else { Need::Bound }
        } else if decisive
            && !self.rough
            && self.limit_is_above_round_off()
            && !self.limit_is_negligible()
        {
            Need::Bound
        } else {
            Need::Nothing
        }
    }

    fn conclude(self, trials: &[Trial], stopped: Option<String>) -> Refinement {
        let order = self.order();
        let falls = self.slowest_order() >= LEAST_ORDER;
        let mut limit = self.limits.last().filter(|_| !self.at_floor()).map(|_| {
            let value = self.limit_size();
            Limit {
                value,
                uncertainty: if self.drift(0).is_finite() { value * self.drift(0) } else { value },
            }
        });
        let mut telling = self.limits.last().and_then(|limit| {
            (0..limit.len()).max_by(|&m, &n| limit[m].abs().total_cmp(&limit[n].abs()))
        });
        if let Some((mode, steady)) = self.steady_mode().filter(|_| !self.limit_is_settled()) {
            (telling, limit) = (Some(mode), Some(steady));
        }
        let stopped = stopped.unwrap_or_else(|| "no finer grid is tried".into());
        let cut_short = self.rungs.len() < LEAST_GRIDS
            || stopped == OUT_OF_TIME
            || stopped.contains("failed at rest");
        let (verdict, reason) = match limit {
            Some(Limit { value, uncertainty })
                if self.limit_is_settled() || self.steady_mode().is_some() =>
            {
                (
                    Verdict::Broken,
                    Some(format!(
                        "as h → 0 the defect tends to {} ± {}",
                        small(value),
                        small(uncertainty)
                    )),
                )
            }
            _ if !self.at_floor()
                && !self.persists()
                && (cut_short || falls && self.limit_is_suspect()) =>
            {
                (
                    Verdict::Inconclusive,
                    Some(format!(
                        "it is not exact, and whether the defect vanishes is undecided: {stopped}"
                    )),
                )
            }
            _ if falls && self.rungs.len() < LEAST_GRIDS => (
                Verdict::Convergent,
                Some("the defect falls to round-off at once, so it has no order".into()),
            ),
            _ if falls => (Verdict::Convergent, None),
            _ => {
                limit = None;
                (Verdict::Broken, Some("the defect does not fall under refinement".into()))
            }
        };
        let blurred =
            verdict == Verdict::Convergent && self.rungs.last().is_some_and(|rung| rung.blurred);
        let modes_each = self.rungs.last().map_or(1, |rung| rung.modes.len() / trials.len());
        Refinement {
            verdict,
            order: order.filter(|_| {
                verdict == Verdict::Convergent && !blurred && self.rungs.len() >= LEAST_GRIDS
            }),
            limit,
            reason: if blurred {
                Some("the meshes differ, and the defect is within the error of interpolating between them".into())
            } else {
                reason
            },
            witness: trials[telling.map_or(0, |mode| mode / modes_each)].clone(),
            samples: self.rungs.into_iter().map(|rung| rung.sample).collect(),
            failure: None,
        }
    }
}
