//! Columns of numbers, as people and programs save them.

mod cells;
mod header;
mod headings;
pub(crate) mod names;
mod rows;
mod text;

pub use rows::Columns;
pub use text::{MOST_BYTES, read_columns};
