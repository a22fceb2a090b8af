//! The tracer for x86-64 Linux.

mod binary;
mod following;
mod lines;
mod operations;
mod process;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::sync::{Mutex, PoisonError};

use galilei_core::coverage::Coverage;
use galilei_locate::Record;
use nix::sys::signal::{Signal, kill};
use nix::sys::stat::Mode;
use nix::unistd::{Pid, mkfifo};

use self::binary::Binaries;
use self::following::{Watcher, follow};
use self::lines::Lines;
use self::operations::Operations;
use crate::Gate;
use crate::gate::{ARRIVALS, PERMITS};

/// Keeps what it has read of each program and library, from one run to the next.
#[derive(Default)]
pub(crate) struct Tracer {
    binaries: Binaries,
}

impl Tracer {
    /// The operations of the commands that `run` starts through the gate, one after another.
    pub(crate) fn record<T>(
        &mut self,
        run: impl FnOnce(&Gate) -> T,
    ) -> Result<(T, Record), String> {
        let mut operations = Operations::default();
        let result = self.watch(&mut operations, run)?;
        Ok((result, operations.into_record(&mut self.binaries)))
    }

    /// The lines that they run, of the functions that compute.
    pub(crate) fn cover<T>(
        &mut self,
        run: impl FnOnce(&Gate) -> T,
    ) -> Result<(T, Coverage), String> {
        let mut lines = Lines::default();
        let result = self.watch(&mut lines, run)?;
        Ok((result, lines.into_coverage()))
    }

    fn watch<T>(
        &mut self,
        watcher: &mut (impl Watcher + Send),
        run: impl FnOnce(&Gate) -> T,
    ) -> Result<T, String> {
        let cannot = |error: io::Error| format!("the tracer cannot start: {error}");
        let folder = tempfile::Builder::new().prefix("galilei-gate-").tempdir().map_err(cannot)?;
        let gate = Gate(folder.path().into());
        let keeper = Keeper::of(&gate).map_err(cannot)?;
        std::thread::scope(|scope| {
            // A thread of its own has no other children, whose ends it would be told of.
            let tracing = std::thread::Builder::new()
                .spawn_scoped(scope, || keeper.admit_all(&mut self.binaries, watcher))
                .map_err(cannot)?;
            let closing = Closing(&keeper);
            let result = run(&gate);
            drop(closing);
            tracing.join().unwrap_or_else(|_| Err("the tracer failed".into())).map(|()| result)
        })
    }
}

/// The tracer's side of a gate.
struct Keeper {
    arrivals: File,
    permits: File,
    admitted: Mutex<Option<Pid>>,
}

impl Keeper {
    fn of(gate: &Gate) -> io::Result<Self> {
        let pipe = |name: &str| {
            let path = gate.folder().join(name);
            mkfifo(&path, Mode::S_IRUSR | Mode::S_IWUSR)?;
            // Opened for both, so that neither end waits for the other to open it.
            File::options().read(true).write(true).open(path)
        };
        Ok(Self { arrivals: pipe(ARRIVALS)?, permits: pipe(PERMITS)?, admitted: Mutex::default() })
    }

    /// Up to an empty line. After a failure each process is ended, since none must wait for ever.
    fn admit_all(&self, binaries: &mut Binaries, watcher: &mut impl Watcher) -> Result<(), String> {
        let mut outcome = Ok(());
        let arrivals = BufReader::new(&self.arrivals).lines();
        for pid in arrivals.map_while(|line| line.ok()?.parse().ok()).map(Pid::from_raw) {
            self.set_admitted(Some(pid));
            let permit = || (&self.permits).write_all(b"\n");
            match outcome {
                Ok(()) => outcome = follow(pid, permit, binaries, watcher),
                Err(_) => drop(kill(pid, Signal::SIGKILL)),
            }
            self.set_admitted(None);
        }
        outcome
    }

    fn set_admitted(&self, pid: Option<Pid>) {
        *self.admitted.lock().unwrap_or_else(PoisonError::into_inner) = pid;
    }
}

/// Ends the tracing, even if the caller panics.
struct Closing<'a>(&'a Keeper);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        if let Some(pid) = *self.0.admitted.lock().unwrap_or_else(PoisonError::into_inner) {
            kill(pid, Signal::SIGKILL).ok();
        }
        (&self.0.arrivals).write_all(b"\n").ok();
    }
}
