//! The signs that a defect stays: estimates of its limit that agree, a mode that keeps its value, or
//! a norm that has stalled. None of them counts if the defect wanders.

use serde::{Deserialize, Serialize};

use super::sequence::{Level, Sequence};

/// Estimates this near are worth another grid.
const NEAR_DRIFT: f64 = 0.4;
/// Estimates this close decide, if no finer grid can be had.
const CLOSE_DRIFT: f64 = 0.15;
/// Two false estimates are close by chance now and then, but not after a drift as small as this.
const APPROACHING_DRIFT: f64 = 0.75;
/// Nor are they ever as close as this.
const SURE_DRIFT: f64 = 0.03;

/// A mode is constant if it was within these shares of its value one, two and three grids ago. One
/// that only passes through an extremum cannot stay so flat.
const CONSTANT_MODE: [f64; 3] = [0.02, 0.05, 0.15];
/// A norm has stalled if each of three halvings of h leaves more than this share of it.
const STALLED: f64 = 0.9;

/// A slower fall than this is hard to see in the numbers.
pub(super) const SLIGHT_ORDER: f64 = 0.1;
/// Below this order, the coarse grids may be misleading.
pub(super) const CLEAR_ORDER: f64 = 0.7;
/// The modes of a fault settle. Those that a grid still moves by this share of their size do not.
const UNSETTLED: f64 = 0.5;

/// The amplitude of the defect's lowest Fourier modes, extrapolated to h → 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limit {
    /// The estimate from the finest grids.
    pub value: f64,
    /// How far the last refinement moved it.
    pub uncertainty: f64,
}

/// How well the latest estimates agree on a limit above round-off.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Agreement {
    None,
    Near,
    Close,
    Sure,
}

pub(super) fn limit_is_above_round_off(grids: &Sequence) -> bool {
    grids.levels.last().is_some_and(|finest| grids.limit_size() > finest.threshold)
}

pub(super) fn agreement(grids: &Sequence) -> Agreement {
    let drift = grids.drift();
    let is_approaching = grids.earlier_drift() <= APPROACHING_DRIFT;
    if !limit_is_above_round_off(grids) {
        Agreement::None
    } else if drift <= SURE_DRIFT || (drift <= CLOSE_DRIFT && is_approaching) {
        Agreement::Sure
    } else if drift <= CLOSE_DRIFT {
        Agreement::Close
    } else if drift <= NEAR_DRIFT {
        Agreement::Near
    } else {
        Agreement::None
    }
}

/// The largest mode that has kept its value over four grids, whatever the others did.
pub(super) fn constant_mode(grids: &Sequence) -> Option<(usize, Limit)> {
    let [.., a, b, c, finest] = &grids.levels[..] else { return None };
    let size = |mode: usize| finest.modes[mode].abs();
    let change = |level: &Level, mode: usize| (level.modes[mode] - finest.modes[mode]).abs();
    let is_constant = |&mode: &usize| {
        let mut earlier = [c, b, a].into_iter().zip(CONSTANT_MODE);
        size(mode) > finest.threshold
            && earlier.all(|(level, share)| change(level, mode) <= share * size(mode))
    };
    let constant = (0..finest.modes.len()).filter(is_constant);
    let mode = constant.max_by(|&m, &n| size(m).total_cmp(&size(n)))?;
    Some((mode, Limit { value: size(mode), uncertainty: change(c, mode) }))
}

pub(super) fn has_stalled(grids: &Sequence) -> bool {
    let Some(last_four) = grids.levels.last_chunk::<4>() else { return false };
    let mut halvings = last_four.array_windows();
    halvings.all(|[coarse, fine]| fine.sample.defect > STALLED * coarse.sample.defect)
}

/// Whether the mean defect has gone both up and down, and its modes have not settled. Neither a
/// truncation error nor a fault does that, and among such modes one may keep its value by chance.
pub(super) fn wanders(grids: &Sequence) -> bool {
    let orders = grids.orders();
    let Some(recent) = orders.last_chunk::<3>() else { return false };
    recent.iter().any(|&order| order < -SLIGHT_ORDER)
        && recent.iter().any(|&order| order > SLIGHT_ORDER)
        && grids.last_change_of_the_modes() > UNSETTLED
        && grids.order().is_some_and(|order| order < CLEAR_ORDER)
}

pub(super) fn defect_stays(grids: &Sequence) -> bool {
    !wanders(grids)
        && (agreement(grids) == Agreement::Sure
            || constant_mode(grids).is_some()
            || has_stalled(grids))
}
