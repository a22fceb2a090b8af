use galilei_core::Symmetry;
use serde::{Deserialize, Serialize};

use super::Cause;

/// What further runs say of a failure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// What was observed.
    pub evidence: Vec<String>,
    /// What that points to.
    pub cause: Cause,
    /// The symmetry that shows the fault best, if this one only fails through it.
    #[serde(default)]
    pub through: Option<Symmetry>,
    /// Declarations that would explain the failure, if the solver is sound and only lacks them.
    #[serde(default)]
    pub hints: Vec<String>,
}

impl Diagnosis {
    /// One with no hints, of a symmetry that fails by itself.
    #[doc(hidden)]
    pub fn new(cause: Cause, evidence: Vec<String>) -> Self {
        Self { evidence, cause, through: None, hints: Vec::new() }
    }

    /// For a symmetry that fails through another, which has this diagnosis.
    pub(crate) fn through(root: Symmetry, its: &Self) -> Self {
        Self { through: Some(root), ..Self::new(its.cause, Vec::new()) }
    }
}
