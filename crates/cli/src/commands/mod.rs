//! One file for each subcommand.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod converge;
mod in_files;
pub(crate) mod init;
mod inputs;
mod launching;
pub(crate) mod merge;
mod openfoam;
mod placeholders;
pub(crate) mod replay;
pub(crate) mod report;
pub(crate) mod rerun;
pub(crate) mod serve;
mod setup;
