use std::path::PathBuf;

use galilei_core::{EquationError, SolveError};
use thiserror::Error;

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
        /// The first problem on which it failed.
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
