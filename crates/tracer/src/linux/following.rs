//! Follows a process, with its threads and descendants, from one stop to the next.

use std::collections::HashMap;
use std::io;

use nix::errno::Errno;
use nix::libc::{self, user_regs_struct as Registers};
use nix::sys::ptrace::{self, Options};
use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use super::binary::{Binaries, Binary};
use super::process::{Loaded, Process, status_of};

const HOW_TO_ALLOW: &str = "In Docker, add `--cap-add=SYS_PTRACE`. Set `kernel.yama.ptrace_scope` \
    to 0 or 1, and do not run Galilei itself under a debugger. Or write out both frames for a \
    debugger, with `galilei replay --export`";

/// A thread that has stopped at one of a watcher's breakpoints.
pub(super) struct Hit<'a> {
    pub(super) thread: Pid,
    pub(super) process: &'a mut Process,
    pub(super) binaries: &'a mut Binaries,
    pub(super) loaded: Loaded,
    /// The breakpoint's address within its binary.
    pub(super) address: u64,
    /// With which the thread goes on. It is to be at the breakpoint, unless a watcher moves it.
    pub(super) registers: Registers,
}

pub(super) trait Watcher {
    /// Where to stop in a binary that has just been loaded.
    fn breakpoints(&mut self, binary: &Binary) -> Vec<u64>;

    /// Says whether the breakpoint is one of its own.
    fn on_hit(&mut self, hit: &mut Hit) -> io::Result<bool>;

    /// A thread is about to end or has met a bad address, or its program has been replaced.
    fn on_leaving(&mut self, _thread: Pid, _process: &Process) -> io::Result<()> {
        Ok(())
    }
}

/// Until it has ended, and all that it started. `permit` lets it go on, once it is held.
pub(super) fn follow(
    root: Pid,
    permit: impl FnOnce() -> io::Result<()>,
    binaries: &mut Binaries,
    watcher: &mut impl Watcher,
) -> Result<(), String> {
    let mut family =
        Family { binaries, watcher, processes: HashMap::new(), owners: HashMap::new() };
    let outcome = match family.seize(root) {
        Ok(()) => permit().and_then(|()| family.follow(root)).map_err(|error| error.to_string()),
        Err(error) => Err(format!("this system refuses ptrace: {error}. {HOW_TO_ALLOW}")),
    };
    if outcome.is_err() {
        kill(root, Signal::SIGKILL).ok();
    }
    family.end_all();
    // If it is a child of this process and was never held, nobody else waits for it.
    waitpid(root, None).ok();
    outcome
}

fn next_stop() -> nix::Result<WaitStatus> {
    loop {
        match waitpid(None, Some(WaitPidFlag::__WALL | WaitPidFlag::__WNOTHREAD)) {
            Err(Errno::EINTR) => {}
            stop => return stop,
        }
    }
}

struct Family<'a, W> {
    binaries: &'a mut Binaries,
    watcher: &'a mut W,
    processes: HashMap<Pid, Process>,
    /// The process of each thread.
    owners: HashMap<Pid, Pid>,
}

impl<W: Watcher> Family<'_, W> {
    fn seize(&mut self, root: Pid) -> io::Result<()> {
        let options = Options::PTRACE_O_TRACECLONE
            | Options::PTRACE_O_TRACEFORK
            | Options::PTRACE_O_TRACEVFORK
            | Options::PTRACE_O_TRACEEXEC
            | Options::PTRACE_O_TRACEEXIT
            | Options::PTRACE_O_EXITKILL;
        ptrace::seize(root, options)?;
        self.owners.insert(root, root);
        for task in std::fs::read_dir(format!("/proc/{root}/task"))? {
            let thread = task?.file_name().to_string_lossy().parse().map(Pid::from_raw);
            // One that cannot be seized has ended meanwhile, or is held already.
            if let Some(thread) = thread.ok().filter(|&it| ptrace::seize(it, options).is_ok()) {
                self.owners.insert(thread, root);
            }
        }
        self.start_anew(root)
    }

    fn follow(&mut self, root: Pid) -> io::Result<()> {
        loop {
            let (thread, signal) = match next_stop() {
                Ok(WaitStatus::Exited(thread, _) | WaitStatus::Signaled(thread, ..)) => {
                    self.owners.remove(&thread);
                    self.processes.remove(&thread);
                    if thread == root {
                        return Ok(());
                    }
                    continue;
                }
                Ok(WaitStatus::PtraceEvent(thread, _, event)) => {
                    (thread, self.on_event(thread, event).map(|()| None))
                }
                Ok(WaitStatus::Stopped(thread, signal)) => (thread, self.on_signal(thread, signal)),
                Ok(_) => continue,
                Err(Errno::ECHILD) => return Ok(()),
                Err(Errno::EINVAL) => {
                    return Err(io::Error::other(
                        "the solver uses real-time signals, which the tracer cannot pass on",
                    ));
                }
                Err(error) => return Err(error.into()),
            };
            match signal {
                Ok(signal) => drop(ptrace::cont(thread, signal)),
                // Any thread may be killed at any moment, and that is no failure of the tracing.
                Err(_) if ptrace::getregs(thread).is_err() => {}
                Err(error) => return Err(error),
            }
        }
    }

    fn on_event(&mut self, thread: Pid, event: i32) -> io::Result<()> {
        self.adopt(thread)?;
        match event {
            libc::PTRACE_EVENT_CLONE | libc::PTRACE_EVENT_FORK | libc::PTRACE_EVENT_VFORK => {
                // If it has gone already, there is nothing to adopt.
                self.adopt(Pid::from_raw(ptrace::getevent(thread)? as i32)).ok();
                Ok(())
            }
            libc::PTRACE_EVENT_EXEC => {
                self.leave(thread)?;
                self.start_anew(thread)
            }
            libc::PTRACE_EVENT_EXIT => self.leave(thread),
            _ => Ok(()),
        }
    }

    /// The signal to pass on, unless it came from a breakpoint.
    fn on_signal(&mut self, thread: Pid, signal: Signal) -> io::Result<Option<Signal>> {
        match signal {
            Signal::SIGTRAP if self.on_trap(thread)? => return Ok(None),
            Signal::SIGSEGV => self.leave(thread)?,
            _ => {}
        }
        Ok(Some(signal))
    }

    fn on_trap(&mut self, thread: Pid) -> io::Result<bool> {
        let Some(process) = self.owners.get(&thread).and_then(|it| self.processes.get_mut(it))
        else {
            return Ok(false);
        };
        let mut registers = ptrace::getregs(thread)?;
        registers.rip -= 1;
        if process.loader_hook == Some(registers.rip) {
            process.load(self.binaries, |binary| self.watcher.breakpoints(binary))?;
            // The hook is an empty function, so this is all that it does.
            registers.rip = process.word(registers.rsp)?;
            registers.rsp += 8;
        } else {
            let Some(loaded) = process.loaded_at(registers.rip) else { return Ok(false) };
            let address = registers.rip - loaded.bias;
            let binaries = &mut *self.binaries;
            let mut hit = Hit { thread, process, binaries, loaded, address, registers };
            if !self.watcher.on_hit(&mut hit)? {
                return Ok(false);
            }
            registers = hit.registers;
        }
        ptrace::setregs(thread, registers)?;
        Ok(true)
    }

    fn leave(&mut self, thread: Pid) -> io::Result<()> {
        match self.owners.get(&thread).and_then(|owner| self.processes.get(owner)) {
            Some(process) => self.watcher.on_leaving(thread, process),
            None => Ok(()),
        }
    }

    fn start_anew(&mut self, pid: Pid) -> io::Result<()> {
        let mut process = Process::open(pid)?;
        process.load(self.binaries, |binary| self.watcher.breakpoints(binary))?;
        self.processes.insert(pid, process);
        Ok(())
    }

    /// A new thread may stop before the one that made it does.
    fn adopt(&mut self, thread: Pid) -> io::Result<()> {
        if self.owners.contains_key(&thread) {
            return Ok(());
        }
        let owner = status_of(thread, "Tgid")?;
        if !self.processes.contains_key(&owner) {
            let process = match self.processes.get(&status_of(thread, "PPid")?) {
                Some(parent) => parent.forked(owner)?,
                None => Process::open(owner)?,
            };
            self.processes.insert(owner, process);
        }
        self.owners.insert(thread, owner);
        Ok(())
    }

    /// What is left has breakpoints in it, and could not run on alone.
    fn end_all(&mut self) {
        for &thread in self.owners.keys() {
            kill(thread, Signal::SIGKILL).ok();
            ptrace::cont(thread, None).ok();
        }
        while let stop @ (Ok(_) | Err(Errno::EINVAL)) = next_stop() {
            if let Ok(WaitStatus::PtraceEvent(thread, ..) | WaitStatus::Stopped(thread, _)) = stop {
                self.leave(thread).ok();
                kill(thread, Signal::SIGKILL).ok();
                ptrace::cont(thread, None).ok();
            }
        }
    }
}
