//! Text that comes from users and solvers.

pub mod encoding;
mod safe;
mod spelling;
mod synonyms;

pub use safe::{plain_name, printable};
pub use spelling::UnknownName;
