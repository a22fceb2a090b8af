//! Stage 3: calls the solver, finds its noise, and compares two frames.

mod at_rest;
mod comparison;
mod fitness;
mod parallel;
mod probe;
mod runs_at_rest;
mod solver;
mod trial;

pub(crate) use at_rest::RunAtRest;
pub use comparison::Sample;
pub(crate) use comparison::{Comparison, MARGIN};
pub(crate) use fitness::{why_too_noisy, why_trivial};
pub(crate) use parallel::in_parallel;
pub(crate) use runs_at_rest::{FirstRun, RunsAtRest};
pub(crate) use solver::{OUT_OF_TIME, Solver, Stop, is_numerical};
pub(crate) use trial::Trial;
