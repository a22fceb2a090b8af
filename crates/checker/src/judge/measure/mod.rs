//! Stage 3: calls the solver, finds its noise, and compares two frames.

mod at_rest;
mod calibration;
mod comparison;
mod digits;
mod features;
mod fitness;
mod iteration;
mod parallel;
mod printing;
mod probe;
mod runs_at_rest;
mod scales;
mod solver;
mod trial;

pub(crate) use at_rest::RunAtRest;
pub(crate) use calibration::calibrate;
pub use comparison::Sample;
pub(crate) use comparison::{Comparison, MARGIN};
use features::why_ignored;
pub(crate) use fitness::{why_too_noisy, why_trivial};
use iteration::MOST_ITERATION_ERROR;
pub use parallel::in_parallel;
pub(crate) use runs_at_rest::{FirstRun, RunsAtRest};
pub(crate) use solver::{Run, Solver, Stop, is_numerical};
pub(crate) use trial::Trial;
