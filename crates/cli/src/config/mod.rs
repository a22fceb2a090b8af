//! The settings of a check, from galilei.toml and from flags.

mod declaring;
mod equation;
mod file;
pub(crate) mod flag_values;
mod grids;
mod groups;
mod key_values;
mod matrix;
mod mistakes;
mod quantities;
mod reply_names;
mod settings;
mod stray_keys;
#[cfg(test)]
mod tests;
mod unit_symbols;

pub(crate) use declaring::Door;
pub(crate) use file::{FILE_NAME, read_text};
pub(crate) use settings::{CheckFlags, Config, GridFlags, ProblemFlags, SolverFlags};
