//! What both forms of the protocol share.

use std::sync::Mutex;

use galilei_core::coverage::Covered;
use galilei_core::tracing::Located;
use galilei_core::{Quantity, Solution};

use crate::lock::locked;

pub(crate) const VERSION: u64 = 1;

/// What a solver answered.
#[derive(Debug, PartialEq)]
pub(crate) struct Reply {
    pub(crate) result: Result<Solution, String>,
    /// The parameters that it declares as its own.
    pub(crate) scheme_parameters: Option<Vec<Quantity>>,
    pub(crate) traced: Traced,
}

/// What a solver found, if it was asked to trace itself and can.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Traced {
    pub(crate) located: Option<Located>,
    pub(crate) covered: Option<Covered>,
}

impl Reply {
    pub(super) fn failure(message: String) -> Self {
        Self { result: Err(message), scheme_parameters: None, traced: Traced::default() }
    }
}

/// The scheme's own parameters. The user's word stands against that of a reply.
pub(crate) struct OwnParameters(Mutex<Vec<Quantity>>);

impl From<Vec<Quantity>> for OwnParameters {
    fn from(declared: Vec<Quantity>) -> Self {
        Self(declared.into())
    }
}

impl OwnParameters {
    pub(crate) fn declare(&self, parameters: Option<Vec<Quantity>>) {
        let mut declared = locked(&self.0);
        if declared.is_empty() {
            *declared = parameters.unwrap_or_default();
        }
    }

    pub(crate) fn get(&self) -> Vec<Quantity> {
        locked(&self.0).clone()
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
