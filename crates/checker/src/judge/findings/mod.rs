//! Verdicts as users get them, and their messages.

mod advice;
mod fails_with;
mod finding;
mod message;
mod outcome;
mod rows;
mod uncompared;

pub use advice::Advice;
pub use fails_with::FailsWith;
pub(crate) use fails_with::{Seen, Trouble};
pub use finding::Finding;
pub(crate) use message::ranges_in_words;
pub use outcome::Outcome;
pub use rows::Row;
