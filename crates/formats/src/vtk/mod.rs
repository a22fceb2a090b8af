//! VTK's files: the legacy format, and XML.

mod grid;
mod legacy;
mod sampled;
mod writing;
mod xml;

use grid::Grid;
pub use sampled::Sampled;
pub use writing::{is_our_vtu, vtu};

pub(crate) fn read(bytes: &[u8]) -> Result<Grid, String> {
    if bytes.starts_with(b"<") { xml::read(bytes) } else { legacy::read(bytes) }
}

/// The fields of these names, and where they are.
pub fn sampled(bytes: &[u8], names: &[&str]) -> Result<Sampled, String> {
    sampled::of(&read(bytes.trim_ascii_start())?, names)
}
