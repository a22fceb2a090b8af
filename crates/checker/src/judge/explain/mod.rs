//! Makes a failing trial small, and links failures that have one cause.

mod cause;
mod diagnosis;
mod root;
mod shrink;

pub use cause::Cause;
pub use diagnosis::Diagnosis;
pub(crate) use root::root_of;
pub(crate) use shrink::{Shrinker, shrink};
