//! Whether a defect vanishes on ever finer grids.

mod accounting;
mod describing;
mod every_defect;
mod extrapolate;
mod leading;
mod lost;
mod order_in_time;
mod quickly;
mod refine;
mod refining;
mod rules;
mod sequence;
mod series;
mod signs;

pub(crate) use accounting::{plainly_converges, refutes_alone};
pub(crate) use describing::describe;
pub(crate) use every_defect::weakest_refinement;
pub(crate) use order_in_time::{ignores_the_steps, order_in_time};
pub(crate) use quickly::{QUICK_CALLS, QUICK_REFINEMENT_CALLS, refine_quickly};
pub use refine::Refinement;
use refine::refine;
pub(crate) use refining::{Ladder, NoFinerCase, Refinable, Refining, Rung, Runs, Sizes};

pub(crate) use rules::{Conclusion, reaches};
pub use signs::Limit;
