//! Counterexamples, and the folder in which they are kept.

mod counterexample;
pub(crate) mod store;

pub use counterexample::Counterexample;
