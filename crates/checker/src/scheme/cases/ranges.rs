//! Where random numbers are drawn from, within the solver's limits.

use crate::scheme::declared::Declared;

/// The usual range, unless the solver's limits cut it. The middle half of those leaves room for
/// the other frame.
pub(super) fn usable_range(declared: &Declared, name: &str, usual: [f64; 2]) -> [f64; 2] {
    let Some([low, high]) = declared.limits.range_of(name) else { return usual };
    let inner = [low + (high - low) / 4.0, high - (high - low) / 4.0];
    let fits = |[low, high]: [f64; 2]| low <= usual[0] && usual[1] <= high;
    let roomy = fits([low, high]) && (usual[0] >= 0.0 || usual[0] == usual[1]);
    if roomy || fits(inner) { usual } else { inner }
}

pub(super) fn nearest_zero(declared: &Declared, name: &str) -> f64 {
    declared.limits.range_of(name).map_or(0.0, |[low, high]| 0.0_f64.clamp(low, high))
}
