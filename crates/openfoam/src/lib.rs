//! Checks a meshed OpenFOAM case, with no adapter.
//!
//! This crate serves `galilei check --openfoam`, and is not part of the stable interface.

mod case;
mod check;
mod frames;
mod judging;
mod preparing;
mod running;
mod subject;
mod syntax;
mod tables;
#[cfg(test)]
mod tests;

pub use check::{CaseCheck, lies_within};
