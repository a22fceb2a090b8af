//! A case as it is in another frame.

mod conversion;
mod nudging;
mod numbering;
mod transforming;
mod values;

pub(crate) use conversion::{Conversion, UNITS};
pub(crate) use nudging::nudged;
pub(crate) use transforming::{Transformed, transformed};
