//! The symmetries, and what can be claimed and found of each.

mod claim;
mod symmetry;

pub use claim::{Claim, Verdict};
pub use symmetry::Symmetry;
