//! What the user asked for.

mod choices;
mod data;
mod dialect;
mod error;
mod limits;
mod matrix;
mod precision;

pub use choices::Settings;
pub(crate) use choices::needs_refinement;
pub use data::{Data, Initial};
pub use dialect::Dialect;
pub use error::CheckError;
pub use limits::Limits;
pub(crate) use limits::{FIXED_VALUE, WALL_SPEED};
pub use matrix::{Cover, Matrix};
pub(crate) use precision::Arithmetic;
pub use precision::Precision;
