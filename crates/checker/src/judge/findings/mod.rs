//! Stage 6: findings, their messages, and saved cases.

mod counterexample;
pub mod files;
mod finding;
mod frames;
mod message;
mod outcome;
pub(crate) mod store;

pub use counterexample::Counterexample;
pub use finding::Finding;
pub use frames::{BothFrames, Frames};
pub use outcome::Outcome;
