//! Whether a defect vanishes on ever finer grids.

mod choose;
mod extrapolate;
mod order_in_time;
mod refine;
mod refining;
mod rules;
mod sequence;

pub(crate) use choose::{describe, weakest_refinement};
pub(crate) use order_in_time::order_in_time;
pub use refine::Refinement;
pub(crate) use refine::refine;
pub(crate) use refining::{NoFinerCase, Refinable, Refining};
pub use rules::Limit;
pub(crate) use rules::{Conclusion, reaches};
