//! Ends a solver's whole process group when the harness dies, even by `kill -9`.

use std::process::Child;

/// Its input is a pipe that only the harness holds, so the read returns when the harness has gone.
#[cfg(unix)]
const SCRIPT: &str = "trap '' HUP INT TERM; read line; kill -s KILL 0";

/// A shell in the solver's group. Without one, the solver is still killed on every other way out.
pub(super) struct Watchdog(Option<Child>);

impl Watchdog {
    #[cfg(unix)]
    pub(super) fn for_group(leader: u32) -> Self {
        use std::os::unix::process::CommandExt;
        use std::process::{Command, Stdio};

        let mut shell = Command::new("/bin/sh");
        shell
            .args(["-c", SCRIPT])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Self(i32::try_from(leader).ok().and_then(|group| shell.process_group(group).spawn().ok()))
    }

    /// A job object ends with the harness by itself.
    #[cfg(not(unix))]
    pub(super) fn for_group(_: u32) -> Self {
        Self(None)
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        if let Some(shell) = &mut self.0 {
            shell.kill().ok();
            shell.wait().ok();
        }
    }
}
