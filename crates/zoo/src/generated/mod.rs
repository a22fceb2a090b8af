//! Solvers that are put together from random parts, to look for wrong passes and false alarms that
//! nobody has thought of.

mod fault;
mod habit;
mod properties;
mod solver;

pub use properties::{Tried, faulty_solver_is_caught, sound_solver_is_not_blamed};
