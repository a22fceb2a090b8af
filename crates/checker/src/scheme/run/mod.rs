//! A whole check of a scheme, and a replay.

mod checkable;
mod first_run;
mod notes;
mod outcome;
mod replay;
mod unreached;
mod whole;

pub(crate) use checkable::SchemeCheck;
pub(crate) use first_run::FirstRun;
pub(crate) use notes::{SINGLE, SINGLE_REPLIES};
pub(crate) use replay::{frames_of, replay};
pub(crate) use whole::run_check;
