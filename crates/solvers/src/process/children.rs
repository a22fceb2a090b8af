//! Every child process and scratch folder, so that none outlives the harness.

use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, Weak};
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use super::interrupt::{self, INTERRUPTED, INTERRUPTED_CODE, is_interrupted};
use crate::lock::locked;

/// How long a solver may take to leave once it is asked to. `mpirun` needs two seconds to end its
/// ranks and clear their shared memory.
pub(super) const FAREWELL: Duration = Duration::from_secs(5);
/// Slurm signals the processes of a job one by one, so the harness may hear this long after a solver.
const SIGNAL_LAG: Duration = Duration::from_secs(1);

pub(super) struct Child {
    pub(super) process: Mutex<Box<dyn ChildWrapper>>,
    /// Whether its standard error has closed. A script may die at once, but the launcher that it
    /// started holds that stream until it has cleaned up.
    pub(super) is_silent: AtomicBool,
    ended: Once,
}

struct Living {
    children: Vec<Weak<Child>>,
    folders: Vec<Weak<PathBuf>>,
}

fn living() -> MutexGuard<'static, Living> {
    static LIVING: Mutex<Living> = Mutex::new(Living { children: Vec::new(), folders: Vec::new() });
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| interrupt::listen(end_all, clear_up_and_exit));
    locked(&LIVING)
}

/// Starts a program in a group of its own, so that its children can be ended with it.
pub(super) fn spawn(command: Command) -> io::Result<Arc<Child>> {
    let mut command = CommandWrap::from(command);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    command.wrap(process_wrap::std::JobObject);

    let mut living = living();
    // Asked under the lock, so that no child starts after the others were ended.
    if is_interrupted() {
        return Err(io::Error::new(io::ErrorKind::Interrupted, INTERRUPTED));
    }
    let child = Arc::new(Child {
        process: Mutex::new(command.spawn()?),
        is_silent: false.into(),
        ended: Once::new(),
    });
    living.children.retain(|child| child.strong_count() > 0);
    living.children.push(Arc::downgrade(&child));
    Ok(child)
}

/// Makes a folder, which a forced exit removes for as long as its path is held.
pub(crate) fn make_folder(make: impl FnOnce() -> io::Result<PathBuf>) -> io::Result<Arc<PathBuf>> {
    let mut living = living();
    let folder = Arc::new(make()?);
    living.folders.retain(|folder| folder.strong_count() > 0);
    living.folders.push(Arc::downgrade(&folder));
    Ok(folder)
}

pub(super) fn wait_until(patience: Duration, done: impl Fn() -> bool) {
    let start = Instant::now();
    while !done() && start.elapsed() < patience {
        std::thread::sleep(
            (start.elapsed() / 20).clamp(Duration::from_micros(200), Duration::from_millis(20)),
        );
    }
}

impl Child {
    pub(super) fn status(&self) -> Option<ExitStatus> {
        locked(&self.process).inner_mut().try_wait().ok().flatten()
    }

    /// If a signal from outside has ended it, waits to see whether the harness gets that too.
    pub(super) fn await_a_shared_signal(&self) {
        if self.status().is_some_and(super::signals::was_terminated) {
            wait_until(SIGNAL_LAG, is_interrupted);
        }
    }

    /// Asks its group to leave, waits, and kills what is left. It asks only once, since a launcher
    /// takes a second signal as an order to skip its clean-up.
    pub(super) fn end(&self) {
        self.ended.call_once(|| {
            if super::signals::terminate_group(locked(&self.process).id()) {
                wait_until(FAREWELL, || {
                    self.status().is_some() && self.is_silent.load(Ordering::Relaxed)
                });
            }
            let mut process = locked(&self.process);
            // That fails only if the group is gone already.
            process.start_kill().ok();
            process.inner_mut().wait().ok();
        });
    }
}

fn end_all() {
    let children: Vec<Arc<Child>> = living().children.iter().filter_map(Weak::upgrade).collect();
    std::thread::scope(|scope| {
        for child in &children {
            // If no thread can be had, the watchdog ends it.
            std::thread::Builder::new().spawn_scoped(scope, || child.end()).ok();
        }
    });
}

fn clear_up_and_exit() -> ! {
    // The lock is held to the end, so that no folder is made meanwhile.
    let living = living();
    for folder in living.folders.iter().filter_map(Weak::upgrade) {
        std::fs::remove_dir_all(&*folder).ok();
    }
    std::process::exit(INTERRUPTED_CODE.into());
}
