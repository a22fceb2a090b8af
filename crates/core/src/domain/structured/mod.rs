//! Grids: cells in rows along each axis.

mod carrying;
mod grid;
mod indexing;
mod matching;
mod modes;
mod naming;

pub use grid::Grid;
