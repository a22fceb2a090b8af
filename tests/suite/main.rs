//! The workspace's tests, in one program so that they link once.

mod accuracy;
mod architecture;
mod checker;
mod command_line;
mod cost;
mod explanations;
mod flows;
mod formats;
mod grids;
mod harness;
mod misbehaviour;
mod noise;
mod outputs;
mod processes;
mod scattered;
mod snapshots;
mod spoilt;
mod verdicts;
mod zoo;
