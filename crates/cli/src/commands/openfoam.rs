//! `galilei check --openfoam CASE`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use galilei_openfoam::{CaseCheck, lies_within};
use galilei_report::Checked;
use galilei_solvers::report_before_an_interrupted_exit;

use super::launching::launch;
use super::placeholders;
use super::setup::COUNTEREXAMPLES;
use crate::config::{Config, Door, FILE_NAME, read_text};

use crate::status::Status;
use crate::terminal::tell;
use crate::{arguments, output};

const LAUNCHER: &str = "mpirun -n {ranks}";
/// The options that a case has without a declaration.
const OPTIONS: [&str; 2] = ["ranks", "restart"];

pub(super) fn run(case: &Path, given: &arguments::Check, words: &[OsString]) -> Result<bool> {
    let config = config(given)?
        .with_flags(&given.flags)
        .with_solver(&given.solver.flags, &given.solver.command);
    let budget = config.time_budget;
    let tables = given.case.openfoam_tables.as_deref();
    let tables = tables.map(|path| read_text(path).with_context(|| path.display().to_string()));
    let line = given.case.launcher.as_deref().unwrap_or(LAUNCHER);
    placeholders::require_no_slip(&given.solver, &config, &OPTIONS, &[("--launcher", line)])?;
    let check = CaseCheck {
        case: case.into(),
        launch: launch(&given.solver, &config, budget)?,
        launcher: launcher(line)?,
        tables: tables.transpose()?.unwrap_or_default(),
        scratch: config.scratch.clone().unwrap_or_else(std::env::temp_dir),
        counterexamples: config
            .counterexamples
            .clone()
            .unwrap_or_else(|| usual_counterexamples(case)),
        steps: config.steps,
        settings: config.settings(Door::Case)?,
    };
    let status = Status::new(budget);
    report_before_an_interrupted_exit();
    let outcome = status.watch.over(|| check.run(&|progress| status.observe(progress)));
    status.clear();
    let checked = Checked { outcome: outcome?, replay_arguments: None };
    let report = output::report_of(checked, words, config.source.text);
    Ok(output::deliver(&report, &given.output)? || config.accept)
}

/// A file that names an equation is about an adapter.
fn config(given: &arguments::Check) -> Result<Config> {
    let config = Config::load(given.solver.config.as_deref())?;
    let Some(equation) = &config.equation else { return Ok(config) };
    ensure!(
        given.solver.config.is_none(),
        "the settings are about `{equation}`, and not about an OpenFOAM case"
    );
    tell(&format!("note: {FILE_NAME} is about `{equation}`, so it is not used"));
    Ok(Config::default())
}

fn launcher(line: &str) -> Result<Vec<OsString>> {
    let words = shlex::split(line).filter(|_| line.contains("{ranks}"));
    let words = words
        .context("--launcher needs a command with `{ranks}` in it, such as \"srun -n {ranks}\"")?;
    Ok(words.into_iter().map(OsString::from).collect())
}

/// Here, unless here is in the case: then beside the case.
fn usual_counterexamples(case: &Path) -> PathBuf {
    match case.canonicalize() {
        Ok(case) if lies_within(Path::new(COUNTEREXAMPLES), &case) => {
            case.with_file_name(COUNTEREXAMPLES)
        }
        _ => COUNTEREXAMPLES.into(),
    }
}
