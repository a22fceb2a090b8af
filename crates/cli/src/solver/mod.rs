//! A solver in another process, as a [`Scheme`].

mod children;
mod log;
mod process;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use galilei_checker::{Problem, Quantity, Scheme, Solution, SolveError};

use crate::lines::{Ending, read_line};
use crate::wire::{self, Heard, Reply};
use process::Process;

pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);
/// How long to wait for a true reply after a line that may be a faulty one.
const GRACE: Duration = Duration::from_millis(1500);
/// A reply may take this many bytes a value, and `SPARE_BYTES` more.
const BYTES_A_VALUE: usize = 128;
const SPARE_BYTES: usize = 16 << 20;

/// The form of the wire protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protocol {
    #[default]
    Json,
    Text,
}

/// Starts a process for each call that runs at the same time, and again after each failure.
pub struct Subprocess {
    command: Vec<OsString>,
    pub(crate) folder: Option<PathBuf>,
    pub(crate) protocol: Protocol,
    pub(crate) timeout: Duration,
    /// The end of the time budget, which cuts a call short too.
    pub(crate) deadline: Option<Instant>,
    pub(crate) own: Mutex<Vec<Quantity>>,
    idle: Mutex<Vec<Process>>,
    next_id: AtomicU64,
    /// Nothing once its doubtful lines have proved to be replies, and the time-out once they are log.
    grace: Mutex<Duration>,
}

/// The sort of a failure, and its message before the log is added.
type Failure = (fn(String) -> SolveError, String);

/// Nothing that is guarded here can be left half changed by a panic.
pub(crate) fn locked<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Subprocess {
    /// `command` is the program and its arguments.
    pub fn new(command: Vec<OsString>) -> Self {
        let (folder, protocol, deadline, own, idle) = Default::default();
        Self {
            command,
            folder,
            protocol,
            timeout: DEFAULT_TIMEOUT,
            deadline,
            own,
            idle,
            next_id: AtomicU64::new(1),
            grace: Mutex::new(GRACE),
        }
    }

    fn start(&self) -> Result<Process, SolveError> {
        let (program, arguments) =
            self.command.split_first().ok_or(SolveError::Failed("the command is empty".into()))?;
        let mut command = Command::new(program);
        command.args(arguments);
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        Process::start(command).map_err(|error| {
            let program = program.to_string_lossy();
            let hint = if program.contains(' ') {
                ". No shell is used, so give each argument as a word of its own"
            } else {
                ""
            };
            SolveError::Failed(format!("cannot start `{program}`: {error}{hint}"))
        })
    }

    /// Reads up to the reply.
    fn await_reply(
        &self,
        process: &mut Process,
        id: u64,
        problem: &Problem,
    ) -> Result<Reply, Failure> {
        let start = Instant::now();
        let deadline = self.deadline.into_iter().fold(start + self.timeout, Instant::min);
        let most =
            SPARE_BYTES + BYTES_A_VALUE * problem.cells() * (problem.fields.iter().len() + 2);
        let (mut listener, mut line, mut doubtful) =
            (wire::text::Listener::default(), Vec::new(), None);
        process.deadline = deadline;
        loop {
            let ending = read_line(process, &mut line, most, [b'\n'; 2]);
            let heard = match (&ending, self.protocol) {
                (Ok(Ending::TooLong), _) if line.starts_with(b"{\"id\"") => {
                    return Err((
                        SolveError::Failed,
                        format!(
                            "the reply is longer than {most} bytes, far more than {} nodes need",
                            problem.cells()
                        ),
                    ));
                }
                (Ok(Ending::TooLong), _) => Heard::Log,
                (_, Protocol::Json) => wire::json::hear(&line, id, problem),
                (_, Protocol::Text) => listener.hear(&line, id, problem),
            };
            match heard {
                Heard::Reply(_) if ending.is_err() => {
                    return Err((
                        SolveError::TimedOut,
                        "the reply does not end with a line break".into(),
                    ));
                }
                Heard::Reply(reply) => {
                    if doubtful.is_some() {
                        *locked(&self.grace) = self.timeout;
                    }
                    return Ok(reply);
                }
                Heard::More => {}
                Heard::Log => process.log.add(&line),
                Heard::Doubtful(reply) => {
                    process.log.add(&line);
                    (doubtful, process.deadline) =
                        (Some(reply), deadline.min(Instant::now() + *locked(&self.grace)));
                }
            }
            line.clear();
            if matches!(ending, Ok(Ending::Break(_) | Ending::TooLong)) {
                continue;
            }
            match (doubtful, ending) {
                (Some(reply), Err(_)) if reply.result.is_ok() && Instant::now() < deadline => {
                    *locked(&self.grace) = Duration::ZERO;
                    return Ok(reply);
                }
                (Some(reply @ Reply { result: Err(_), .. }), _) => return Ok(reply),
                (_, Ok(_)) => {
                    let how =
                        process.dismiss().map_or("closed its standard output".into(), |status| {
                            format!("exited ({status})")
                        });
                    return Err((SolveError::Failed, format!("the solver {how} without a reply")));
                }
                (_, Err(_)) => {
                    let waited = format!(
                        "the solver timed out: no reply in {:.1} s",
                        start.elapsed().as_secs_f64()
                    );
                    return Err((
                        SolveError::TimedOut,
                        format!(
                            "{waited}. If it is only slow, raise --timeout; and see that it flushes each reply"
                        ),
                    ));
                }
            }
        }
    }
}

impl Scheme for Subprocess {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let idle = locked(&self.idle).pop();
        let mut process = idle.map_or_else(|| self.start(), Ok)?;
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        process.send(match self.protocol {
            Protocol::Json => wire::json::request(id, problem),
            Protocol::Text => wire::text::request(id, problem),
        });
        let reply = match self.await_reply(&mut process, id, problem) {
            Ok(reply) => reply,
            Err((failure, message)) => return Err(failure(process.abort(&message))),
        };
        // What the user has declared stands.
        if let (Some(declared), own) = (reply.own, &mut *locked(&self.own))
            && own.is_empty()
        {
            *own = declared;
        }
        match reply
            .result
            .map_err(SolveError::Failed)
            .and_then(|solution| solution.validate(problem).map(|()| solution))
        {
            // A solver that has failed may be in any state, so the next call gets a new one.
            Err(SolveError::Failed(message)) => Err(SolveError::Failed(process.abort(&message))),
            Err(SolveError::BlowUp { field, cell, value, .. }) => {
                let log = process.abort("");
                Err(SolveError::BlowUp { field, cell, value, log })
            }
            result => {
                locked(&self.idle).push(process);
                result
            }
        }
    }

    fn parameters(&self) -> Vec<Quantity> {
        locked(&self.own).clone()
    }
}

impl Drop for Subprocess {
    fn drop(&mut self) {
        let mut idle = locked(&self.idle);
        idle.iter().for_each(|process| process.send(Vec::new()));
        for process in idle.iter_mut() {
            process.dismiss();
        }
    }
}
