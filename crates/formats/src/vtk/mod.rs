//! VTK's unstructured grids: the legacy format, and XML.

mod grid;
mod legacy;
mod writing;
mod xml;

use grid::Grid;
pub use writing::{is_our_vtu, vtu};

pub(crate) fn read(bytes: &[u8]) -> Result<Grid, String> {
    if bytes.starts_with(b"<") { xml::read(bytes) } else { legacy::read(bytes) }
}
