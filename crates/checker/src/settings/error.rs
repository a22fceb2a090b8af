use std::path::PathBuf;

use galilei_core::{EquationError, SolveError};
use thiserror::Error;

use super::Dialect;

/// Why a check could not be made. A broken symmetry is not an error, but a finding.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The equation is declared wrongly, or lacks a symmetry that was asked for.
    #[error(transparent)]
    Equation(#[from] EquationError),
    /// A setting or the initial data is invalid.
    #[error("{0}")]
    Invalid(String),
    /// The solver fails on plain problems, before any transformation.
    #[error("the solver cannot be run: {error}\ncase: {case}")]
    CannotRun {
        /// The first problem on which it failed, and any advice on which problems it takes.
        case: String,
        /// How it failed.
        error: SolveError,
    },
    /// A saved counterexample cannot be read.
    #[error("cannot read the counterexample {}: {problem}", path.display())]
    Counterexample {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        problem: String,
    },
}

impl CheckError {
    /// With the flags in its words spelt as the user writes settings.
    pub(crate) fn spelt(mut self, dialect: &Dialect) -> Self {
        if let Self::Invalid(text)
        | Self::Equation(
            EquationError::Invalid { problem: text, .. }
            | EquationError::Lacks { reason: text, .. },
        ) = &mut self
        {
            *text = dialect.spell(text);
        }
        self
    }
}
