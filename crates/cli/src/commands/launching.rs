//! From flags and galilei.toml to the way in which a solver is built and started.

use std::ffi::OsString;
use std::sync::Arc;

use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use galilei_checker::Named;

use galilei_core::text::printable;
use galilei_solvers::{Building, Builds, Launch};

use crate::arguments::SolverArguments;
use crate::config::Config;

/// Builds the solver, unless its build depends on the configuration. Its command is empty if none
/// is named.
pub(super) fn launch(
    given: &SolverArguments,
    config: &Config,
    budget: Option<Duration>,
) -> Result<Launch> {
    let (mut launch, command) = as_declared(given, config)?;
    if !command.is_empty() {
        let (matrix, build) = (config.matrix()?, Launch { command, ..launch.clone() });
        let is_configured =
            matrix.options.iter().any(|(option, _)| build.has_in_its_command(option));
        let overwrites = !matrix.one_at_a_time.is_empty();
        let builds = Builds::new(build, config.variants()?, overwrites);
        // A build that overwrites keeps the folder locked while it is in use.
        launch.built_in = (!overwrites).then(|| builds.folder());
        if is_configured {
            launch.builds = Some(Arc::new(builds));
        } else {
            builds
                .make(&matrix.filled_in(&Named::default()), &|| {})
                .map_err(|why| anyhow!(why))?;
        }
    }
    // A moment after the checker's own deadline, so that it knows the budget was the cause.
    launch.deadline = budget.map(|budget| Instant::now() + budget + Duration::from_millis(100));
    Ok(launch)
}

/// The solver, and the command of its build, which is empty if none is to run.
pub(super) fn as_declared(
    given: &SolverArguments,
    config: &Config,
) -> Result<(Launch, Vec<OsString>)> {
    let mut launch = Launch::new(given.command.clone());
    for (name, value) in config.env.iter().cloned() {
        ensure!(
            !(name.is_empty() || name.contains(['=', '\0']) || value.contains('\0')),
            "`{}` cannot be set in an environment",
            printable(&name)
        );
        launch.environment.set(name, value.into());
    }
    launch.timeout = config.timeout.unwrap_or(launch.timeout);

    if !given.command.is_empty() {
        return Ok((launch, Vec::new()));
    }
    launch.command = config.command()?;
    launch.folder =
        Some(config.source.folder.clone()).filter(|folder| !folder.as_os_str().is_empty());
    let build = Some(config.build()?).filter(|_| !launch.command.is_empty());
    Ok((launch, build.unwrap_or_default()))
}

/// The flags and the command that were given for the solver.
pub(super) fn as_typed(given: &SolverArguments) -> Vec<OsString> {
    let mut words: Vec<OsString> = Vec::new();
    for (flag, path) in [("--config", &given.config), ("--scratch", &given.flags.scratch)] {
        words.extend(path.iter().flat_map(|path| [flag.into(), path.into()]));
    }
    let named = [
        given.flags.protocol.map(|protocol| format!("--protocol={protocol:?}")),
        given.flags.request_format.map(|format| format!("--request-format={format:?}")),
        given.flags.reply_format.map(|format| format!("--reply-format={format:?}")),
        given.flags.timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64())),
        given.flags.comoving.then(|| "--comoving".into()),
    ];
    words.extend(named.into_iter().flatten().map(|word| word.to_lowercase().into()));
    let renamed = given.flags.reply_names.as_ref().map(|pairs| {
        pairs.iter().map(|(ours, theirs)| format!("{ours}={theirs}")).collect::<Vec<_>>()
    });
    for (flag, list) in
        [("--reply-names", &renamed), ("--reply-columns", &given.flags.reply_columns)]
    {
        words.extend(list.iter().map(|list| format!("{flag}={}", list.join(",")).into()));
    }
    words
        .extend(given.flags.env.iter().map(|(name, value)| format!("--env={name}={value}").into()));
    if !given.command.is_empty() {
        words.push("--".into());
        words.extend(given.command.iter().cloned());
    }
    words
}
