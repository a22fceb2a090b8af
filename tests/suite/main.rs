//! The workspace's tests, in one program so that they link once.

mod accuracy;
mod architecture;
mod checker;
mod command_line;
mod cost;
mod explanations;
mod files;
mod flows;
mod formats;
mod full_disk;
mod grids;
mod harness;
mod interrupts;
mod misbehaviour;
mod noise;
mod openfoam;
mod outputs;
mod processes;
mod production;
mod scattered;
mod shards;
mod snapshots;
mod spoilt;
mod variants;
mod verdicts;
mod zoo;
