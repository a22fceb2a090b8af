//! From a case to verdicts.

mod comparing;
mod explaining;
mod findings;
mod measuring;
mod plans;

pub(crate) use findings::Judge;
pub(crate) use measuring::{Bench, Laboratory};
pub(crate) use plans::{Choices, SYMMETRIES, frames};
