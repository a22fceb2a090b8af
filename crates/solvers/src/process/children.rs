//! Every child process, so that none outlives the harness.

use std::io::{self, Write};
use std::process::Command;
use std::sync::{Arc, Mutex, Once, Weak};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::lock::locked;

type Guarded = Mutex<Box<dyn ChildWrapper>>;
pub(super) type Child = Arc<Guarded>;

static LIVING: Mutex<Vec<Weak<Guarded>>> = Mutex::new(Vec::new());

/// Starts a program in a group of its own, so that its children can be killed with it. On Linux it
/// is also killed when the calling thread ends, however that happens.
pub(super) fn spawn(command: Command) -> io::Result<Child> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        if let Err(error) = super::signals::on_interrupt(kill_all_and_exit) {
            writeln!(io::stderr(), "warning: an interrupt may leave the solver running: {error}")
                .ok();
        }
    });
    let mut command = CommandWrap::from(command);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(target_os = "linux")]
    command.wrap(process_wrap::std::PropagateThreadDeath::default());
    #[cfg(windows)]
    command.wrap(process_wrap::std::JobObject);

    let mut living = locked(&LIVING);
    let child = Arc::new(Mutex::new(command.spawn()?));
    living.retain(|child| child.strong_count() > 0);
    living.push(Arc::downgrade(&child));
    Ok(child)
}

/// Kills a child's whole group. That fails only if the group is gone already.
pub(super) fn kill(child: &Child) {
    let mut child = locked(child);
    child.start_kill().ok();
    child.inner_mut().wait().ok();
}

fn kill_all_and_exit() {
    // The lock is held to the end, so that no solver is restarted.
    let living = locked(&LIVING);
    let children: Vec<Child> = living.iter().filter_map(Weak::upgrade).collect();
    let mut held: Vec<_> = children.iter().map(|child| locked(child)).collect();
    held.iter_mut().for_each(|child| drop(child.start_kill()));
    std::process::exit(130);
}
