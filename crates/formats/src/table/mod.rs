//! Columns of numbers, as people and programs save them.

mod cells;
mod frames;
mod header;
mod headings;
mod names;
mod purpose;
mod rows;
mod text;

pub use purpose::Purpose;
pub use rows::Columns;
pub use text::{MOST_BYTES, read_columns};
