//! The workspace's tests, in one program so that they link once.

mod accuracy;
mod architecture;
mod checker;
mod command_line;
mod formats;
mod harness;
mod misbehaviour;
mod outputs;
mod snapshots;
mod verdicts;
mod zoo;
