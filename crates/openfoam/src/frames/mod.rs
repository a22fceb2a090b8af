//! A case as it is in another frame.

mod conversion;
mod data;
mod entries;
mod fields;
mod functions;
mod motion;
mod nudging;
mod numbering;
mod obstacle;
mod tabulated;
mod transforming;
mod values;
mod whole;

pub(crate) use conversion::{Conversion, Quantity, UNITS};
pub(crate) use motion::{MOTION, set_in_motion};
pub(crate) use nudging::nudged;
pub(crate) use obstacle::Obstacle;
pub(crate) use whole::{Transformed, transformed};
