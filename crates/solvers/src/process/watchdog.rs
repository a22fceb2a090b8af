//! Ends a solver's whole process group when the harness dies, even by `kill -9`.

use std::process::Child;

/// Its input is a pipe that only the harness holds, so the read returns when the harness has gone.
#[cfg(unix)]
const SCRIPT: &str = "trap '' HUP INT TERM; read line; kill -s TERM -- -$1 || exit
    for second in 1 2 3 4 5; do sleep 1; kill -s 0 -- -$1 || exit; done; kill -s KILL -- -$1";

/// A shell in a group of its own. Without one, the solver is still killed on every other way out.
pub(super) struct Watchdog(Option<Child>);

impl Watchdog {
    #[cfg(unix)]
    pub(super) fn for_group(leader: u32) -> Self {
        use std::os::unix::process::CommandExt;
        use std::process::{Command, Stdio};

        let mut shell = Command::new("/bin/sh");
        shell
            .args(["-c", SCRIPT, "watchdog", &leader.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Self(shell.process_group(0).spawn().ok())
    }

    /// Windows has none. Its job object is not set to end when its last handle closes, so a solver
    /// there outlives a harness that is killed outright.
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
