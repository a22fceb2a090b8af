//! The one general change of frame, of which every `Transform` is made.

mod change;
mod components;
mod factors;
mod shuffle;
mod turn;

pub use change::Change;
pub use components::partner;
pub use factors::{Direction, Factors};
pub(crate) use shuffle::{Draws, arrange, inverse};
pub use shuffle::{Numbering, Shuffle};
pub use turn::{AXIS_NAMES, Turn};

pub use crate::vectors::Vector;
