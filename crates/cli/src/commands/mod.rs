//! One file for each subcommand.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod converge;
pub(crate) mod init;
mod launching;
pub(crate) mod merge;
mod openfoam;
pub(crate) mod replay;
pub(crate) mod report;
pub(crate) mod serve;
mod setup;
