//! Child processes: starting them, reading them, and leaving none behind.

mod build;
mod children;
mod interrupt;
mod log;
mod running;
mod signals;
mod watchdog;

pub(crate) use build::run_aloud;
pub(crate) use children::make_folder;
pub use interrupt::{
    INTERRUPTED, INTERRUPTED_CODE, is_interrupted, report_before_an_interrupted_exit,
};
pub(crate) use log::Log;
pub(crate) use running::Process;
