//! A case in memory.

mod field;
mod folder;
mod functions;
mod geometry;
mod mesh;
mod named_files;
mod times;
mod units;
mod whole;

pub(crate) use field::{Field, Place};
pub(crate) use folder::{controls, files_under, load};
pub(crate) use functions::drop_the_functions;
pub(crate) use mesh::Mesh;
pub(crate) use named_files::{IN_THE_CASE, TABLE_KEYS};
pub(crate) use times::{Time, start, times};
pub(crate) use units::Unit;
pub(crate) use whole::{BOUNDARY, CLOCK, CONTROLS, Case, Data, Line, MESH, SOLUTION, Settings};
