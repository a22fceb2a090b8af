//! Every child process and scratch folder, so that none outlives the harness.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, Weak};
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::lock::locked;

/// How long a solver may take to leave once it is asked to. `mpirun` needs two seconds to end its
/// ranks and clear their shared memory.
pub(super) const FAREWELL: Duration = Duration::from_secs(5);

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
    HANDLER.call_once(|| {
        if let Err(error) = super::signals::on_interrupt(end_all_and_exit) {
            writeln!(io::stderr(), "warning: an interrupt may leave the solver running: {error}")
                .ok();
        }
    });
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
    let child = Arc::new(Child {
        process: Mutex::new(command.spawn()?),
        is_silent: false.into(),
        ended: Once::new(),
    });
    living.children.retain(|child| child.strong_count() > 0);
    living.children.push(Arc::downgrade(&child));
    Ok(child)
}

/// Makes a folder, which an interrupt removes for as long as its path is held.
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

    /// After an interrupt this never returns, so that what the interrupt did is not told as a failure.
    pub(super) fn end(&self) {
        self.end_its_group();
        drop(living());
    }

    /// Asks its group to leave, waits, and kills what is left. It asks only once, since a launcher
    /// takes a second signal as an order to skip its clean-up.
    fn end_its_group(&self) {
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

fn end_all_and_exit() {
    // The lock is held to the end, so that no solver is restarted.
    let living = living();
    let children: Vec<Arc<Child>> = living.children.iter().filter_map(Weak::upgrade).collect();
    std::thread::scope(|scope| {
        for child in &children {
            // If no thread can be had, the watchdog ends it.
            std::thread::Builder::new().spawn_scoped(scope, || child.end_its_group()).ok();
        }
    });
    for folder in living.folders.iter().filter_map(Weak::upgrade) {
        std::fs::remove_dir_all(&*folder).ok();
    }
    std::process::exit(130);
}
