//! From flags and galilei.toml to a solver that is ready to be called.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use galilei_checker::{Comoving, Equation, Problem, Quantity, Scheme, Solution, SolveError};
use galilei_solvers::{Subprocess, locked};
use indicatif::ProgressBar;

use crate::arguments::{SolverArguments, seconds};
use crate::config::{Config, FILE_NAME};
use crate::output::shell_words;
use crate::terminal::{self, tell};

/// Away from a terminal, a long run says this often that it is alive.
const HEARTBEAT: Duration = Duration::from_secs(30);

/// The settings file, unless it was only found lying there and is about another equation.
pub(super) fn config(solver: &SolverArguments, equation: Option<&str>) -> Result<Config> {
    let config = Config::load(solver.config.as_deref())?;
    match (equation, &config.equation) {
        (Some(asked), Some(its))
            if asked != its && solver.config.is_none() && !solver.command.is_empty() =>
        {
            tell(&format!("note: {FILE_NAME} is about `{its}`, so it is not used"));
            Ok(Config::default())
        }
        _ => Ok(config),
    }
}

/// The user's solver, with a line of progress.
pub(super) struct Solver {
    scheme: Box<dyn Scheme>,
    progress: ProgressBar,
    last_heartbeat: Mutex<Instant>,
    pub(super) name: String,
    /// The flags and the command that start the same solver.
    pub(super) arguments: String,
}

impl Solver {
    pub(super) fn new(
        given: &SolverArguments,
        config: &Config,
        equation: &Equation,
        scheme_parameters: Vec<Quantity>,
        budget: Option<Duration>,
    ) -> Result<Self> {
        let from_file = given.command.is_empty();
        let command = if from_file { config.command()? } else { given.command.clone() };
        if command.is_empty() {
            bail!(
                "no solver is named: put its command after `--`, or in {FILE_NAME}, which `galilei init` writes"
            );
        }
        let mut solver = Subprocess::new(command.clone());
        if from_file {
            if !config.folder.as_os_str().is_empty() {
                solver.folder = Some(config.folder.clone());
            }
            build(&config.build()?, solver.folder.as_deref())?;
        }
        if let Some(timeout) = config.timeout {
            solver.timeout =
                seconds(&timeout.to_string()).map_err(|why| anyhow!("`timeout`: {why}"))?;
        }
        solver.timeout = given.timeout.unwrap_or(solver.timeout);
        solver.protocol = given.protocol.or(config.protocol).unwrap_or_default();
        // A moment after the checker's own deadline, so that it knows the budget was the cause.
        solver.deadline = budget.map(|budget| Instant::now() + budget + Duration::from_millis(100));
        solver.declare_parameters(scheme_parameters);
        Ok(Self {
            scheme: if given.comoving || config.comoving {
                Box::new(Comoving::new(equation.clone(), solver)?)
            } else {
                Box::new(solver)
            },
            progress: terminal::progress("{spinner} {elapsed}: solver call {pos}, {msg}", 0),
            last_heartbeat: Mutex::new(Instant::now()),
            name: config.name.clone().unwrap_or_else(|| name_of(&command)),
            arguments: shell_words(&as_typed(given)),
        })
    }

    /// Clears the line of progress, and lets the solver exit.
    pub(super) fn finish(self) -> String {
        self.progress.finish_and_clear();
        self.arguments
    }
}

impl Scheme for Solver {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let size = || format!("cells: {}, steps: {}", problem.cells(), problem.steps);
        self.progress.inc(1);
        if !self.progress.is_hidden() {
            self.progress.set_message(size());
        } else if let mut last = locked(&self.last_heartbeat)
            && last.elapsed() > HEARTBEAT
        {
            *last = Instant::now();
            tell(&format!("solver call {}, {}", self.progress.position(), size()));
        }
        self.scheme.solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }
}

/// The flags and the command that were given for the solver.
fn as_typed(given: &SolverArguments) -> Vec<OsString> {
    let mut words: Vec<OsString> = Vec::new();
    if let Some(path) = &given.config {
        words.extend(["--config".into(), path.into()]);
    }
    if let Some(protocol) = given.protocol {
        words.push(format!("--protocol={}", protocol.name()).into());
    }
    if let Some(timeout) = given.timeout {
        words.push(format!("--timeout={}", timeout.as_secs_f64()).into());
    }
    if given.comoving {
        words.push("--comoving".into());
    }
    if !given.command.is_empty() {
        words.push("--".into());
        words.extend(given.command.iter().cloned());
    }
    words
}

/// The command without its folders, which differ from one machine to the next.
fn name_of(command: &[OsString]) -> String {
    let mut words = Vec::new();
    for word in command {
        let path = Path::new(word);
        let file_name = if path.exists() { path.file_name() } else { None };
        words.push(file_name.unwrap_or(word).to_string_lossy());
    }
    words.join(" ").chars().take(80).collect()
}

fn build(words: &[OsString], folder: Option<&Path>) -> Result<()> {
    let Some((program, arguments)) = words.split_first() else { return Ok(()) };
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(folder.unwrap_or(Path::new(".")))
        .stdin(Stdio::null())
        .stdout(io::stderr());
    let status = command
        .status()
        .with_context(|| format!("cannot start the build, `{}`", shell_words(words)))?;
    if !status.success() {
        bail!("the build, `{}`, failed ({status})", shell_words(words));
    }
    Ok(())
}
