//! What a solver is sent, and what it gives back.

mod axis;
mod boundary;
mod error;
mod mesh;
mod particles;
mod request;
mod solution;
mod state;
mod variant;
mod volumes;

pub use axis::Axis;
pub use boundary::{Boundary, BoundaryKind};
pub use error::{ProblemError, SolveError};
pub(crate) use mesh::reorder;
pub use mesh::{Cells, Elements, Face, FieldsAt, MOST_CELLS, Mesh, Patch, Shape};
pub use particles::Particles;
pub use request::Problem;
pub(crate) use request::{ends_mut, field_of, shape_of};
pub use solution::Solution;
pub use state::State;
pub use variant::{Choice, Variants};
