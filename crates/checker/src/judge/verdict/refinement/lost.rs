//! Whether a defect that dropped steeply has converged, or was lost with what made its grid special.
//!
//! A spectral scheme also drops to round-off at once. But a defect that converges passes through the
//! values in between on the sizes in between, and one that is lost does not.

use galilei_core::digits::small;

use super::rules::Need;
use super::sequence::Level;
use super::series::Series;
use super::{Ladder, Refining, Sizes};

/// No usual scheme has a higher order.
const HIGHEST_ORDER: f64 = 8.0;
/// Wavy data on a coarse grid can make a defect fall faster than on gentle data, by this much.
const MOST_EXCESS_ORDER: f64 = 3.0;
/// A smaller drop leaves too little room between its ends to tell a step from a slope.
const LEAST_DROP: f64 = 1e3;
/// A value is in between if it is at least this share of the drop, in digits, from both ends.
const CLEAR_OF_THE_ENDS: f64 = 0.15;
/// These come within a few per cent of any size between two grids.
const BISECTIONS: usize = 5;

/// Says so if the defect was lost. `usual_order` is that of the other cases, if it is known.
pub(super) fn why_lost<S: Refining>(
    series: &Series<S>,
    usual_order: Option<f64>,
) -> Option<String> {
    let steepest =
        usual_order.map_or(HIGHEST_ORDER, |usual| HIGHEST_ORDER.min(usual + MOST_EXCESS_ORDER));
    let is_steep = |[coarse, fine]: &&[Level; 2]| {
        size(coarse) > LEAST_DROP * size(fine)
            && (fine.is_round_off() || fine.order_since(coarse, |sample| sample.defect) > steepest)
    };
    let [coarse, fine] = series.grids.levels.array_windows().find(is_steep)?;
    (!passes_through(series, coarse, fine)).then(|| {
        let ([from, to], [before, after]) = (
            [coarse, fine].map(|level| level.sample.cells),
            [coarse, fine].map(|level| small(level.sample.defect)),
        );
        format!(
            "it drops from {before} at N = {from} to {after} at N = {to} with no value in between, \
             so the finer grid has lost what caused it"
        )
    })
}

fn size(level: &Level) -> f64 {
    level.sample.defect.max(level.threshold)
}

/// True also if no size in between can be run, since then nothing speaks against convergence.
fn passes_through<S: Refining>(series: &Series<S>, coarse: &Level, fine: &Level) -> bool {
    let (mut above, mut below) = (coarse.spacing, fine.spacing);
    for _ in 0..BISECTIONS {
        let spacing = (above * below).sqrt();
        let ladder = Ladder { sizes: Sizes::Times(spacing.recip()), ..series.ladder };
        let Ok(between) = series.measure(ladder, 1, Need::Verdict) else { return true };
        let fallen = (size(coarse) / size(&between)).ln() / (size(coarse) / size(fine)).ln();
        if fallen < CLEAR_OF_THE_ENDS {
            above = spacing;
        } else if fallen > 1.0 - CLEAR_OF_THE_ENDS {
            below = spacing;
        } else {
            return true;
        }
    }
    false
}
