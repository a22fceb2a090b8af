//! From flags and galilei.toml to a solver that is ready to be called.

use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, bail};
use galilei_checker::{Comoving, Equation, Quantity, Scheme};
use galilei_core::text::shell_words;
use galilei_solvers::{Form, Scratch, Subprocess};

use super::launching::{as_typed, launch};
use super::{in_files, placeholders};
use crate::arguments::SolverArguments;
use crate::config::flag_values::Protocol;
use crate::config::{Config, FILE_NAME};

use crate::status::Status;
use crate::terminal::tell;

pub(super) const COUNTEREXAMPLES: &str = "galilei-counterexamples";

/// The settings file, unless it was only found lying there and is about another equation. The
/// solver's flags override it.
pub(super) fn config(solver: &SolverArguments, equation: Option<&str>) -> Result<Config> {
    let config = Config::load(solver.config.as_deref())?;
    let config = match (equation, &config.equation) {
        (Some(asked), Some(its))
            if asked != its && solver.config.is_none() && !solver.command.is_empty() =>
        {
            tell(&format!("note: {FILE_NAME} is about `{its}`, so it is not used"));
            Config::default()
        }
        _ => config,
    };
    Ok(config.with_solver(&solver.flags, &solver.command))
}

/// The user's solver, with a line of progress.
pub(super) struct Solver {
    pub(super) scheme: Box<dyn Scheme>,
    scratch: Option<Arc<Scratch>>,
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
        placeholders::require_no_slip(given, config, &[], &[])?;
        // A build may be long too.
        let status = Status::new(budget);
        let launch = launch(given, config, budget)?;
        if launch.command.is_empty() {
            bail!(
                "no solver is named: put its command after `--`, or in {FILE_NAME}, which `galilei init` writes"
            );
        }
        let name = config.name.clone().unwrap_or_else(|| name_of(&launch.command));
        let comoving = config.comoving.then_some(equation);

        let mut scratch = None;
        let scheme = match config.protocol.unwrap_or_default() {
            Protocol::Files => {
                let (files, folder) = in_files::solver(launch, config, scheme_parameters)?;
                scratch = Some(folder);
                boxed(files, comoving)?
            }
            _ => {
                in_files::refuse_its_settings(&launch, config)?;
                boxed(Subprocess::new(launch, request_form(config), scheme_parameters), comoving)?
            }
        };
        Ok(Self { scheme, scratch, status, name, arguments: shell_words(&as_typed(given)) })
    }

    /// Clears the line of progress, and lets the solver exit.
    pub(super) fn finish(self) -> Option<String> {
        self.status.clear();
        if let Some(note) = self.scratch.and_then(|scratch| scratch.note()) {
            tell(&format!("note: {note}"));
        }
        Some(self.arguments)
    }
}

pub(super) fn request_form(config: &Config) -> Form {
    match config.protocol.unwrap_or_default() {
        Protocol::Files => config.request_format.unwrap_or_default(),
        Protocol::Text => Form::Text,
        Protocol::Json => Form::Json,
    }
}

pub(super) fn boxed(
    scheme: impl Scheme + 'static,
    comoving: Option<&Equation>,
) -> Result<Box<dyn Scheme>> {
    Ok(match comoving {
        Some(equation) => Box::new(Comoving::new(equation.clone(), scheme)?),
        None => Box::new(scheme),
    })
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
