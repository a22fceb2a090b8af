//! What a signal to stop does to the harness, and when.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// What a call that an interrupt cut short, or kept from starting, says.
pub const INTERRUPTED: &str = "the check was interrupted";
/// The exit code after any interrupt.
pub const INTERRUPTED_CODE: u8 = 130;

/// The solvers may take 5 s to leave, and as long again is for the report. Slurm waits 30 s.
const GRACE: Duration = Duration::from_secs(10);
/// `timeout` and other wrappers signal both a process and its group. So a signal that comes this
/// soon after the first is the same request.
const ECHO: Duration = Duration::from_millis(300);

static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();
static AWAITS_A_REPORT: AtomicBool = AtomicBool::new(false);

/// Whether a signal has asked the harness to stop.
pub fn is_interrupted() -> bool {
    FIRST_SIGNAL.get().is_some()
}

/// From now on an interrupt ends the solvers, but gives the harness a moment to report what it has
/// found. It must then exit by itself, with [`INTERRUPTED_CODE`].
pub fn report_before_an_interrupted_exit() {
    AWAITS_A_REPORT.store(true, Ordering::SeqCst);
}

/// `exit` removes what is left, and never returns.
pub(super) fn listen(end_the_children: fn(), exit: fn() -> !) {
    let wind_down = move || {
        let start = Instant::now();
        end_the_children();
        if AWAITS_A_REPORT.load(Ordering::SeqCst) {
            std::thread::sleep(GRACE.saturating_sub(start.elapsed()));
        }
        exit()
    };
    let on_a_signal = move || {
        let is_first = FIRST_SIGNAL.set(Instant::now()).is_ok();
        // On a thread of its own, so that a second signal is heard.
        let is_winding_down = match is_first {
            true => std::thread::Builder::new().spawn(wind_down).is_ok(),
            false => FIRST_SIGNAL.get().is_some_and(|first| first.elapsed() < ECHO),
        };
        if !is_winding_down {
            // The watchdogs end any solver that is left.
            exit()
        }
    };
    if let Err(error) = super::signals::on_interrupt(on_a_signal) {
        writeln!(io::stderr(), "warning: an interrupt may leave the solver running: {error}").ok();
    }
}
