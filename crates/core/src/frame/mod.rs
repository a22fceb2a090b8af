//! The one general change of frame, of which every `Transform` is made.

mod change;
mod components;
mod factors;
mod turn;

pub use change::Change;
pub use components::partner;
pub use factors::{Direction, Factors};
pub use turn::{AXIS_NAMES, Turn, Vector};
