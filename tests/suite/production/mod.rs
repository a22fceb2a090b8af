//! Real launchers, compilers and OpenFOAM. .ci/run installs them, and runs these under .ci/isolated.
#![cfg(target_os = "linux")]

mod cavity;
mod compiled;
mod engineering;
mod launchers;
mod shell;
mod slurm;
