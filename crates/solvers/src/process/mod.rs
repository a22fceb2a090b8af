//! Child processes: starting them, reading them, and leaving none behind.

mod children;
mod log;
mod running;
mod signals;
mod watchdog;

pub(crate) use running::Process;
