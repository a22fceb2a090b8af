//! The vocabulary of Galilei: equations as data, problems, transformations and the [`Scheme`] trait.
//!
//! This crate does no I/O. To test a solver, depend on `galilei-checker`, which re-exports what is
//! needed from here.

mod axis;
mod claim;
mod comoving;
mod equation;
pub mod equations;
mod error;
mod named;
mod problem;
mod quantity;
mod scheme;
mod spelling;
mod stability;
mod step_rule;
mod symmetry;
mod transform;

// These serve Galilei's other crates, and are not part of the stable interface.
#[doc(hidden)]
pub mod digits;
#[doc(hidden)]
pub mod domain;
#[doc(hidden)]
pub mod extent;
#[doc(hidden)]
pub mod fourier;
#[doc(hidden)]
pub mod frame;
#[doc(hidden)]
pub mod resample;
#[doc(hidden)]
pub mod text;

pub use axis::Axis;
pub use claim::{Claim, Verdict};
pub use comoving::Comoving;
pub use equation::Equation;
pub use error::{EquationError, ProblemError, SolveError};
pub use frame::Factors;
pub use named::Named;
pub use problem::{Problem, Solution, State};
pub use quantity::{Dimension, Kind, Quantity};
pub use scheme::Scheme;
pub use spelling::UnknownName;
pub use step_rule::StepRule;
pub use symmetry::Symmetry;
pub use transform::Transform;
