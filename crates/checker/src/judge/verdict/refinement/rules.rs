//! The rules that read a refinement: does the defect vanish, and is another grid needed?
//! With no sign that it stays, it vanishes if it falls fast enough.

use galilei_core::digits::small;
use galilei_core::{Claim, Verdict};

use super::sequence::{LEAST_GRIDS, Sequence};
use super::signs::{
    Agreement, CLEAR_ORDER, Limit, SLIGHT_ORDER, agreement, constant_mode, defect_stays,
    limit_is_above_round_off, wanders,
};
use crate::judge::measure::DECLARE_THE_TOLERANCE;
use crate::settings::needs_refinement;

/// Four grids give two estimates of the limit, the fewest that can be compared.
pub(super) const DEFAULT_GRIDS: usize = 4;

/// A false limit falls at least twofold with each grid, so it drifts by its own size or more.
const FALSE_LIMIT_DRIFT: f64 = 1.0;
/// A defect that falls more slowly than this is not taken to vanish. Jumps give orders near 0.5.
pub(super) const LEAST_ORDER: f64 = 0.35;
/// Orders from finite grids fall short of the true one by up to this share, or by this much.
const ORDER_SHORTFALL_SHARE: f64 = 0.125;
const ORDER_SHORTFALL: f64 = 0.2;

/// A limit above this share of the defect on the finest default grid is worth a costly grid.
const FAINT_FAULT: f64 = 0.0125;
/// Refinement stops once the limit is below this share of that defect.
const NEGLIGIBLE: f64 = 0.0025;

/// On three grids nothing checks an estimate of the limit, so the defect must plainly be
/// truncation: some method must take away all but this share of it.
pub(super) const MOST_LEFT_ON_THREE_GRIDS: f64 = 0.3;
/// An order that misses its claim by this many times its last change will not come to meet it.
const PLAIN_MISS: f64 = 3.0;
const WANDERS: &str =
    "it wanders from grid to grid, as the error of an adaptive step or of an iteration does";

/// How much the next grid is worth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Need {
    Nothing,
    /// It would only tighten the bound on a fault in one case of many.
    Slight,
    /// It would only tighten the bound on the limit.
    Bound,
    /// The verdict depends on it.
    Verdict,
    /// Without it nothing can be said.
    Minimum,
}

/// Why there is no finer grid.
pub(super) enum End {
    /// None is needed or to be had, so those in hand must decide.
    NoFinerGrid(String),
    /// One was needed and tried, but gave no answer.
    CutShort(String),
}

pub(crate) struct Conclusion {
    pub(crate) verdict: Verdict,
    pub(crate) order: Option<f64>,
    /// The order, or a lower bound where the order itself cannot be measured.
    pub(crate) least_order: Option<f64>,
    pub(crate) limit: Option<Limit>,
    /// The largest defect that could stay as h → 0 and not have shown.
    pub(crate) could_hide: Option<f64>,
    /// The same, for a fault that acts in just one of the cases.
    pub(crate) could_hide_in_one_case: Option<f64>,
    pub(crate) reason: Option<String>,
    /// The mode that shows the verdict best.
    pub(super) mode: usize,
    /// Whether a finer grid lost the defect, which then was not seen to converge.
    pub(super) is_lost: bool,
}

impl Conclusion {
    pub(super) fn new(verdict: Verdict, reason: Option<String>) -> Self {
        let (order, least_order, limit, could_hide) = Default::default();
        Self {
            verdict,
            order,
            least_order,
            limit,
            could_hide,
            could_hide_in_one_case: None,
            reason,
            mode: 0,
            is_lost: false,
        }
    }

    pub(super) fn undecided(why: &str) -> Self {
        let reason =
            format!("it is not exact, and whether the defect vanishes is undecided: {why}");
        Self::new(Verdict::Inconclusive, Some(reason))
    }

    pub(super) fn convergent(grids: &Sequence, could_hide: Option<f64>) -> Self {
        let reason = why_no_order(grids).map(String::from);
        Self {
            order: if reason.is_none() { grids.order() } else { None },
            least_order: grids.order(),
            could_hide,
            ..Self::new(Verdict::Convergent, reason)
        }
    }
}

/// Whether a measured order meets a claimed one.
pub(crate) fn reaches(order: f64, claimed: f64) -> bool {
    order >= claimed - (ORDER_SHORTFALL_SHARE * claimed).max(ORDER_SHORTFALL)
}

/// Whether the order falls short of a claim, and finer grids might yet raise it that far.
fn may_reach_its_order(grids: &Sequence, claim: Claim) -> bool {
    let (Claim::ConvergentAt(claimed), [.., before, last]) = (claim, &grids.orders()[..]) else {
        return false;
    };
    let best = last + PLAIN_MISS * (last - before).abs();
    !reaches(grids.order().unwrap_or(0.0), claimed) && reaches(best, claimed)
}

/// The defect on the finest default grid, by which a limit is called large or small.
fn yardstick(grids: &Sequence) -> f64 {
    grids.levels[DEFAULT_GRIDS - 1].sample.defect
}

/// The limit is as large as a fault that must be found, and has not been seen to fall fast.
fn limit_could_be_a_fault(grids: &Sequence) -> bool {
    let is_large = grids.limit_size() > FAINT_FAULT * yardstick(grids);
    let may_stay = grids.grids() == DEFAULT_GRIDS || grids.drift() <= FALSE_LIMIT_DRIFT;
    !grids.rough && is_large && may_stay
}

fn limit_is_worth_bounding(grids: &Sequence) -> bool {
    let least = grids.limit_size().min(grids.limit_of_limits());
    !grids.rough && limit_is_above_round_off(grids) && least > NEGLIGIBLE * yardstick(grids)
}

pub(super) fn need(grids: &Sequence, claim: Claim) -> Need {
    let keeps_wandering = grids.grids() > DEFAULT_GRIDS && wanders(grids);
    if grids.reached_the_floor() || defect_stays(grids) || keeps_wandering {
        return Need::Nothing;
    }
    if grids.grids() < LEAST_GRIDS {
        return Need::Minimum;
    }
    // A claim of exactness has failed already, and refinement only describes the failure.
    if !needs_refinement(claim) {
        return if grids.grids() < DEFAULT_GRIDS { Need::Bound } else { Need::Nothing };
    }
    let is_unclear = grids.grids() < DEFAULT_GRIDS
        || grids.slowest_order() < CLEAR_ORDER
        || agreement(grids) >= Agreement::Near;
    if is_unclear || may_reach_its_order(grids, claim) || limit_could_be_a_fault(grids) {
        Need::Verdict
    } else if limit_is_worth_bounding(grids) {
        Need::Bound
    } else {
        Need::Nothing
    }
}

pub(super) fn conclude(grids: &Sequence, end: &End, claim: Claim) -> Conclusion {
    if wanders(grids) && !grids.reached_the_floor() {
        return Conclusion::undecided(&format!("{WANDERS}. {DECLARE_THE_TOLERANCE}"));
    }
    let (mut mode, mut limit) = extrapolated_limit(grids);
    let mut tends_to_the_limit = agreement(grids) >= Agreement::Close;
    if !tends_to_the_limit && let Some((constant, value)) = constant_mode(grids) {
        (mode, limit, tends_to_the_limit) = (constant, Some(value), true);
    }
    let with_limit =
        |verdict, reason| Conclusion { limit, mode, ..Conclusion::new(verdict, reason) };
    if tends_to_the_limit && let Some(Limit { value, uncertainty }) = limit {
        let (value, uncertainty) = (small(value), small(uncertainty));
        let reason = format!("as h → 0 the defect tends to {value} ± {uncertainty}");
        return with_limit(Verdict::Broken, Some(reason));
    }
    if let Some(why) = why_undecided(grids, end, claim) {
        return Conclusion { limit, mode, ..Conclusion::undecided(why) };
    }
    if grids.slowest_order() < LEAST_ORDER {
        return Conclusion {
            limit: None,
            ..with_limit(Verdict::Broken, Some(how_it_stays(grids)))
        };
    }
    Conclusion { limit, mode, ..Conclusion::convergent(grids, could_hide(grids, limit)) }
}

/// Says which norm falls too slowly, and how slowly.
fn how_it_stays(grids: &Sequence) -> String {
    let (mean, largest) =
        (grids.order().unwrap_or(0.0), grids.order_of_the_largest().unwrap_or(0.0));
    if mean >= LEAST_ORDER {
        format!(
            "the mean defect falls, at order {mean:.1}, but the largest {}, so it stays in some cells",
            if largest >= SLIGHT_ORDER { "hardly does" } else { "does not" }
        )
    } else if mean >= SLIGHT_ORDER {
        format!(
            "the defect falls at order {mean:.1} only, which is too slow to show that it vanishes"
        )
    } else {
        "the defect does not fall under refinement".into()
    }
}

/// Two estimates of the limit bound it. Without them, only the last defect does.
fn could_hide(grids: &Sequence, limit: Option<Limit>) -> Option<f64> {
    let finest = grids.levels.last()?;
    let bound = match limit {
        Some(limit) if grids.grids() >= DEFAULT_GRIDS && !grids.rough => {
            (limit.value + limit.uncertainty).min(finest.sample.defect)
        }
        _ => finest.sample.defect,
    };
    Some(bound.max(finest.threshold))
}

/// Whether the grids in hand are enough to pass a defect that falls.
fn plainly_vanishes(grids: &Sequence) -> bool {
    let is_checked = grids.grids() >= DEFAULT_GRIDS || grids.rough;
    (grids.last_order() >= LEAST_ORDER || grids.mean_reached_the_floor())
        && (is_checked || grids.least_share_left() <= MOST_LEFT_ON_THREE_GRIDS)
}

/// The limit, unless the defect is round-off already, and its largest mode.
fn extrapolated_limit(grids: &Sequence) -> (usize, Option<Limit>) {
    let Some(modes) = grids.limit() else { return (0, None) };
    let largest = (0..modes.len()).max_by(|&m, &n| modes[m].abs().total_cmp(&modes[n].abs()));
    let (value, drift) = (grids.limit_size(), grids.drift());
    let limit = Limit { value, uncertainty: if drift.is_finite() { value * drift } else { value } };
    (largest.unwrap_or(0), (!grids.reached_the_floor()).then_some(limit))
}

fn why_undecided<'a>(grids: &Sequence, end: &'a End, claim: Claim) -> Option<&'a str> {
    if grids.reached_the_floor() || defect_stays(grids) {
        return None;
    }
    let is_unproven = needs_refinement(claim) && !plainly_vanishes(grids);
    let may_level_off = grids.slowest_order() >= LEAST_ORDER
        && (agreement(grids) >= Agreement::Near || is_unproven);
    match end {
        End::CutShort(why) => Some(why),
        End::NoFinerGrid(why) if grids.grids() < LEAST_GRIDS || may_level_off => Some(why),
        End::NoFinerGrid(_) => None,
    }
}

fn why_no_order(grids: &Sequence) -> Option<&'static str> {
    if grids.levels.last().is_some_and(|finest| finest.blurred) {
        Some("the meshes differ, and the defect is within the error of interpolating between them")
    } else if grids.grids() < LEAST_GRIDS {
        Some("the defect falls to round-off at once, so it has no order")
    } else {
        None
    }
}

#[cfg(test)]
mod tests;
