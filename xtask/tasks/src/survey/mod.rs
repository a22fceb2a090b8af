//! `cargo xtask survey`: what a check says of each of OpenFOAM's tutorials.

mod row;
mod summary;
mod tutorials;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use galilei_report::Document;
use rayon::prelude::*;

use self::row::Row;
use self::summary::{CRASH, summarise};
use crate::tools::{root, xtask};

const SYMMETRIES: &str = "renumbering,space-shift,boost,reflection,rotation,units,variant";
/// A run of four steps that takes longer than this has equations that do not converge.
const TIMEOUT: &str = "--timeout=60";
/// The search for suspects could take a case with detailed chemistry a quarter of an hour.
const BUDGET: &str = "--time-budget=300";

#[derive(clap::Args)]
pub struct Options {
    /// Only the tutorials with this in their path
    #[arg(default_value = "")]
    filter: String,
    /// Where the tutorials are
    #[arg(long, default_value = "/usr/share/doc/openfoam-examples/examples")]
    tutorials: PathBuf,
    /// The symmetries to check
    #[arg(long, default_value = SYMMETRIES)]
    only: String,
    /// Leave out larger meshes
    #[arg(long, default_value_t = 15_000)]
    most_cells: usize,
}

/// Whether every failure has a known cause.
pub fn run(options: &Options) -> Result<bool> {
    let mut found = Vec::new();
    tutorials::find(&options.tutorials, &mut found)?;
    let name_of =
        |path: &PathBuf| Some(path.strip_prefix(&options.tutorials).ok()?.display().to_string());
    let names: BTreeSet<String> =
        found.iter().filter_map(name_of).filter(|name| name.contains(&options.filter)).collect();
    ensure!(!names.is_empty(), "no tutorial matches");
    let surveyed: BTreeMap<&String, Result<Vec<Row>>> = names
        .iter()
        .par_bridge()
        .map(|name| {
            let rows = survey(name, options);
            match &rows {
                Ok(rows) => eprintln!(
                    "{name}: {}",
                    rows.iter().map(|row| row.result).collect::<Vec<_>>().join(", ")
                ),
                Err(why) => eprintln!("{name}: {why}"),
            }
            (name, rows)
        })
        .collect();
    Ok(summarise(&surveyed))
}

fn survey(name: &str, options: &Options) -> Result<Vec<Row>> {
    let folder = root("target/survey").join(name.replace('/', "-"));
    tutorials::prepare(&options.tutorials.join(name), &folder.join("case"), options.most_cells)?;
    let report = check(&folder, &["--quick", "--only", &options.only, "--out=report"])?;
    Ok(report
        .results
        .iter()
        .flat_map(|entry| Row::all_of(name, &entry.equation, &entry.finding))
        .collect())
}

fn check(folder: &Path, flags: &[&str]) -> Result<Document> {
    let mut command = xtask(&[
        "galilei",
        "check",
        "--openfoam=case",
        "--scratch=calls",
        "--format=json",
        TIMEOUT,
        BUDGET,
    ])?;
    let output = command.args(flags).current_dir(folder).output()?;
    let error = String::from_utf8_lossy(&output.stderr);
    std::fs::write(folder.join("log.txt"), &*error)?;
    match output.status.code() {
        Some(0 | 1) => Ok(serde_json::from_slice(&output.stdout)?),
        Some(2) if error.contains("it has no folder") => {
            bail!("its first fields come from another case")
        }
        Some(2) if error.contains("timed out") => bail!("a run takes too long"),
        Some(2) if error.contains("does not run as it is") => {
            bail!("its solver fails in the original frame")
        }
        Some(2) => bail!("Galilei cannot read it"),
        _ => Err(anyhow!(CRASH)),
    }
}
