//! How a solver is started, and how long it may take.

use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use galilei_core::{Choice, Named, SolveError, Variants};
use galilei_tracer::Gate;

use crate::FolderLock;
use crate::process::{INTERRUPTED, Log, Process, is_interrupted, run_aloud};
use crate::room::cannot_write;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

/// A command, with what surrounds it.
#[derive(Clone, PartialEq)]
pub struct Launch {
    /// The program and its arguments.
    pub command: Vec<OsString>,
    /// Variables to add to its environment.
    pub environment: Named<OsString>,
    /// Where it starts, if not here.
    pub folder: Option<PathBuf>,
    /// The most that one call may take.
    pub timeout: Duration,
    /// The end of the time budget, which cuts a call short too.
    pub deadline: Option<Instant>,
    /// Where other checks may be building it.
    pub built_in: Option<PathBuf>,
    /// Its builds, if it has one for each configuration.
    pub builds: Option<Arc<dyn Building>>,
}

/// What makes a solver for each configuration.
pub trait Building: Send + Sync {
    /// Makes those builds of a configuration and its variants that are not there yet. `make_room`
    /// is called before one that overwrites another.
    fn make(&self, configuration: &Named<Choice>, make_room: &dyn Fn()) -> Result<(), String>;
}

impl PartialEq for dyn Building {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::addr_eq(self, other)
    }
}

impl Launch {
    /// With the default time-out, in this folder.
    pub fn new(command: Vec<OsString>) -> Self {
        Self {
            command,
            environment: Named::default(),
            folder: None,
            timeout: DEFAULT_TIMEOUT,
            deadline: None,
            built_in: None,
            builds: None,
        }
    }

    /// With a value in place of each `{name}`, in the command and the environment.
    pub fn filled(&self, values: &Named<OsString>) -> Self {
        let fill = |word: &OsString| {
            word.to_str().map_or_else(|| word.clone(), |word| filled(word, values))
        };
        Self {
            command: self.command.iter().map(fill).collect(),
            environment: self.environment.map(fill),
            ..self.clone()
        }
    }

    /// The same, for the options of a variant or a configuration.
    pub fn with_options(&self, options: &Named<Choice>) -> Self {
        self.filled(&options.map(|value| value.to_string().into()))
    }

    /// The same, traced from its start.
    pub fn through(&self, gate: &Gate) -> Self {
        Self { command: gate.before(&self.command), ..self.clone() }
    }

    /// In a configuration: with the usual variant, and then with each other value of each option.
    pub fn in_each_variant(&self, configuration: &Named<Choice>, variants: &Variants) -> Vec<Self> {
        let others =
            variants.others().map(|(option, value, _)| Named::from_iter([(option, value.clone())]));
        let launch = |chosen| {
            let options = variants.filled_in(&chosen).into_iter().chain(configuration.clone());
            self.with_options(&options.collect())
        };
        [Named::default()].into_iter().chain(others).map(launch).collect()
    }

    /// Builds it for a configuration, if it needs that.
    pub fn prepare(
        &self,
        configuration: &Named<Choice>,
        make_room: impl Fn(),
    ) -> Result<(), SolveError> {
        let Some(builds) = &self.builds else { return Ok(()) };
        builds.make(configuration, &make_room).map_err(SolveError::Failed)
    }

    /// Whether the command itself has `{name}`.
    pub fn has_in_its_command(&self, name: &str) -> bool {
        self.filled(&Named::from_iter([(name, OsString::new())])).command != self.command
    }

    /// Whether the command or the environment has `{name}`.
    pub fn mentions(&self, name: &str) -> bool {
        self.filled(&Named::from_iter([(name, OsString::new())])) != *self
    }

    /// Runs it to its end, which must be a success, and adds its output to a file. Then `read` takes
    /// what it wrote. A failure of either comes with the tail of the log.
    pub fn run<T>(
        &self,
        log: &Path,
        read: impl FnOnce() -> Result<T, SolveError>,
    ) -> Result<T, SolveError> {
        let file = OpenOptions::new().create(true).append(true).open(log);
        let file = file.map_err(|error| cannot_write(log, error))?;
        let lock = self.lock();
        let (start, mut process) = (Instant::now(), self.start(Log::copied_to(file))?);
        let status = process.run_out(self.end_of_a_call());
        drop(lock);
        require_no_interrupt()?;
        let result = match status {
            Some(status) if status.success() => read(),
            Some(status) => {
                Err(SolveError::Failed(format!("`{}` failed ({status})", self.program())))
            }
            None => Err(SolveError::TimedOut(format!(
                "the solver timed out: `{}` had not ended after {:.1} s. If it is only slow, or waits in a queue, raise --timeout",
                self.program(),
                start.elapsed().as_secs_f64()
            ))),
        };
        result.map_err(|error| with_text(error, |text| process.abort(&text)))
    }

    /// Runs it as a build: to its end, with all its output on standard error.
    pub(crate) fn build(&self) -> io::Result<ExitStatus> {
        run_aloud(self.to_command()?)
    }

    pub(crate) fn lock(&self) -> Option<FolderLock> {
        self.built_in.as_deref().map(FolderLock::to_start)
    }

    /// For one that starts now.
    pub(crate) fn end_of_a_call(&self) -> Instant {
        let timeout = Instant::now() + self.timeout;
        self.deadline.map_or(timeout, |deadline| deadline.min(timeout))
    }

    fn program(&self) -> String {
        let program = Gate::behind(&self.command).first();
        program.map(|program| program.to_string_lossy().into()).unwrap_or_default()
    }

    fn to_command(&self) -> io::Result<Command> {
        let Some((program, arguments)) = self.command.split_first() else {
            return Err(io::Error::other("the command is empty"));
        };
        let mut command = Command::new(program);
        command.args(arguments).envs(self.environment.iter());
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        Ok(command)
    }

    pub(crate) fn start(&self, log: Log) -> Result<Process, SolveError> {
        self.to_command().and_then(|command| Process::start(command, log)).map_err(|error| {
            let program = self.program();
            let mut message = format!("cannot start `{program}`: {error}");
            if program.contains(' ') {
                message += ". No shell is used, so give each argument as a word of its own";
            }
            SolveError::Failed(message)
        })
    }
}

/// Many solvers answer a signal by writing the state that they have reached, and exiting with 0.
/// That is not the result that was asked for.
pub(crate) fn require_no_interrupt() -> Result<(), SolveError> {
    if is_interrupted() { Err(SolveError::Failed(INTERRUPTED.into())) } else { Ok(()) }
}

/// The same sort of error, with its free text changed.
pub(crate) fn with_text(error: SolveError, change: impl FnOnce(String) -> String) -> SolveError {
    match error {
        SolveError::TimedOut(text) => SolveError::TimedOut(change(text)),
        SolveError::Machine(text) => SolveError::Machine(change(text)),
        SolveError::BlowUp { field, cell, value, log } => {
            SolveError::BlowUp { field, cell, value, log: change(log) }
        }
        other => SolveError::Failed(change(other.to_string())),
    }
}

/// In one pass, so that a value is never taken for a name. Other braces stay as they are.
fn filled(word: &str, values: &Named<OsString>) -> OsString {
    let mut parts = word.split('{');
    let mut text = OsString::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.split_once('}').and_then(|(name, rest)| Some((values.get(name)?, rest))) {
            Some((value, rest)) => text.extend([value.as_os_str(), rest.as_ref()]),
            None => text.push(format!("{{{part}")),
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_names_are_replaced_and_only_once() {
        let values = Named::from_iter([("a", OsString::from("{b}")), ("b", "2".into())]);
        assert_eq!(filled("-n{b} {a} ${HOME} {{b}} {", &values), "-n2 {b} ${HOME} {2} {");
    }
}
