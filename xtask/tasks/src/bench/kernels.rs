//! The paper's schemes against plain C loops.

use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use galilei_checker::Scheme;
use galilei_core::extent::extent;
use galilei_schemes::{exact, named};

use super::Row;
use super::probe::two_numbers;
use crate::tools::{output, root};

/// The two sides take turns, and each keeps its best time.
const ROUNDS: usize = 25;

pub fn rows() -> Result<Vec<Row>> {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("loops");
    output(
        Command::new("gcc")
            .args(["-O3", "-march=native", "-o"])
            .arg(&program)
            .arg(root("xtask/tasks/src/bench/loops.c"))
            .arg("-lm"),
        &[0],
    )?;
    let mut problem = exact::paper_problem(512);
    problem.steps *= 4;
    let row = |(name, goal, least): (&str, &'static str, f64)| {
        let (scheme, mut ours, mut theirs) = (named(name)?, f64::INFINITY, f64::INFINITY);
        for _ in 0..ROUNDS {
            let start = Instant::now();
            let solution = scheme.solve(&problem)?;
            ours = ours.min(start.elapsed().as_secs_f64());
            let [seconds, peak] = two_numbers(&output(
                Command::new(&program).args([name, &problem.steps.to_string()]),
                &[0],
            )?)?;
            theirs = theirs.min(seconds);
            // The C loop of `adaptive` does not settle its mesh first.
            let allowed = if name == "adaptive" { 1e-2 } else { 1e-10 };
            ensure!(
                (peak - extent(solution.fields["u"].iter().copied())[1]).abs() < allowed,
                "the C loop of {name} gives another result"
            );
        }
        let [ours, theirs] =
            [ours, theirs].map(|seconds| 1e9 * seconds / (problem.cells() * problem.steps) as f64);
        let measured = format!("{:.2}× ({ours:.2} ns, C {theirs:.2} ns)", theirs / ours);
        Ok(Row {
            what: format!("{name}, N = 512, against C"),
            measured,
            goal,
            met: theirs / ours >= least,
        })
    };
    [
        ("ftcs", "1.2×", 1.2),
        ("lagrangian", "1.5×", 1.5),
        ("adaptive", "1×", 1.0),
        ("projection", "1×", 1.0),
    ]
    .into_iter()
    .map(row)
    .collect()
}
