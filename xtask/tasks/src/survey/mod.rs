//! `cargo xtask survey`: what a check says of each of OpenFOAM's tutorials.

mod tutorials;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use galilei_checker::{Finding, Symmetry, Verdict};
use galilei_core::digits::small;
use galilei_report::Document;
use rayon::prelude::*;

use crate::tools::{root, xtask};

const SYMMETRIES: &str = "renumbering,space-shift,reflection,rotation,units,variant";
/// Failures that no suspect explains, each traced by other means: a tutorial, a symmetry, a cause.
const TRACED: &str = include_str!("traced.txt");
/// A run of four steps that takes longer than this has equations that do not converge.
const TIMEOUT: &str = "--timeout=60";

#[derive(clap::Args)]
pub struct Options {
    /// Only the tutorials with this in their path
    #[arg(default_value = "")]
    filter: String,
    /// Where the tutorials are
    #[arg(long, default_value = "/usr/share/doc/openfoam-examples/examples")]
    tutorials: PathBuf,
    /// Leave out larger meshes
    #[arg(long, default_value_t = 15_000)]
    most_cells: usize,
}

/// What became of one symmetry in one tutorial.
struct Row {
    symmetry: Symmetry,
    solver: String,
    /// A verdict, or why there is none.
    result: &'static str,
    /// For a failure: its defect and frame, and its cause if that is known.
    failure: Option<(String, Option<String>)>,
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
    let report = check(&folder, &["--quick", "--only", SYMMETRIES, "--out=report"])?;
    let rows = report.results.iter().map(|entry| {
        let finding = &entry.finding;
        let failure = (finding.verdict == Verdict::Broken).then(|| {
            let defect = finding.defect.map_or("the solver fails".into(), small);
            (
                format!("{defect}, {}", finding.transform.clone().unwrap_or_default()),
                cause(name, &folder, finding),
            )
        });
        Row {
            symmetry: finding.symmetry,
            solver: entry.equation.clone(),
            result: result(finding),
            failure,
        }
    });
    Ok(rows.collect())
}

fn check(folder: &Path, flags: &[&str]) -> Result<Document> {
    let mut command = xtask(&[
        "galilei",
        "check",
        "--openfoam=case",
        "--scratch=calls",
        "--format=json",
        TIMEOUT,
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

const CRASH: &str = "Galilei crashed";
const FAILS_THERE: &str = "broken: the solver fails";

fn result(finding: &Finding) -> &'static str {
    match (finding.verdict, finding.reason.as_deref().unwrap_or_default()) {
        (Verdict::Exact, _) => "exact",
        (Verdict::Broken, _) if finding.defect.is_none() => FAILS_THERE,
        (Verdict::Broken, _) => "broken",
        (_, why) if why.contains("does not know") => "unknown entry",
        (_, why) if why.contains("noise") => "all noise",
        (_, why) if why.contains("no symmetry is tested") => "nothing changes",
        _ => "not started",
    }
}

fn cause(name: &str, folder: &Path, finding: &Finding) -> Option<String> {
    // Galilei transforms nothing for a restart, and touches no file between its halves.
    if finding.transform.as_ref().is_some_and(|frame| frame.starts_with("restart")) {
        return Some("the solver does not resume from what it wrote".into());
    }
    let symmetry = finding.symmetry.to_string();
    let listed = TRACED.lines().find_map(|line| line.strip_prefix(&format!("{name} {symmetry} ")));
    listed.map(String::from).or_else(|| {
        let report = check(folder, &["--steps=4", "--only", &symmetry]).ok()?;
        let evidence = report.results.into_iter().next()?.finding.diagnosis?.evidence;
        evidence.into_iter().find(|line| line.starts_with("it is exact with"))
    })
}

fn summarise(surveyed: &BTreeMap<&String, Result<Vec<Row>>>) -> bool {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    let (mut is_explained, mut solvers) = (true, Vec::new());
    for (name, rows) in surveyed {
        let rows = match rows {
            Ok(rows) => rows,
            Err(why) => {
                *counts.entry(format!("not checked: {why}")).or_default() += 1;
                is_explained &= why.to_string() != CRASH;
                continue;
            }
        };
        for row in rows {
            *counts.entry(format!("{}: {}", row.symmetry, row.result)).or_default() += 1;
            if let Some((failure, cause)) = &row.failure {
                println!(
                    "{name} {}: {failure}: {}",
                    row.symmetry,
                    cause.as_deref().unwrap_or("UNEXPLAINED")
                );
                is_explained &= cause.is_some();
            }
        }
        let decided = |symmetry| {
            rows.iter().find(|row| {
                row.symmetry == symmetry && ["exact", "broken", FAILS_THERE].contains(&row.result)
            })
        };
        solvers.extend(
            decided(Symmetry::Reflection)
                .and(decided(Symmetry::Renumbering))
                .map(|row| &row.solver),
        );
    }
    println!("\n{} tutorials", surveyed.len());
    counts.iter().for_each(|(what, count)| println!("{count:4} {what}"));
    let different = solvers.iter().collect::<BTreeSet<_>>().len();
    println!(
        "{} tutorials of {different} solvers have a verdict on both reflection and renumbering",
        solvers.len()
    );
    is_explained
}
