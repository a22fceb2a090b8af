//! Stage 4: screens a symmetry's trials, refines those that are not exact, and decides.

mod decide;
mod decision;
mod refinement;
mod screen;

pub(crate) use decide::decide;
pub(crate) use decision::{Decision, Symptom, Witness, summary};
pub use refinement::Limit;
pub(crate) use refinement::{reaches, refine};
pub(crate) use screen::Screen;
