//! `--initial`: the coordinates and the fields, as people save them.

mod axis;
mod cells;
mod grid;
mod header;
mod line;
mod names;
mod npz;
mod rows;
#[cfg(test)]
mod tests;
mod text;
mod wanted;

pub(crate) use text::load;
pub(crate) use wanted::Wanted;
