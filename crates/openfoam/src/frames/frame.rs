//! One other way to pose or to run the same case.

use galilei_core::digits::brief;
use galilei_core::{Choice, Named};

use super::change::{Change, UNITS};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub(crate) words: String,
    pub(crate) change: Change,
    /// The seed of a new numbering of the mesh.
    pub(crate) shuffle: Option<u64>,
    /// The options that differ from their usual values.
    pub(crate) variant: Named<Choice>,
}

impl Frame {
    pub(crate) fn at_rest() -> Self {
        Self::new("at rest".into(), Change::NONE)
    }

    pub(crate) fn new(words: String, change: Change) -> Self {
        Self { words, change, shuffle: None, variant: Named::default() }
    }

    /// With one unit's numbers multiplied by a factor.
    pub(crate) fn rescaled(unit: usize, factor: f64) -> Self {
        let mut change = Change::NONE;
        change.factors[unit] = factor;
        Self::new(format!("{} × {}", UNITS[unit], brief(factor)), change)
    }

    /// Whether any file differs from the one at rest.
    pub(crate) fn changes_the_case(&self) -> bool {
        self.change != Change::NONE || self.shuffle.is_some()
    }
}
