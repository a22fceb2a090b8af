//! The vocabulary of Galilei: equations as data, problems, transformations and the [`Scheme`] trait.
//!
//! This crate does no I/O. To test a solver, depend on `galilei-checker`, which re-exports what is
//! needed from here.

mod claims;
mod equation;
mod named;
mod numbers;
mod problem;
mod scheme;

pub use claims::{Claim, Symmetry, Verdict};
pub use equation::{
    Dimension, DimensionError, Equation, EquationError, Kind, Quantity, Role, StepRule,
    built_in as equations,
};
pub use frame::{Factors, Numbering, Shuffle, Transform};
pub use named::Named;
pub use problem::{
    Axis, Boundary, BoundaryKind, Cells, Choice, Face, FieldsAt, Mesh, Particles, Patch, Problem,
    ProblemError, Shape, Solution, SolveError, State,
};
pub use scheme::{Comoving, Scheme};
pub use text::UnknownName;

// These serve Galilei's other crates, and are not part of the stable interface.
#[doc(hidden)]
pub mod domain;
#[doc(hidden)]
pub mod frame;
#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub use domain::{Grids, Layout, resample};
#[doc(hidden)]
pub use numbers::{digits, extent, fourier, vectors};
#[doc(hidden)]
pub use problem::{Elements, MOST_CELLS, Variants};
#[doc(hidden)]
pub use scheme::{coverage, tracing};
#[doc(hidden)]
pub use text::encoding;
