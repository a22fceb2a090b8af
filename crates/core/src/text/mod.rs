//! Text that comes from users and solvers.

pub mod encoding;
mod safe;
mod spelling;
mod synonyms;

pub use safe::{fingerprint, plain_name, printable, quoted, shell_words};
pub use spelling::UnknownName;
