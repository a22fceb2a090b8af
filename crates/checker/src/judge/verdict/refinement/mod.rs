//! Whether a defect vanishes on ever finer grids.

mod choose;
mod extrapolate;
mod refine;
mod rules;
mod sequence;

pub(crate) use choose::{describe, weakest_refinement};
pub(crate) use refine::{Refinement, refine};
pub use rules::Limit;
pub(crate) use rules::{Conclusion, reaches};
