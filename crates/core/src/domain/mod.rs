//! Where a problem's points are. A domain says which frames it admits, renumbers its points in one,
//! refines and shrinks itself, and names its places, so that the checker never asks for its kind.

mod geometry;
mod grid;
mod kinds;
mod span;

pub use geometry::{Edge, Geometry, Matched, Smaller, Thinned, Wave};
pub use kinds::Domain;
pub use span::{Span, Stretch};
