//! A value is odd if a sound solver would have made its like in the other run, and this one did not.

mod in_step;
mod renumbered;

use galilei_core::tracing::Likeness;

use crate::record::Record;

/// What is odd in one run.
pub(crate) struct Odd {
    /// By position among the record's values.
    pub(crate) values: Vec<bool>,
    /// For each operation, the one of the other run with like operands at the same site. There are
    /// none under a renumbering.
    pub(crate) partners: Vec<Option<u32>>,
}

impl Odd {
    pub(crate) fn of(own: &Record, other: &Record, likeness: &Likeness, tolerance: f64) -> Self {
        match likeness {
            Likeness::Renumbered { .. } => renumbered::odd(own, other, tolerance),
            _ => in_step::odd(own, other, likeness, tolerance),
        }
    }

    pub(crate) fn partner(&self, operation: usize) -> Option<usize> {
        Some((*self.partners.get(operation)?)? as usize)
    }
}
