//! A solver in another process, as a [`Scheme`].

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use galilei_core::tracing::{Located, Tracing, cannot_trace};
use galilei_core::{Problem, Quantity, Scheme, Solution, SolveError};

use crate::FolderLock;
use crate::listening::{Grace, await_reply};
use crate::lock::locked;
use crate::process::Process;
use crate::wire::{Listener, Protocol, Reply, json};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

/// Starts a process for each call that runs at the same time, and again after each failure.
pub struct Subprocess {
    /// Where the solver starts, if not here.
    pub folder: Option<PathBuf>,
    /// The form that it speaks.
    pub protocol: Protocol,
    /// The most that one call may take.
    pub timeout: Duration,
    /// The end of the time budget, which cuts a call short too.
    pub deadline: Option<Instant>,
    /// Where other checks may be building it.
    pub built_in: Option<PathBuf>,
    command: Vec<OsString>,
    scheme_parameters: Mutex<Vec<Quantity>>,
    idle: Mutex<Vec<Process>>,
    next_id: AtomicU64,
    grace: Grace,
}

impl Subprocess {
    /// `command` is the program and its arguments.
    pub fn new(command: Vec<OsString>) -> Self {
        Self {
            folder: None,
            protocol: Protocol::default(),
            timeout: DEFAULT_TIMEOUT,
            deadline: None,
            built_in: None,
            command,
            scheme_parameters: Mutex::default(),
            idle: Mutex::default(),
            next_id: AtomicU64::new(1),
            grace: Grace::default(),
        }
    }

    /// Declares the scheme's own parameters, unless some are declared already. So the user's word
    /// stands against that of a reply.
    pub fn declare_parameters(&self, parameters: Vec<Quantity>) {
        let mut declared = locked(&self.scheme_parameters);
        if declared.is_empty() {
            *declared = parameters;
        }
    }

    /// Sends one request, and waits for the reply. The process is then the caller's to keep or end.
    fn exchange(
        &self,
        problem: &Problem,
        request: impl Fn(u64) -> Vec<u8>,
    ) -> Result<(Process, Reply), SolveError> {
        let idle = locked(&self.idle).pop();
        // Up to its first reply, a solver may still be loading what was built.
        let _lock = self.built_in.as_deref().filter(|_| idle.is_none()).map(FolderLock::to_start);
        let mut process = match idle {
            Some(process) => process,
            None => self.start()?,
        };
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        process.send(request(id));
        let timeout = Instant::now() + self.timeout;
        let deadline = self.deadline.map_or(timeout, |deadline| deadline.min(timeout));
        let listener = Listener::new(self.protocol, id, problem);
        match await_reply(&mut process, listener, deadline, &self.grace) {
            Ok(reply) => Ok((process, reply)),
            Err(silence) => Err(silence.with_log_of(process)),
        }
    }

    fn start(&self) -> Result<Process, SolveError> {
        let Some((program, arguments)) = self.command.split_first() else {
            return Err(SolveError::Failed("the command is empty".into()));
        };
        let mut command = Command::new(program);
        command.args(arguments);
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        Process::start(command).map_err(|error| {
            let program = program.to_string_lossy();
            let mut message = format!("cannot start `{program}`: {error}");
            if program.contains(' ') {
                message += ". No shell is used, so give each argument as a word of its own";
            }
            SolveError::Failed(message)
        })
    }
}

impl Scheme for Subprocess {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let (process, reply) = self.exchange(problem, |id| self.protocol.request(id, problem))?;
        self.declare_parameters(reply.scheme_parameters.unwrap_or_default());
        // A solver that has failed may be in any state, so the next call gets a new one.
        let solution = match reply.result {
            Ok(solution) => solution,
            Err(message) => return Err(SolveError::Failed(process.abort(&message))),
        };
        match solution.validate(problem) {
            Ok(()) => {
                locked(&self.idle).push(process);
                Ok(solution)
            }
            Err(SolveError::BlowUp { field, cell, value, .. }) => {
                Err(SolveError::BlowUp { field, cell, value, log: process.abort("") })
            }
            Err(error) => Err(SolveError::Failed(process.abort(&error.to_string()))),
        }
    }

    fn locate(&self, tracing: &Tracing) -> Located {
        if self.protocol != Protocol::Json {
            return cannot_trace();
        }
        let request = |id| json::request_to_trace(id, tracing);
        let (process, reply) =
            self.exchange(&tracing.frames[0], request).map_err(|error| error.to_string())?;
        locked(&self.idle).push(process);
        reply.located.unwrap_or_else(cannot_trace)
    }

    fn parameters(&self) -> Vec<Quantity> {
        locked(&self.scheme_parameters).clone()
    }
}

impl Drop for Subprocess {
    fn drop(&mut self) {
        let mut idle = locked(&self.idle);
        // All are told first, so that they leave side by side.
        for process in idle.iter() {
            process.send(Vec::new());
        }
        for process in idle.iter_mut() {
            process.dismiss();
        }
    }
}
