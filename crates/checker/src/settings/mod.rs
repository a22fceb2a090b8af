//! Stage 1: what the user asked for, and what the solver can take.

mod available;
mod choices;
mod data;
mod declared;
mod error;
mod limits;
mod precision;
mod selection;

pub(crate) use choices::Settings;
pub use data::{Data, Initial};
pub(crate) use declared::{Declared, SchemeParameters, pose};
pub use error::CheckError;
pub use limits::Limits;
pub use precision::Precision;
pub(crate) use selection::{Selection, needs_refinement, select};
