//! galilei.toml.

mod equation;
mod file;
mod grids;
mod quantities;
#[cfg(test)]
mod tests;

pub(crate) use file::{Config, FILE_NAME, read_text};
