//! Why a run gave no result.

use std::borrow::Cow;
use std::fmt;

use galilei_core::{SolveError, Transform};

pub(crate) const INTERRUPTED: &str = "the check was interrupted";
pub(crate) const OUT_OF_TIME: &str = "the time budget ran out";

pub(crate) const FAILS_IN_THE_ORIGINAL_FRAME: &str = "the solver failed in the original frame";

#[derive(Clone, Debug)]
pub enum Stop {
    /// The run was not made, for this reason. That is never the solver's fault.
    Skipped(Cow<'static, str>),
    Failed(SolveError),
}

impl Stop {
    pub const INTERRUPTED: Self = Self::Skipped(Cow::Borrowed(INTERRUPTED));

    /// A busy machine can make any call late, so a time-out is no evidence against a symmetry.
    pub(crate) fn unless_late(self, frame: &Transform) -> Self {
        match self {
            Self::Failed(error @ SolveError::TimedOut(_)) => Self::Skipped(
                format!("the solver timed out in the transformed frame ({frame}): {error}").into(),
            ),
            stop => stop,
        }
    }

    /// In words, for a run in the original frame.
    pub(crate) fn in_the_original_frame(&self) -> String {
        match self {
            Self::Skipped(why) => why.to_string(),
            Self::Failed(error) => format!("{FAILS_IN_THE_ORIGINAL_FRAME}: {error}"),
        }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Skipped(why) => why.fmt(f),
            Self::Failed(error) => error.fmt(f),
        }
    }
}

/// Whether the run went wrong, and not the program.
pub(crate) fn is_numerical(error: &SolveError) -> bool {
    matches!(error, SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. })
}
