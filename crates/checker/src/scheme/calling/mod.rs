//! Calls the solver, and learns how it prints and iterates.

mod calibration;
mod differencing;
mod digits;
mod far_decimals;
mod features;
mod iteration;
mod printing;
mod probe;
mod singles;
mod solved;
mod solver;
mod steady;
mod tracing;

pub(crate) use calibration::calibrate;
pub(crate) use digits::Digits;
pub(crate) use features::{FIXED_VALUES, WALL_VALUES, why_ignored};
pub(crate) use iteration::Iteration;
pub(crate) use printing::Printing;
pub(crate) use probe::disturbed;
pub(crate) use singles::Singles;
pub(crate) use solver::Solver;
pub(crate) use steady::{UNSTEADY, why_unsteady, with_other_givens};
