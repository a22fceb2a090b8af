//! Tests whether a PDE solver keeps the symmetries of its equation.
//!
//! The checker poses random problems in two frames, transforms one result back, and compares. It
//! measures the solver's round-off, so there is no tolerance to choose.
//!
//! ```
//! use galilei_checker::{Check, Problem, Solution, SolveError, equations};
//!
//! fn explicit_heat(problem: &Problem) -> Result<Solution, SolveError> {
//!     let (n, h) = (problem.cells(), problem.axes[0].spacing());
//!     let number = problem.parameters["kappa"] * problem.dt() / (h * h);
//!     let mut q = problem.fields["q"].clone();
//!     for _ in 0..problem.steps {
//!         let curvature = |i: usize| q[(i + n - 1) % n] - 2.0 * q[i] + q[(i + 1) % n];
//!         q = (0..n).map(|i| q[i] + number * curvature(i)).collect();
//!     }
//!     Ok(Solution::new([("q", q)]))
//! }
//!
//! Check::new(equations::heat(), explicit_heat).assert();
//! ```

mod check;
mod combinations;
mod matrix;
mod rerun;
mod scheme;
mod settings;
mod snapshot;

pub use check::Check;
pub use galilei_core::{
    Axis, Boundary, BoundaryKind, Cells, Choice, Claim, Comoving, Dimension, DimensionError,
    Equation, EquationError, Face, Factors, FieldsAt, Kind, Mesh, Named, Numbering, Particles,
    Patch, Problem, ProblemError, Quantity, Role, Scheme, Shape, Shuffle, Solution, SolveError,
    StepRule, Symmetry, Transform, UnknownName, Verdict, equations,
};
pub use judge::{
    Advice, Cause, Diagnosis, FailsWith, FieldCoverage, Finding, Frames, LeftOut, Limit, Outcome,
    Sample,
};
pub use scheme::Counterexample;
pub use settings::{CheckError, Cover, Data, Initial, Limits, Precision};

// These serve Galilei's other crates, and are not part of the stable interface.
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod judge;

#[doc(hidden)]
pub use judge::{BothFrames, Progress};
#[doc(hidden)]
pub use matrix::Checkable;
#[doc(hidden)]
pub use settings::{Dialect, Matrix, Settings};
#[doc(hidden)]
pub use snapshot::check_as_asked;
