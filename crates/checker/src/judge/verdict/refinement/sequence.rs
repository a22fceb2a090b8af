//! The defects on a sequence of ever finer grids, and the numbers that follow from them.

use super::extrapolate::{self, HALVED, METHODS, distance, norm};
use crate::judge::measure::Sample;

/// Extrapolation and the order each take this many grids.
pub(super) const LEAST_GRIDS: usize = 3;

/// One grid, over all the trials that are refined.
pub(super) struct Level {
    pub(super) sample: Sample,
    /// Its h, as a share of that of the case itself.
    pub(super) spacing: f64,
    /// The largest defect that is still round-off.
    pub(super) threshold: f64,
    /// The low modes of each trial's defect, end to end.
    pub(super) modes: Vec<f64>,
    /// Whether interpolation between the two meshes could account for the defect.
    pub(super) blurred: bool,
}

impl Level {
    /// The power of h by which a norm falls from a coarser level to this one.
    pub(super) fn order_since(&self, coarser: &Self, norm: fn(&Sample) -> f64) -> f64 {
        let size = |level: &Self| norm(&level.sample).max(level.sample.floor);
        (size(coarser) / size(self)).ln() / (coarser.spacing / self.spacing).ln()
    }

    pub(super) fn is_round_off(&self) -> bool {
        self.sample.defect <= self.threshold
    }
}

fn limits_of(levels: &[Level; 3]) -> [Vec<f64>; METHODS] {
    let levels = levels.each_ref();
    extrapolate::limits(levels.map(|level| &level.modes[..]), levels.map(|level| level.spacing))
}

pub(super) struct Sequence {
    pub(super) levels: Vec<Level>,
    /// Whether the data has jumps, so that the modes converge too unevenly to be extrapolated far.
    pub(super) rough: bool,
    /// The limit that each three successive levels point to, by the method that is steadiest.
    limits: Vec<Vec<f64>>,
}

impl Sequence {
    pub(super) fn new(rough: bool) -> Self {
        Self { levels: Vec::new(), rough, limits: Vec::new() }
    }

    pub(super) fn grids(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn push(&mut self, level: Level) {
        self.levels.push(level);
        let mut by_method = vec![Vec::new(); METHODS];
        for three in self.levels.array_windows() {
            for (estimates, limit) in by_method.iter_mut().zip(limits_of(three)) {
                estimates.push(limit);
            }
        }
        let last_change = |estimates: &Vec<Vec<f64>>| match &estimates[..] {
            [.., before, after] => distance(before, after),
            _ => 0.0,
        };
        let steadiest =
            by_method.into_iter().min_by(|a, b| last_change(a).total_cmp(&last_change(b)));
        self.limits = steadiest.unwrap_or_default();
    }

    /// Whether refinement has taken the defect down to round-off.
    pub(super) fn reached_the_floor(&self) -> bool {
        matches!(&self.levels[..], [_, .., last] if last.is_round_off())
    }

    /// Whether the mean defect has sunk into the noise, as with few printed digits, so that it has no
    /// order any more. The largest may still be above it.
    pub(super) fn mean_reached_the_floor(&self) -> bool {
        matches!(&self.levels[..], [_, .., last] if last.sample.mean <= last.sample.floor)
    }

    /// In the L1 norm: limiters clip extrema, which holds the largest defect to order 4/3.
    pub(super) fn order(&self) -> Option<f64> {
        self.slope(|sample| sample.mean)
    }

    /// The same for the largest defect.
    pub(super) fn order_of_the_largest(&self) -> Option<f64> {
        self.slope(|sample| sample.defect)
    }

    /// The defect must vanish in every cell, not only on average.
    pub(super) fn slowest_order(&self) -> f64 {
        match (self.order(), self.order_of_the_largest()) {
            (Some(of_the_mean), Some(of_the_largest)) => of_the_mean.min(of_the_largest),
            _ => 0.0,
        }
    }

    /// The slope over the last three grids that stand clear of round-off.
    fn slope(&self, norm: fn(&Sample) -> f64) -> Option<f64> {
        let mut clear = &self.levels[..];
        if self.reached_the_floor() && clear.len() > LEAST_GRIDS {
            clear = &clear[..clear.len() - 1];
        }
        let used = &clear[clear.len().saturating_sub(LEAST_GRIDS)..];
        let [first, .., last] = used else { return None };
        Some(last.order_since(first, norm))
    }

    /// The order of the mean defect from each grid to the next.
    pub(super) fn orders(&self) -> Vec<f64> {
        let steps = self.levels.array_windows();
        steps.map(|[coarse, fine]| fine.order_since(coarse, |sample| sample.mean)).collect()
    }

    /// The last of those.
    pub(super) fn last_order(&self) -> f64 {
        self.orders().pop().unwrap_or(0.0)
    }

    /// Whether the mean defect fell more slowly on the last grid than on the one before.
    pub(super) fn is_slowing(&self) -> bool {
        matches!(self.orders()[..], [.., before, last] if last < before)
    }

    /// The least limit that any method finds from the last three grids. Two grids give one only if
    /// the order is known.
    pub(super) fn least_limit(&self, known_order: Option<f64>) -> Option<Vec<f64>> {
        if let ([coarse, fine], Some(order)) = (&self.levels[..], known_order) {
            let ratio = coarse.spacing / fine.spacing;
            return Some(extrapolate::limit_at_order([&coarse.modes, &fine.modes], ratio, order));
        }
        limits_of(self.levels.last_chunk()?).into_iter().min_by(|a, b| norm(a).total_cmp(&norm(b)))
    }

    /// That limit, as a share of the modes on the finest grid.
    pub(super) fn least_share_left(&self) -> f64 {
        match (self.least_limit(None), self.levels.last()) {
            (Some(limit), Some(finest)) => norm(&limit) / norm(&finest.modes),
            _ => f64::INFINITY,
        }
    }

    /// How far the last grid moved the modes, as a share of the larger.
    pub(super) fn last_change_of_the_modes(&self) -> f64 {
        let [.., coarse, fine] = &self.levels[..] else { return f64::INFINITY };
        distance(&coarse.modes, &fine.modes) / norm(&coarse.modes).max(norm(&fine.modes))
    }

    /// The latest estimate of the modes as h → 0.
    pub(super) fn limit(&self) -> Option<&[f64]> {
        self.limits.last().map(Vec::as_slice)
    }

    pub(super) fn limit_size(&self) -> f64 {
        self.limit().map_or(f64::INFINITY, norm)
    }

    /// The next term of the error leaves a false limit, which falls in its turn and can be
    /// extrapolated away. This is what is left then.
    pub(super) fn limit_of_limits(&self) -> f64 {
        match &self.limits[..] {
            [.., coarse, middle, fine] => norm(&extrapolate::limit([coarse, middle, fine], HALVED)),
            _ => f64::INFINITY,
        }
    }

    /// How far the last grid moved the estimate of the limit, as a share of the estimate.
    pub(super) fn drift(&self) -> f64 {
        self.drift_of(&self.limits)
    }

    /// How far the grid before it did.
    pub(super) fn earlier_drift(&self) -> f64 {
        self.drift_of(&self.limits[..self.limits.len().saturating_sub(1)])
    }

    fn drift_of(&self, limits: &[Vec<f64>]) -> f64 {
        match limits {
            [.., before, after] => distance(before, after) / self.limit_size(),
            _ => f64::INFINITY,
        }
    }
}
