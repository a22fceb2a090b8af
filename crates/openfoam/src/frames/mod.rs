//! Other frames, and a case as it is in one.

mod change;
mod frame;
mod nudging;
mod numbering;
mod transforming;
mod values;

pub(crate) use change::{Change, UNITS};
pub(crate) use frame::Frame;
pub(crate) use nudging::nudged;
pub(crate) use transforming::{Transformed, transformed};
