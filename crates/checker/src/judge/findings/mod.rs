//! Verdicts as users get them, and their messages.

mod finding;
mod message;
mod outcome;
mod uncompared;

pub use finding::Finding;
pub use outcome::Outcome;
