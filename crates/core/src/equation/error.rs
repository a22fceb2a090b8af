use std::str::FromStr;

use thiserror::Error;

use crate::claims::Symmetry;
use crate::text::UnknownName;

/// An equation that is declared wrongly, or is asked for what it does not have.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum EquationError {
    /// A name is misspelt.
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    /// The declaration contradicts itself.
    #[error("equation `{equation}`: {problem}")]
    Invalid {
        /// The equation's name.
        equation: String,
        /// What is wrong.
        problem: String,
    },
    /// The equation does not have the symmetry.
    #[error("`{equation}` has no {symmetry} symmetry: {reason}")]
    Lacks {
        /// The equation's name.
        equation: String,
        /// What was asked for.
        symmetry: Symmetry,
        /// Why the equation lacks it.
        reason: String,
    },
    /// The fifth symmetry of Burgers' equation was asked for, on a domain that lacks it.
    #[error(
        "time inversion, (t, x, u) → (t/(1−εt), x/(1−εt), u(1−εt) + εx), cannot be checked: it \
         adds εx to the velocity, so it does not keep a periodic domain. It needs particles \
         in free space: `--particles --boundaries open`"
    )]
    TimeInversion,
}

impl FromStr for Symmetry {
    type Err = EquationError;

    fn from_str(name: &str) -> Result<Self, EquationError> {
        if matches!(name, "inversion" | "projective") {
            return Ok(Self::TimeInversion);
        }
        let found = Self::every().find(|symmetry| symmetry.name() == name);
        found.ok_or_else(|| UnknownName::new("symmetry", name, Self::every()).into())
    }
}
