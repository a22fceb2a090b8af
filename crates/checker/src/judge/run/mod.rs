//! Takes a check through the stages.

mod checking;
mod findings;
mod notes;
mod progress;
mod quick;
mod saved;
mod screens;
mod whole;

pub use progress::Progress;
pub(crate) use saved::replay;
pub(crate) use whole::run;
