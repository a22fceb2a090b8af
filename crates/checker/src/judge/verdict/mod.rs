//! Stage 4: screens a symmetry's trials, refines those that are not exact, and decides.

mod decide;
mod decision;
mod exact_range;
mod order_in_time;
mod refinement;
mod screen;

pub(crate) use decide::{decide, first_impression};
pub(crate) use decision::{Decision, Symptom, Witness, summary};
pub(crate) use exact_range::exact_range;
pub use exact_range::towards_one;
pub use refinement::Limit;
pub(crate) use refinement::{reaches, refine};
pub(crate) use screen::Screen;
