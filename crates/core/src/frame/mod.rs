//! The one general change of frame, of which every `Transform` is made.

mod change;
mod factors;
mod turn;

pub use change::Change;
pub use factors::Factors;
pub use turn::{AXIS_NAMES, Turn, Vector};
