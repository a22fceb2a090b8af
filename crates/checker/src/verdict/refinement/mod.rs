//! Whether a defect vanishes on ever finer grids.

mod extrapolate;
mod refine;
mod rules;
mod sequence;

pub(crate) use refine::{Refinement, refine};
pub use rules::Limit;
pub(crate) use rules::reaches;
