//! Which fields the runs of a check can say anything of.

use serde::{Deserialize, Serialize};

/// What the trials of a symmetry could show of one field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FieldCoverage {
    /// The solver changes it, and the frames were compared.
    Compared,
    /// Its noise, or its few printed digits, would hide a fault.
    Noise,
    /// The solver leaves it as it was, or returns a constant, so it keeps every symmetry.
    Unchanged,
}
