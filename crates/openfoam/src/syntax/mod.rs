//! OpenFOAM's file format.

mod expanding;
mod file;
mod lists;
mod macros;
mod reading;
#[cfg(test)]
mod tests;
mod tree;
mod writing;

pub(crate) use expanding::Includes;
pub(crate) use file::{File, without_gz};
pub(crate) use macros::Macros;
pub(crate) use reading::Reader;
pub(crate) use tree::{Array, Dictionary, Entry, Item, whole_match};
pub(crate) use writing::{Words, header};
