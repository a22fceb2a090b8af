//! Signals, to the harness and from it.

use std::io;
use std::process::ExitStatus;

/// Calls `stop` on Ctrl-C, on a request to terminate, and on a hang-up unless that is ignored.
#[cfg(unix)]
pub(super) fn on_interrupt(stop: impl Fn() + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let mut wanted = vec![SIGINT, SIGTERM];
    // Where that cannot be read, a hang-up is left alone. If it kills us, the watchdog cleans up.
    if is_ignored(SIGHUP) == Some(false) {
        wanted.push(SIGHUP);
    }
    let mut signals = signal_hook::iterator::Signals::new(wanted)?;
    std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| stop()))?;
    Ok(())
}

/// As `nohup` arranges.
#[cfg(unix)]
fn is_ignored(signal: i32) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

#[cfg(not(unix))]
pub(super) fn on_interrupt(stop: impl Fn() + Send + 'static) -> io::Result<()> {
    ctrlc::set_handler(stop).map_err(io::Error::other)
}

/// Says whether any process was there to be asked.
#[cfg(unix)]
pub(super) fn terminate_group(leader: u32) -> bool {
    use nix::sys::signal::{Signal, killpg};

    i32::try_from(leader)
        .is_ok_and(|group| killpg(nix::unistd::Pid::from_raw(group), Signal::SIGTERM).is_ok())
}

#[cfg(not(unix))]
pub(super) fn terminate_group(_: u32) -> bool {
    false
}

/// Whether a request to terminate ended it, or the child of a shell.
#[cfg(unix)]
pub(super) fn was_terminated(status: ExitStatus) -> bool {
    use signal_hook::consts::SIGTERM;
    use std::os::unix::process::ExitStatusExt;

    status.signal() == Some(SIGTERM) || status.code() == Some(128 + SIGTERM)
}

#[cfg(not(unix))]
pub(super) fn was_terminated(_: ExitStatus) -> bool {
    false
}
