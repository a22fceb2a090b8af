//! Takes a check through the stages.

mod checking;
mod saved;
mod whole;

pub(crate) use saved::replay;
pub(crate) use whole::run;
