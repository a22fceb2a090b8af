//! A value is odd if a sound solver would have made its like in the other run, and this one did not.

mod in_step;
mod marks;
mod renumbered;

use galilei_core::tracing::Likeness;

pub(crate) use self::marks::Odd;
use crate::record::Record;

pub(crate) fn odd(own: &Record, other: &Record, likeness: &Likeness, tolerance: f64) -> Odd {
    match likeness {
        Likeness::Renumbered { .. } => renumbered::odd(own, other, tolerance),
        _ => in_step::odd(own, other, likeness, tolerance),
    }
}
