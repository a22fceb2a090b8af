//! The trait that a solver implements, and a wrapper that runs it in the frame of the flow.

mod comoving;
pub mod coverage;
mod interface;
pub mod tracing;

pub use comoving::Comoving;
pub use interface::Scheme;
