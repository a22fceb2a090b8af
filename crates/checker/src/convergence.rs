//! Reads a sequence of ever finer grids: does the defect vanish, and is another grid needed?

use galilei_core::{Claim, SolveError, Verdict};

use crate::compare::Trial;
use crate::extrapolate::{self, METHODS, distance, norm};
use crate::support::small;
use crate::{Limit, Sample};

const LEAST_GRIDS: usize = 3;
const DEFAULT_GRIDS: usize = 4;
/// Refinement stops once the limit is below this share of the defect on the finest default grid.
const NEGLIGIBLE: f64 = 0.0025;
/// A limit above this share of that defect is worth a costly grid.
const FAINT: f64 = 0.0125;
/// Successive estimates of a false limit differ by more than its size; these agree.
const CLOSE: f64 = 0.15;
/// A defect that falls more slowly than this is not taken to vanish.
const LEAST_ORDER: f64 = 0.35;
/// Below this order, the coarse grids may be misleading.
const CLEAR_ORDER: f64 = 0.7;

/// Whether a measured order meets a claimed one. Orders from finite grids fall a little short.
pub(crate) fn reaches(order: f64, claimed: f64) -> bool {
    order >= claimed - (0.125 * claimed).max(0.2)
}

/// One level of refinement, over all the trials.
pub(crate) struct Rung {
    pub(crate) sample: Sample,
    pub(crate) threshold: f64,
    /// The low modes of each trial's defect, end to end.
    pub(crate) modes: Vec<f64>,
    /// Whether interpolation between the two meshes could account for the defect.
    pub(crate) blurred: bool,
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
pub(crate) enum Need {
    Nothing,
    /// It would only tighten the bound on the limit.
    Bound,
    Verdict,
    Minimum,
}

pub(crate) struct Ladder {
    rungs: Vec<Rung>,
    /// The limit that each three successive rungs point to, by the method that is steadiest.
    limits: Vec<Vec<f64>>,
    rough: bool,
}

impl Ladder {
    pub(crate) fn new(rough: bool) -> Self {
        Self { rungs: Vec::new(), limits: Vec::new(), rough }
    }

    pub(crate) fn grids(&self) -> usize {
        self.rungs.len()
    }

    pub(crate) fn samples(&self) -> Vec<Sample> {
        self.rungs.iter().map(|rung| rung.sample.clone()).collect()
    }

    pub(crate) fn push(&mut self, rung: Rung) {
        self.rungs.push(rung);
        let by_method: Vec<_> = self
            .rungs
            .array_windows()
            .map(|[a, b, c]| extrapolate::limits([&a.modes, &b.modes, &c.modes]))
            .collect();
        let last_change = |method: &usize| match &by_method[..] {
            [.., before, after] => distance(&before[*method], &after[*method]),
            _ => 0.0,
        };
        let steadiest =
            (0..METHODS).min_by(|a, b| last_change(a).total_cmp(&last_change(b))).unwrap_or(0);
        self.limits = by_method
            .into_iter()
            .map(|mut limits| std::mem::take(&mut limits[steadiest]))
            .collect();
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
            && (self.drift(0) <= 0.03 || self.drift(0) <= CLOSE && self.drift(1) <= 0.75)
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

    /// The limit is as large as a fault that must be found, and has not been seen to fall fast.
    fn limit_could_be_a_fault(&self) -> bool {
        let large = self.limit_size() > FAINT * self.rungs[DEFAULT_GRIDS - 1].sample.defect;
        large && !self.rough && (self.rungs.len() == DEFAULT_GRIDS || self.drift(0) <= 1.0)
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

    pub(crate) fn need(&self, claim: Claim) -> Need {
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
            || decisive && self.limit_could_be_a_fault()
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

    /// `stopped` says why there is no finer grid.
    pub(crate) fn conclude(self, trials: &[Trial], stopped: &str, cut_short: bool) -> Refinement {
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
        // With no finer grid to be had, two estimates that agree closely must do.
        let settled = self.limit_is_above_round_off() && self.drift(0) <= CLOSE;
        if let Some((mode, steady)) = self.steady_mode().filter(|_| !settled) {
            (telling, limit) = (Some(mode), Some(steady));
        }
        let cut_short = cut_short || self.rungs.len() < LEAST_GRIDS;
        let (verdict, reason) = match limit {
            Some(Limit { value, uncertainty }) if settled || self.steady_mode().is_some() => (
                Verdict::Broken,
                Some(format!(
                    "as h → 0 the defect tends to {} ± {}",
                    small(value),
                    small(uncertainty)
                )),
            ),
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
            samples: self.samples(),
            failure: None,
        }
    }
}
