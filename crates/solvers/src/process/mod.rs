//! Child processes: starting them, reading them, and leaving none behind.

mod children;
mod log;
mod running;
mod signals;
mod watchdog;

pub(crate) use children::make_folder;
pub(crate) use log::Log;
pub(crate) use running::Process;
