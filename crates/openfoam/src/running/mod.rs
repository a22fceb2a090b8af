//! Short, precise runs of copies of a case.

mod controls;
mod reconstructing;
mod runner;

pub(crate) use controls::{Effort, set_effort};
pub(crate) use reconstructing::reconstructed;
pub(crate) use runner::{Finished, Purpose, RANKS, RESTART, Runner};
