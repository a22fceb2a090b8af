//! What both forms of the protocol share.

use galilei_core::tracing::Located;
use galilei_core::{Quantity, Solution};

pub(crate) const VERSION: u64 = 1;

/// What a solver answered.
#[derive(Debug, PartialEq)]
pub(crate) struct Reply {
    pub(crate) result: Result<Solution, String>,
    /// The parameters that it declares as its own.
    pub(crate) scheme_parameters: Option<Vec<Quantity>>,
    /// What it found, if it was asked to trace itself and can.
    pub(crate) located: Option<Located>,
}

impl Reply {
    pub(super) fn failure(message: String) -> Self {
        Self { result: Err(message), scheme_parameters: None, located: None }
    }
}

/// What one line of the solver's standard output amounts to.
#[derive(Debug, PartialEq)]
pub(crate) enum Heard {
    Log,
    /// Part of a reply that goes on.
    More,
    /// Either a faulty reply or a line of log that looks like one. It counts if nothing follows.
    Doubtful(Reply),
    Reply(Reply),
}

/// A number that is no index becomes one that no particle has.
pub fn particle_id(number: f64) -> usize {
    if number >= 0.0 && number.fract() == 0.0 { number as usize } else { usize::MAX }
}
