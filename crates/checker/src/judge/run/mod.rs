//! Takes a subject through the stages.

mod explaining;
mod judging;
mod progress;
mod quick;
mod screens;
mod selection;

pub use explaining::Explaining;
pub(crate) use explaining::explained;
pub use judging::{Judged, findings};
pub use progress::{Observer, Progress};
pub use selection::{Selection, select};
