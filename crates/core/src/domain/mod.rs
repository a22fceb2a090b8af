//! Where a problem's points are. A domain says which frames it admits, renumbers its points in one,
//! refines and shrinks itself, and names its places, so that the checker never asks for its kind.

mod geometry;
mod grid;
mod kinds;
mod mesh;
mod particles;
mod scattered;
mod span;
mod waves;

pub use geometry::{Edge, Geometry, Matched, Sketch, Smaller, Thinned, Wave};
pub use kinds::Domain;
pub use span::{Span, Stretch};
pub use waves::wave_modes;
