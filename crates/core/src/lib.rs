//! The vocabulary of Galilei: equations as data, problems, transformations and the [`Scheme`] trait.
//!
//! This crate does no I/O. To test a solver, depend on `galilei-checker`, which re-exports what is
//! needed from here.

mod claim;
mod comoving;
mod equation;
pub mod equations;
mod error;
mod grid;
mod named;
mod problem;
mod quantity;
mod scheme;
mod spelling;
mod step_rule;
mod symmetry;
mod transform;

pub use claim::{Claim, Verdict};
pub use comoving::Comoving;
pub use equation::Equation;
pub use error::{EquationError, ProblemError, SolveError};
pub use grid::Axis;
pub use named::Named;
pub use problem::{Problem, Solution, State};
pub use quantity::{Dimension, Kind, Quantity};
pub use scheme::Scheme;
pub use spelling::UnknownName;
pub use step_rule::StepRule;
pub use symmetry::Symmetry;
pub use transform::{Factors, Transform};
