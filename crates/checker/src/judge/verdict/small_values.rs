//! Cases with small values, where a branch for dry cells or a vacuum starts to act.

use std::sync::Arc;

use super::exact_range::Ray;
use super::{Rescaling, Screening, SmallValues};
use crate::judge::measure::{OriginalRun, Trial};

/// Positive data varies by a seventh of a decade or more, so a threshold that is found to within this many
/// decades can be put inside its range.
const RESOLUTION: f64 = 0.025;
/// This many decades past the last exact frame, some cells are below the threshold and some above.
const PAST_THE_ONSET: f64 = 0.08;

/// The case of a run in units that make its values small: the smallest and, unless the check is
/// quick, those in which they may straddle a threshold. Where the change of units is exact, no
/// constant acts, so that case is left out.
pub(crate) fn with_small_values<S: Screening>(
    subject: &S,
    run: &Arc<OriginalRun<S::Case>>,
) -> Vec<S::Case> {
    let Some(SmallValues { direction, far, at_round_numbers }) = subject.small_values(run) else {
        return Vec::new();
    };
    let ray = Ray { rescaling: Rescaling::Units, direction: &direction, sign: -1.0 };
    let at = |decades: f64| Trial::new(run.clone(), ray.frame_at(decades));
    let a_constant_acts =
        |&decades: &f64| ray.is_exact(subject, &at(decades), decades) == Some(false);
    let mut decades = Vec::from_iter(Some(far).filter(a_constant_acts));
    if !subject.settings().quick {
        if !decades.is_empty()
            && let Some(onset) = ray.last_exact(subject, &at(far), far, RESOLUTION)
        {
            decades.push(far.min(onset + PAST_THE_ONSET));
        }
        decades.extend(
            at_round_numbers.into_iter().filter(|&decades| decades < far).filter(a_constant_acts),
        );
    }
    decades.into_iter().filter_map(|decades| subject.in_other_units(&at(decades))).collect()
}
