//! Checks real solvers and the templates, and compares the verdicts with those that are expected.

mod rows;
mod sweeps;
mod templates;

use std::path::Path;

use anyhow::{Context, Result};
use galilei_report::{Document, Table};
use rayon::prelude::*;

use self::rows::{ANY, NOT_EXACT, ROWS, SECOND_ORDER_BOOST};
use self::sweeps::SWEEPS;
use crate::readme::{FAULTY_LINE, FIXED_LINE};
use crate::tools::{isolated_xtask, output, peer_python, pip, root, xtask};

/// This one compiles for many minutes when it is installed, so it runs only when it is named.
const SLOW: &str = "pysph";
const SLOW_REQUIREMENT: &str = "pysph==1.0b2";
/// The folder of a solver that starts MPI, even on one rank.
const STARTS_MPI: &str = "lammps/";

/// Of the released solvers, only those with `filter` in their script's name.
pub fn run(filter: &str) -> Result<bool> {
    let python = peer_python()?;
    if filter == SLOW {
        output(pip(&python, "install").arg(SLOW_REQUIREMENT), &[0])?;
    }
    let is_wanted =
        |script: &str| script.contains(filter) && script.contains(SLOW) == (filter == SLOW);
    let name = |flags, script| format!("{script} ({flags})");
    let sweeps = SWEEPS.par_iter().with_max_len(1).filter(|sweep| is_wanted(sweep.1)).map(
        |(flags, script, causes)| {
            Ok((name(flags, script), sweeps::compared(&checked(&python, flags, script)?, causes)?))
        },
    );
    let rows = ROWS.par_iter().with_max_len(1).filter(|row| is_wanted(row.1)).map(
        |(flags, script, verdicts)| {
            Ok((name(flags, script), compared(&checked(&python, flags, script)?, verdicts)?))
        },
    );
    let mut results: Vec<(String, (String, bool))> = sweeps.chain(rows).collect::<Result<_>>()?;
    for language in ["python", "c", "fortran"] {
        let folder = tempfile::tempdir()?;
        output(xtask(&["galilei", "init", language])?.current_dir(&folder), &[0])?;
        let report =
            output(xtask(&["galilei", "check", "--format=json"])?.current_dir(&folder), &[0])?;
        results
            .push((format!("galilei init {language}"), compared(&report, &[SECOND_ORDER_BOOST])?));
    }
    for (language, file) in [("c", "adapter.c"), ("fortran", "adapter.f90")] {
        let agrees = templates::hand_back_what_they_read(language, file)?;
        results.push((format!("{file}, on walls, a mesh and particles"), (String::new(), agrees)));
    }
    results.push(("walkthrough/weno.py, fixed".into(), fixed_walkthrough(&python)?));

    let mut table = Table::new(["", "solver", "verdicts other than exact"]);
    for (name, (found, agrees)) in &results {
        table.row([if *agrees { "ok" } else { "UNEXPECTED" }.into(), name.clone(), found.clone()]);
    }
    anstream::print!("{}", table.text());
    Ok(results.iter().all(|(_, (_, agrees))| *agrees))
}

/// The JSON report of a check. Paths in the flags and the script start from `examples`.
fn checked(python: &Path, flags: &str, script: &str) -> Result<String> {
    let in_examples =
        |word: &str| if word.contains('/') { root("examples").join(word) } else { word.into() };
    let folder = tempfile::tempdir()?;
    let words = ["galilei", "check", "--format=json", "--counterexamples=saved"];
    let mut check = match script.starts_with(STARTS_MPI) {
        true => isolated_xtask(python, &words)?,
        false => xtask(&words)?,
    };
    check.args(flags.split(' ').map(in_examples)).arg("--").arg(python);
    output(check.args(script.split(' ').map(in_examples)).current_dir(&folder), &[0, 1])
}

fn fixed_walkthrough(python: &Path) -> Result<(String, bool)> {
    let folder = tempfile::tempdir()?;
    let source = std::fs::read_to_string(root("examples/walkthrough/weno.py"))?;
    std::fs::write(folder.path().join("weno.py"), source.replace(FAULTY_LINE, FIXED_LINE))?;
    let mut check = xtask(&["galilei", "check", "--format=json", "--equation=advection", "--"])?;
    compared(
        &output(check.arg(python).arg("weno.py").current_dir(&folder), &[0, 1])?,
        &[("boost", "convergent", ANY)],
    )
}

/// The verdicts that are not `exact`, and whether they are the expected ones.
fn compared(report: &str, expected: &[(&str, &str, [f64; 2])]) -> Result<(String, bool)> {
    let report: Document = serde_json::from_str(report).context("the report is not JSON")?;
    let inexact: Vec<_> = report
        .results
        .iter()
        .map(|entry| &entry.finding)
        .filter(|finding| finding.verdict != galilei_checker::Verdict::Exact)
        .collect();
    let agrees = inexact.len() == expected.len()
        && inexact.iter().zip(expected).all(|(finding, &(symmetry, verdict, [low, high]))| {
            let (verdict, function) = verdict.split_once(" in ").unwrap_or((verdict, ""));
            finding.symmetry.name() == symmetry
                && finding.source.first().map_or("", |line| &line.function) == function
                && (finding.verdict.to_string() == verdict
                    || verdict == NOT_EXACT && finding.violated)
                && ([low, high] == ANY
                    || finding.order.is_some_and(|order| (low..=high).contains(&order)))
        });
    let found: Vec<String> = inexact
        .iter()
        .map(|finding| {
            let place = finding.source.first().map(|line| format!(", in {}", line.function));
            format!("{}: {}{}", finding.symmetry, finding.summary(), place.unwrap_or_default())
        })
        .collect();
    Ok((if found.is_empty() { "none".into() } else { found.join("; ") }, agrees))
}
