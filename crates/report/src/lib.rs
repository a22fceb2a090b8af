//! The outputs of the `galilei` binary: text, JSON, JUnit, Markdown, GitHub annotations and HTML.
//!
//! This crate serves that binary. The formats that it writes are stable; its Rust interface is not.

#![doc(hidden)]

mod account;
mod channel;
mod checked;
mod coverage;
mod folder;
mod frames;
mod github;
mod html;
mod json;
mod junit;
mod markdown;
mod matrix;
mod overview;
mod paper;
pub mod plot;
mod portable;
mod report;
#[cfg(test)]
mod samples;
mod shard;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use channel::{Channel, ChannelError};
pub use checked::Checked;
pub use json::Document;
pub use paper::{Accuracy, Cost, Figure, Paper};
pub use portable::Portable;
pub use report::Report;
pub use shard::{is_sharded, outdate_shard, read_shard};
pub use table::Table;
