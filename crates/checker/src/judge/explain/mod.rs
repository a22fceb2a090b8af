//! Stage 5: makes a failing trial small, and finds its likely cause.

mod diagnose;
mod hints;
mod locate;
mod root;
mod shrink;

pub(crate) use diagnose::diagnose;
pub use diagnose::{Cause, Diagnosis};
pub(crate) use hints::hints;
pub(crate) use locate::locate;
pub(crate) use root::root_of;
pub(crate) use shrink::shrink;
