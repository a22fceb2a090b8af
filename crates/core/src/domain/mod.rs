//! Where a problem's points are. A domain says which frames it admits, renumbers its points in one,
//! refines and shrinks itself, and names its places, so that the judge never asks for its kind.

mod cloud;
mod contradictions;
mod declared;
mod geometry;
mod kinds;
pub mod resample;
mod scattered;
mod span;
mod structured;
mod unstructured;
mod waves;

pub use declared::{Grids, Layout};
pub use geometry::{Edge, Geometry, Matched, Sketch, Smaller, Thinned, Wave};
pub use kinds::Domain;
pub use span::{Span, Stretch};
pub use waves::wave_modes;
