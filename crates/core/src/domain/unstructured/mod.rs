//! Meshes: random ones that fill a box, and the user's own.

mod carrying;
mod lattice;
mod parts;
mod recipe;

pub use recipe::Meshed;
