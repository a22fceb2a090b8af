//! A case in memory.

mod field;
mod folder;
mod mesh;
mod times;
mod whole;

pub(crate) use field::{Field, Place, dimensions_in};
pub(crate) use folder::load;
pub(crate) use mesh::Mesh;
pub(crate) use times::{Time, times};
pub(crate) use whole::{CONTROLS, Case, SOLUTION, Settings};
