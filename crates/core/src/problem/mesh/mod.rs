//! Unstructured meshes, as a solver is sent them.

mod assembly;
mod cells;
mod faces;
mod shape;
mod whole;

pub use assembly::{Elements, MOST_CELLS};
pub use cells::Cells;
pub(crate) use cells::reorder;
pub use faces::Face;
pub use shape::Shape;
pub use whole::{FieldsAt, Mesh, Patch};
