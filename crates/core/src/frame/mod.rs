//! Changes of frame: `Transform` names them, and each is made of the one general `Change`.

mod action;
mod change;
mod components;
mod factors;
mod internal;
mod shuffle;
mod transform;
mod turn;
mod words;

pub use change::Change;
pub use components::partner;
pub use factors::{Direction, Factors};
pub(crate) use shuffle::{Draws, arrange, inverse};
pub use shuffle::{Numbering, Shuffle};
pub use transform::Transform;
pub use turn::{AXIS_NAMES, Turn};
