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

mod baseline;
mod campaign;
mod case;
mod check;
mod compare;
mod convergence;
mod counterexample;
mod diagnose;
mod error;
mod extrapolate;
mod finding;
mod initial;
mod judge;
mod lab;
mod ladder;
mod limits;
mod message;
mod plan;
mod replay;
mod resample;
mod rest;
mod screen;
mod settings;
mod shrink;
mod store;
#[doc(hidden)]
pub mod support;

pub use check::Check;
pub use counterexample::Counterexample;
pub use diagnose::{Cause, Diagnosis};
pub use error::CheckError;
pub use finding::{Finding, Frames, Limit, Outcome, Sample};
pub use galilei_core::{
    Axis, Claim, Comoving, Dimension, Equation, EquationError, Factors, Kind, Named, Problem,
    ProblemError, Quantity, Scheme, Solution, SolveError, StepRule, Symmetry, Transform,
    UnknownName, Verdict, equations,
};
pub use initial::Initial;
pub use limits::Limits;
pub use settings::{Data, Precision};
