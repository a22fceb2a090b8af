//! What is declared of the solver, and so what it may be asked.

mod available;
mod problems;
mod validation;

pub(crate) use problems::{Declared, pose};
pub(crate) use validation::validate;
