//! Reads meshes from the files that Gmsh and VTK's writers make, for `Check::own_mesh`.

mod cursor;
mod gmsh;
mod overlaps;
mod reading;
mod sought;
#[cfg(test)]
mod tests;
mod vtk;

// These serve Galilei's other crates, and are not part of the stable interface.
#[doc(hidden)]
pub mod lines;
#[doc(hidden)]
pub mod npz;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod table;

#[doc(hidden)]
pub use reading::MeshFile;
pub use reading::{MeshError, read_mesh, read_mesh_with_groups};
#[doc(hidden)]
pub use sought::Sought;
#[doc(hidden)]
pub use vtk::{Sampled, is_our_vtu, sampled, vtu};
