//! Scores the source lines that `--locate` names for the mutants that are killed.

use std::path::Path;

use anyhow::{Context, Result};
use galilei_core::tracing::SourceLine;
use galilei_report::Table;
use rayon::prelude::*;

use super::checking::{Checker, Outcome, outcome};
use super::drawing::{Draw, Mutant};
use super::kernels::Kernel;
use super::mutation::Language;
use super::screening::Screening;

/// What a user is shown for a mutant that is killed: the suspects of the first failure that has any.
pub struct Shown {
    has_suspects: bool,
    /// The place among them of the statement that was changed, from 0.
    rank: Option<usize>,
    /// Whether that is marked as the first one's twin.
    is_the_twin: bool,
}

type Scores = (&'static Kernel, Vec<Shown>);

pub fn score(checker: &Checker, draw: &Draw, wanted: usize, is_verbose: bool) -> Result<Scores> {
    checker.must_pass(&draw.released, 0)?;
    let score = |mutant: Mutant| -> Result<Option<Shown>> {
        let (Screening::Scored { .. }, Some(build)) = (&mutant.screening, &mutant.build) else {
            return Ok(None);
        };
        let checked = checker.run(build, &["--locate", "--format=json"]);
        let outcome = checked.and_then(|it| outcome(&it)).with_context(|| mutant.id.clone())?;
        let is_it = |line: &SourceLine| {
            Path::new(&line.file).ends_with(&build.source) && mutant.lines.contains(&line.line)
        };
        let mut all = outcome.failures.iter().map(|failure| failure.source.as_slice());
        let suspects = all.find(|suspects| !suspects.is_empty()).unwrap_or_default();
        let rank = suspects.iter().position(is_it);
        if is_verbose && outcome.kills() {
            println!("{}  {}\n{}", mutant.id, mutant.change, details(&outcome, is_it));
        }
        let is_the_twin = rank.is_some_and(|rank| suspects[rank].is_twin);
        Ok(outcome.kills().then_some(Shown {
            has_suspects: !suspects.is_empty(),
            rank,
            is_the_twin,
        }))
    };
    let shown = draw.until(wanted)?.into_par_iter().with_max_len(1).map(score);
    Ok((draw.released.kernel, shown.filter_map(Result::transpose).collect::<Result<_>>()?))
}

fn details(outcome: &Outcome, is_it: impl Fn(&SourceLine) -> bool) -> String {
    let mut lines = Vec::new();
    for failure in &outcome.failures {
        lines.push(format!(
            "  {} {}",
            failure.symmetry,
            failure.why_no_source.as_deref().unwrap_or_default()
        ));
        for found in &failure.source {
            let (mark, twin) =
                (if is_it(found) { "*" } else { " " }, if found.is_twin { ", twin" } else { "" });
            lines.push(format!("  {mark} {}:{}{twin}", found.function, found.line));
        }
    }
    if lines.is_empty() { format!("  {}", outcome.reasons.join("\n  ")) } else { lines.join("\n") }
}

type Column = (&'static str, fn(&Shown) -> bool);

const COLUMNS: [Column; 5] = [
    ("killed", |_| true),
    ("with suspects", |shown| shown.has_suspects),
    ("first", |shown| shown.rank == Some(0)),
    ("first or its twin", |shown| shown.rank == Some(0) || shown.is_the_twin),
    ("among the three", |shown| shown.rank.is_some()),
];

pub fn summary(scores: &[Scores]) -> String {
    let mut table = Table::new(["kernel"].into_iter().chain(COLUMNS.map(|column| column.0)));
    let mut row = |name: String, scores: &[Scores]| {
        let all = || scores.iter().flat_map(|(_, shown)| shown);
        let cells = COLUMNS.iter().enumerate().map(|(index, (_, counts))| {
            let count = all().filter(|shown| counts(shown)).count();
            let percent = 100.0 * count as f64 / all().count().max(1) as f64;
            if index == 0 { count.to_string() } else { format!("{count} ({percent:.0}%)") }
        });
        table.row([name].into_iter().chain(cells));
    };
    for alike in scores.chunk_by(|a, b| a.0.language() == b.0.language()) {
        alike.chunks(1).for_each(|kernel| row(kernel[0].0.label(), kernel));
        let language = match alike[0].0.language() {
            Language::Fortran => "Fortran",
            Language::Python => "Python",
            Language::Rust => "Rust",
        };
        row(format!("all in {language}"), alike);
    }
    table.text()
}
