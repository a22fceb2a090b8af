//! Verdicts as users get them, and their messages.

mod advice;
mod finding;
mod message;
mod outcome;
mod uncompared;

pub use advice::Advice;
pub use finding::Finding;
pub use outcome::Outcome;
