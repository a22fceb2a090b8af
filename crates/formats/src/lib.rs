//! Reads meshes from the files that Gmsh and VTK's writers make, for `Check::own_mesh`.

mod cursor;
mod gmsh;
mod reading;
#[cfg(test)]
mod tests;
mod vtk;

pub use reading::{MeshError, read_mesh};
#[doc(hidden)]
pub use vtk::{is_our_vtu, vtu};
