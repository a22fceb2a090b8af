//! Turns the records of a solver's runs in two frames into the source lines at which they part. A
//! tracer writes each [`Record`]: `galilei-tracer` for compiled code, and the Python package for
//! Python. docs/source-lines.md gives the method.
//!
//! This crate serves Galilei's others, and is not part of the stable interface.

mod constant;
mod ends;
mod flow;
mod magnitudes;
mod noise;
mod odd;
mod origins;
mod ranking;
mod record;
mod run;
mod suspects;
#[cfg(test)]
mod tests;
mod text;
mod twin;

pub use ends::Ends;
pub use record::{Kind, MOST_PLACES, MOST_VALUES, Place, Record, Site, TOO_LONG};
pub use suspects::suspects;
pub use text::lines_of;
