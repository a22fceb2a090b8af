//! VTK's files: the legacy format, and XML.

mod array;
mod grid;
mod lattice;
mod legacy;
mod mesh;
mod packing;
mod sampled;
#[cfg(test)]
mod tests;
mod writing;
mod xml;

use galilei_core::Elements;
use grid::Grid;
pub use sampled::Sampled;
pub use writing::{is_our_vtu, vtu};

use crate::Sought;

fn read(bytes: &[u8]) -> Result<Grid<'_>, String> {
    if bytes.starts_with(b"<") { xml::read(bytes) } else { legacy::read(bytes) }
}

pub(crate) fn elements(bytes: &[u8]) -> Result<Elements, String> {
    mesh::elements(&read(bytes)?)
}

/// The fields that are sought, and where they are. `has_spare` is given the count of their places
/// before any is unpacked. If it says that some are spare, those marked as ghosts are left out.
pub fn sampled(
    bytes: &[u8],
    sought: Sought,
    has_spare: impl Fn(usize) -> Result<bool, String>,
) -> Result<Sampled, String> {
    sampled::of(&read(bytes.trim_ascii_start())?, sought, &has_spare)
}
