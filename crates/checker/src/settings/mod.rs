//! What the user asked for.

mod choices;
mod data;
mod error;
mod limits;
mod precision;

pub use choices::Settings;
pub(crate) use choices::needs_refinement;
pub use data::{Data, Initial};
pub use error::CheckError;
pub(crate) use limits::FIXED_VALUE;
pub use limits::Limits;
pub(crate) use precision::Arithmetic;
pub use precision::Precision;
