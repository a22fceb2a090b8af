//! From flags and galilei.toml to a solver that is ready to be called.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use galilei_checker::{Comoving, Equation, Problem, Quantity, Scheme, Solution, SolveError};
use indicatif::ProgressBar;

use crate::arguments::{SolverArguments, seconds};
use crate::config::{Config, FILE_NAME};
use crate::output::{self, shell_words, tell};
use crate::solver::{Protocol, Subprocess, locked};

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
        own: Vec<Quantity>,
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
        solver.folder = Some(config.folder.clone())
            .filter(|folder| from_file && !folder.as_os_str().is_empty());
        if from_file {
            build(&config.build()?, solver.folder.as_deref())?;
        }
        let timeout = config
            .timeout
            .map(|timeout| seconds(&timeout.to_string()).map_err(|why| anyhow!("`timeout`: {why}")))
            .transpose()?;
        solver.timeout = given.timeout.or(timeout).unwrap_or(solver.timeout);
        solver.protocol = given.protocol.or(config.protocol).unwrap_or_default();
        // A moment after the checker's own deadline, so that it knows the budget was the cause.
        solver.deadline = budget.map(|budget| Instant::now() + budget + Duration::from_millis(100));
        solver.own = Mutex::new(own);

        let mut words: Vec<OsString> =
            given.config.iter().flat_map(|path| ["--config".into(), path.into()]).collect();
        words.extend(given.protocol.map(|protocol| {
            if protocol == Protocol::Text { "--protocol=text" } else { "--protocol=json" }.into()
        }));
        words.extend(
            given.timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64()).into()),
        );
        words.extend(given.comoving.then(|| "--comoving".into()));
        words.extend((!from_file).then(|| "--".into()).into_iter().chain(given.command.clone()));
        Ok(Self {
            scheme: if given.comoving || config.comoving {
                Box::new(Comoving::new(equation.clone(), solver)?)
            } else {
                Box::new(solver)
            },
            progress: output::progress("{spinner} {elapsed}: solver call {pos}, {msg}", 0),
            last_heartbeat: Mutex::new(Instant::now()),
            name: config.name.clone().unwrap_or_else(|| name_of(&command)),
            arguments: shell_words(&words),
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

/// The command without its folders, which differ from one machine to the next.
fn name_of(command: &[OsString]) -> String {
    let words: Vec<_> = command
        .iter()
        .map(|word| {
            Path::new(word)
                .file_name()
                .filter(|_| Path::new(word).exists())
                .unwrap_or(word)
                .to_string_lossy()
        })
        .collect();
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
