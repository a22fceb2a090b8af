//! What is learnt of a mutant without Galilei, and so can be cached.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::building::Build;
use super::installed::Installed;
use super::scripts;
use crate::tools::output;

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Screening {
    Uncompiled,
    /// It gives the released solver's result on every input of the battery.
    Equivalent,
    /// It crashes or blows up on every input of the battery that is not nearly dry.
    Trivial,
    /// `ordinary` says why the ordinary test fails, if it does.
    Scored {
        ordinary: Option<String>,
    },
}

/// A file with the released solver's results. It is an error if they fail the ordinary test.
pub fn record(installed: &Installed, released: &Build) -> Result<PathBuf> {
    installed.cache.file((scripts::texts()?, released.arguments()), "pickle", |path| {
        script(installed, "record", path, released).map(drop)
    })
}

pub fn screen(installed: &Installed, record: &Path, build: &Build) -> Result<Screening> {
    let file = installed.cache.file((record, build.arguments()), "json", |path| {
        let printed = script(installed, "compare", record, build)?;
        // A mutant may print something of its own first.
        Ok(std::fs::write(path, printed.lines().last().unwrap_or_default())?)
    })?;
    serde_json::from_str(&std::fs::read_to_string(&file)?)
        .with_context(|| format!("cannot read {}", file.display()))
}

fn script(installed: &Installed, action: &str, record: &Path, build: &Build) -> Result<String> {
    // pyro writes its settings to the current folder.
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(&installed.python);
    command.arg(scripts::path("screen_mutant.py")).arg(action).arg(record).args(build.arguments());
    output(command.envs(scripts::ENVIRONMENT).current_dir(&folder), &[0])
}

/// A kernel in Rust has no record, so a mutant that changes nothing is scored, and survives.
pub fn screen_in_rust(build: &Build) -> Result<Screening> {
    let status = Command::new(&build.product).args([build.kernel.name, "once"]).output()?.status;
    Ok(if status.success() { Screening::Scored { ordinary: None } } else { Screening::Trivial })
}
