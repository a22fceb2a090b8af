//! Waits for a solver's reply among the lines of its log.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use galilei_core::{Problem, SolveError};

use crate::lock::locked;
use crate::process::Process;
use crate::wire::{Heard, Listener, Reply};
use galilei_formats::lines::{Ending, read_line};

/// How long to wait at first for a true reply after a line that may be a faulty one.
const GRACE: Duration = Duration::from_millis(1500);
/// A reply may take this many bytes a value, and `SPARE_BYTES` more.
const BYTES_A_VALUE: usize = 128;
const SPARE_BYTES: usize = 16 << 20;

/// Why there is no reply, before the log is added.
pub(crate) enum Silence {
    Failed(String),
    TimedOut(String),
}

impl Silence {
    /// Ends the solver, whose log then explains the rest.
    pub(crate) fn with_log_of(self, process: Process) -> SolveError {
        match self {
            Self::Failed(message) => SolveError::Failed(process.abort(&message)),
            Self::TimedOut(message) => SolveError::TimedOut(process.abort(&message)),
        }
    }
}

/// How long to wait after a doubtful line: not at all once such lines have proved to be a solver's
/// replies, and for as long as it takes once they have proved to be its log.
pub(crate) struct Grace(Mutex<Option<Duration>>);

impl Default for Grace {
    fn default() -> Self {
        Self(Mutex::new(Some(GRACE)))
    }
}

/// Reads up to the reply.
pub(crate) fn await_reply(
    process: &mut Process,
    mut listener: Listener,
    deadline: Instant,
    grace: &Grace,
) -> Result<Reply, Silence> {
    let (start, most) = (Instant::now(), most_bytes(listener.problem));
    let (mut line, mut doubtful) = (Vec::new(), None);
    process.deadline = deadline;
    let is_late = loop {
        line.clear();
        let ending = read_line(process, &mut line, most, [b'\n'; 2]).ok();
        let heard = match ending {
            Some(Ending::TooLong) if line.starts_with(b"{\"id\"") => {
                let nodes = listener.problem.cells();
                return Err(Silence::Failed(format!(
                    "the reply is longer than {most} bytes, far more than {nodes} nodes need"
                )));
            }
            Some(Ending::TooLong) => Heard::Log,
            _ => listener.hear(&line),
        };
        match heard {
            Heard::Reply(_) if ending.is_none() => {
                return Err(Silence::TimedOut("the reply does not end with a line break".into()));
            }
            Heard::Reply(reply) => {
                if doubtful.is_some() {
                    *locked(&grace.0) = None;
                }
                return Ok(reply);
            }
            Heard::More => {}
            Heard::Log => process.log.add(&line),
            Heard::Doubtful(reply) => {
                process.log.add(&line);
                doubtful = Some(reply);
                if let Some(grace) = *locked(&grace.0) {
                    process.deadline = deadline.min(Instant::now() + grace);
                }
            }
        }
        match ending {
            Some(Ending::EndOfInput) => break false,
            None => break true,
            Some(_) => {}
        }
    };
    match doubtful {
        Some(reply) if reply.result.is_err() => Ok(reply),
        Some(reply) if is_late && Instant::now() < deadline => {
            *locked(&grace.0) = Some(Duration::ZERO);
            Ok(reply)
        }
        _ if is_late => Err(timed_out(start.elapsed())),
        _ => Err(left(process)),
    }
}

fn most_bytes(problem: &Problem) -> usize {
    SPARE_BYTES + BYTES_A_VALUE * problem.cells() * (problem.fields.iter().len() + 4)
}

fn timed_out(waited: Duration) -> Silence {
    Silence::TimedOut(format!(
        "the solver timed out: no reply in {:.1} s. If it is only slow, raise --timeout; and see \
         that it flushes each reply",
        waited.as_secs_f64()
    ))
}

fn left(process: &mut Process) -> Silence {
    let how = match process.dismiss() {
        Some(status) => format!("exited ({status})"),
        None => "closed its standard output".into(),
    };
    Silence::Failed(format!("the solver {how} without a reply"))
}
