//! A line that may be to blame.

use std::sync::Arc;

use crate::record::Place;
use crate::run::Run;

/// An operation of one of the runs, a call that led to it, or a loop that it is in.
pub(crate) struct Suspect {
    pub(crate) side: usize,
    pub(crate) operation: usize,
    /// Its own, and then its callers'.
    pub(crate) places: Vec<Arc<Place>>,
}

impl Suspect {
    /// `depth` is 0 for the operation's own line, 1 for its caller's, and so on.
    pub(super) fn at(runs: &[Run; 2], side: usize, operation: usize, depth: usize) -> Self {
        let places = runs[side].record.site_of(operation).places.get(depth..).unwrap_or_default();
        Self { side, operation, places: places.into() }
    }

    /// What tells its line from others. A function with no lines is often a library's `add`, which
    /// only its callers tell anything about.
    pub(crate) fn line(&self) -> &[Arc<Place>] {
        let without_lines = self.places.iter().take_while(|place| place.line == 0).count();
        &self.places[..self.places.len().min(without_lines + 1)]
    }
}
