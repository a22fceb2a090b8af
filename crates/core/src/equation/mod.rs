//! An equation as a table of its quantities, and what follows from that table.

pub mod built_in;
mod complex;
mod dimension;
mod error;
mod interchangeable;
mod quantity;
mod stability;
mod step_rule;
mod table;
mod validation;
mod what_it_keeps;

pub(crate) use complex::{complex_fields, names_of_parts};
pub use dimension::{Dimension, DimensionError};
pub(crate) use dimension::{MOST_OTHER_UNITS, PARTS, USUAL_UNITS, other_unit, too_many_units};
pub use error::EquationError;
pub use quantity::{Kind, Quantity, Role};
use step_rule::LONGEST_WAVE;
pub use step_rule::StepRule;
pub use table::Equation;
