//! Why a run gave no result.

use std::borrow::Cow;

use galilei_core::SolveError;

pub(crate) const FAILS_IN_THE_ORIGINAL_FRAME: &str = "the solver failed in the original frame";

#[derive(Clone, Debug)]
pub enum Stop {
    /// The run was not made, for this reason. That is never the solver's fault.
    Skipped(Cow<'static, str>),
    Failed(SolveError),
}

impl Stop {
    /// In words, for a run in the original frame.
    pub(crate) fn in_the_original_frame(&self) -> String {
        match self {
            Self::Skipped(why) => why.to_string(),
            Self::Failed(error) => format!("{FAILS_IN_THE_ORIGINAL_FRAME}: {error}"),
        }
    }
}

/// Whether the run went wrong, and not the program.
pub(crate) fn is_numerical(error: &SolveError) -> bool {
    matches!(error, SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. })
}
