//! OpenFOAM's file format.

mod conditions;
mod expanding;
mod file;
mod lists;
mod macros;
mod paths;
mod reading;
mod scopes;
#[cfg(test)]
mod tests;
mod tree;
mod writing;

pub(crate) use expanding::{FUNCTIONS, Includes};
pub(crate) use file::{File, without_gz};
pub(crate) use macros::Macros;
pub(crate) use paths::located;
pub(crate) use reading::{Reader, entries_of};
pub(crate) use tree::{Array, Dictionary, Entry, Item, dictionaries_in, whole_match};
pub(crate) use writing::{Words, header};
