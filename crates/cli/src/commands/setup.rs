//! From flags and galilei.toml to a solver that is ready to be called.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use galilei_checker::{Comoving, Equation, Problem, Quantity, Scheme, Solution, SolveError};
use galilei_core::tracing::{Located, Tracing};
use galilei_solvers::{FolderLock, Subprocess};

use crate::arguments::{SolverArguments, seconds};
use crate::config::{Config, FILE_NAME};
use crate::output::shell_words;
use crate::status::Status;
use crate::terminal::tell;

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
    pub(super) status: Status,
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
            if let [program, arguments @ ..] = &config.build()?[..] {
                let folder = solver.folder.clone().unwrap_or(".".into());
                build(program, arguments, &folder)?;
                solver.built_in = Some(folder);
            }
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
            status: Status::new(budget),
            name: config.name.clone().unwrap_or_else(|| name_of(&command)),
            arguments: shell_words(&as_typed(given)),
        })
    }

    /// Clears the line of progress, and lets the solver exit.
    pub(super) fn finish(self) -> Option<String> {
        self.status.clear();
        Some(self.arguments)
    }
}

impl Scheme for Solver {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        Ok(self.solve_with_reply(problem)?.0)
    }

    fn solve_with_reply(
        &self,
        problem: &Problem,
    ) -> Result<(Solution, Option<Solution>), SolveError> {
        self.status.during(problem, || self.scheme.solve_with_reply(problem))
    }

    fn passed_on(&self, problem: &Problem) -> Option<Problem> {
        self.scheme.passed_on(problem)
    }

    fn locate(&self, tracing: &Tracing) -> Located {
        self.scheme.locate(tracing)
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

fn build(program: &OsString, arguments: &[OsString], folder: &Path) -> Result<()> {
    let words = shell_words(&[std::slice::from_ref(program), arguments].concat());
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdin(Stdio::null()).stdout(io::stderr());
    let _lock = FolderLock::to_build(folder);
    let status = command.status().with_context(|| format!("cannot start the build, `{words}`"))?;
    if !status.success() {
        bail!("the build, `{words}`, failed ({status})");
    }
    Ok(())
}
