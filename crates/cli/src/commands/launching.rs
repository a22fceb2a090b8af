//! From flags and galilei.toml to the way in which a solver is built and started.

use std::ffi::OsString;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::Named;
use galilei_core::Variants;
use galilei_core::text::printable;
use galilei_solvers::{FolderLock, Launch};

use crate::arguments::SolverArguments;
use crate::config::Config;
use crate::output::shell_words;

/// Builds the solver. Its command is empty if none is named.
pub(super) fn launch(
    given: &SolverArguments,
    config: &Config,
    budget: Option<Duration>,
) -> Result<Launch> {
    let (mut launch, command) = as_declared(given, config)?;
    if !command.is_empty() {
        let folder = launch.folder.clone().unwrap_or(".".into());
        build_each_variant(&Launch { command, ..launch.clone() }, &config.variants()?, &folder)?;
        launch.built_in = Some(folder);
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

/// Once, and again for each value of an option that the build's command names.
fn build_each_variant(launch: &Launch, variants: &Variants, folder: &Path) -> Result<()> {
    let all = for_each_variant(launch, variants);
    let others = all[1..].iter().filter(|other| other.command != all[0].command);
    all[..1].iter().chain(others).try_for_each(|launch| build(launch, folder))
}

/// With the usual values, and then with each other value of each option.
pub(super) fn for_each_variant(launch: &Launch, variants: &Variants) -> Vec<Launch> {
    let others =
        variants.others().map(|(option, value, _)| Named::from_iter([(option, value.clone())]));
    let all = [Named::default()].into_iter().chain(others);
    all.map(|chosen| launch.for_variant(&variants.filled_in(&chosen))).collect()
}

fn build(launch: &Launch, folder: &Path) -> Result<()> {
    let words = shell_words(&launch.command);
    let _lock = FolderLock::to_build(folder);
    let status = launch.build().with_context(|| format!("cannot start the build, `{words}`"))?;
    if !status.success() {
        bail!("the build, `{words}`, failed ({status})");
    }
    Ok(())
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
