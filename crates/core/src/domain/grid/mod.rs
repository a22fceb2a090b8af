//! Grids: cells in rows along each axis.

mod cells;
mod frames;
mod layout;
mod matching;
mod modes;
mod words;

pub use cells::Grid;
