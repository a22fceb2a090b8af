//! The vocabulary of Galilei: equations as data, problems, transformations and the [`Scheme`] trait.
//!
//! This crate does no I/O. To test a solver, depend on `galilei-checker`, which re-exports what is
//! needed from here.

mod action;
mod axis;
mod boundary;
mod claim;
mod comoving;
mod contradictions;
mod dimension;
mod equation;
pub mod equations;
mod error;
mod grids;
mod mesh;
mod named;
mod particles;
mod problem;
mod quantity;
mod scheme;
mod solution;
mod spelling;
mod stability;
mod state;
mod step_rule;
mod symmetries;
mod symmetry;
mod transform;
mod transform_words;
mod validation;
mod variant;

// These serve Galilei's other crates, and are not part of the stable interface.
#[doc(hidden)]
pub mod digits;
#[doc(hidden)]
pub mod domain;
#[doc(hidden)]
pub mod encoding;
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
#[doc(hidden)]
pub mod tracing;
#[doc(hidden)]
pub mod vectors;

pub use axis::Axis;
pub use boundary::{Boundary, BoundaryKind};
pub use claim::{Claim, Verdict};
pub use comoving::Comoving;
pub use dimension::{Dimension, DimensionError};
pub use equation::Equation;
pub use error::{EquationError, ProblemError, SolveError};
pub use frame::{Factors, Numbering, Shuffle};
#[doc(hidden)]
pub use grids::{Grids, Layout};
pub use mesh::{Cells, Face, FieldsAt, Mesh, Patch, Shape};
#[doc(hidden)]
pub use mesh::{Elements, MOST_CELLS};
pub use named::Named;
pub use particles::Particles;
pub use problem::Problem;
pub use quantity::{Kind, Quantity, Role};
pub use scheme::Scheme;
pub use solution::Solution;
pub use spelling::UnknownName;
pub use state::State;
pub use step_rule::StepRule;
pub use symmetry::Symmetry;
pub use transform::Transform;
pub use variant::Choice;
#[doc(hidden)]
pub use variant::Variants;
