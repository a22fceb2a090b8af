//! Short, precise runs of copies of a case.

mod controls;
mod runner;

pub(crate) use controls::{Effort, set_effort};
pub(crate) use runner::{Finished, RANKS, RESTART, Runner};
