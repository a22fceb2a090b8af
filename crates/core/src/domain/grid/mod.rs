//! The periodic grid of equal cells.

mod frames;
mod layout;
mod matching;
mod modes;
mod periodic;

pub use periodic::Grid;
