//! A program whose output is for the user, such as a compiler.

use std::io;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::Ordering;
use std::time::Duration;

use super::children::{self, wait_until};
use super::interrupt::{INTERRUPTED, is_interrupted};
use super::watchdog::Watchdog;
use crate::lock::locked;

/// Waits for it without a time-out. It ends with the harness, as a solver does, but what it leaves
/// running when it is done stays, such as a compiler's cache server.
pub(crate) fn run_aloud(mut command: Command) -> io::Result<ExitStatus> {
    command.stdin(Stdio::null()).stdout(io::stderr());
    let child = children::spawn(command)?;
    let _watchdog = Watchdog::for_group(locked(&child.process).id());
    // Its standard error is the harness's own, so there is no closing of it to wait for.
    child.is_silent.store(true, Ordering::Relaxed);
    wait_until(Duration::MAX, || child.status().is_some() || is_interrupted());
    child.await_a_shared_signal();
    child.status().filter(|_| !is_interrupted()).ok_or_else(|| {
        child.end();
        io::Error::new(io::ErrorKind::Interrupted, INTERRUPTED)
    })
}
