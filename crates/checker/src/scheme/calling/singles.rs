//! Replies in single precision, from a solver that is not declared to have it.

use galilei_core::digits::rounded;

use super::Digits;
use super::digits::largest;

/// With fewer digits than this, any value reads as one of single precision.
const SINGLE_DIGITS: usize = 8;
/// A solver that keeps its fields in single precision rounds them in every stage of every step. Its
/// two frames then get the same margin as one that declares it.
const PLACES_EACH_STEP: f64 = 16.0;

/// Where a solver rounds a field to single precision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Singles {
    /// Only as it writes the result.
    Written,
    /// While it computes, too.
    Kept,
}

impl Singles {
    /// How far that rounding can take these values.
    pub(super) fn last_place(self, values: &[f64], steps: usize) -> f64 {
        let place = f64::from(f32::EPSILON) * largest(values);
        let place = place.max(f32::MIN_POSITIVE.into());
        match self {
            Self::Written => place,
            Self::Kept => PLACES_EACH_STEP * (steps as f64).sqrt() * place,
        }
    }
}

/// Whether values that vary are all singles, as they are or as they are printed.
pub(super) fn are_singles(values: &[f64]) -> bool {
    let Some(digits) = Digits::detect(values) else { return false };
    values.iter().all(|&value| {
        let single = value as f32;
        match digits.significant() {
            Some(digits @ SINGLE_DIGITS..) => {
                rounded(single.into(), digits) == value || single.to_string().parse() == Ok(value)
            }
            _ => f64::from(single) == value,
        }
    })
}
