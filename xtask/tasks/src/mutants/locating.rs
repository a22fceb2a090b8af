//! Scores the source lines that `--locate` names for the mutants that are killed.

use std::path::Path;

use anyhow::{Context, Result};
use galilei_core::tracing::SourceLine;
use galilei_report::Table;
use rayon::prelude::*;

use super::building::Build;
use super::checking::{Checker, Outcome, outcome};
use super::drawing::{Draw, Mutant};
use super::kernels::Kernel;
use super::mutation::Language;
use super::screening::Screening;
use super::twins::with_its_twins;

/// What a user reads of a mutant that is killed: the suspects of the first failure in which a line
/// stands out, or else of the first that has any.
pub struct Shown {
    has_suspects: bool,
    stands_out: bool,
    /// The statement that was changed is the first suspect.
    is_first: bool,
    /// It or its twin is the first suspect.
    leads: bool,
    /// It or its twin is one of the suspects.
    is_among_them: bool,
}

impl Shown {
    fn of(outcome: &Outcome, fault: &Fault) -> Self {
        let all = outcome.failures.iter().map(|failure| failure.source.as_slice());
        let with_suspects = all.filter(|suspects| !suspects.is_empty());
        let suspects = with_suspects.min_by_key(|its| its[0].is_doubtful).unwrap_or_default();
        let first = suspects.first();
        Self {
            has_suspects: first.is_some(),
            stands_out: first.is_some_and(|first| !first.is_doubtful),
            is_first: first.is_some_and(|first| fault.is_at(first)),
            leads: first.is_some_and(|first| fault.is_at_or_opposite(first)),
            is_among_them: suspects.iter().any(|line| fault.is_at_or_opposite(line)),
        }
    }
}

struct Fault<'a> {
    mutant: &'a Mutant,
    build: &'a Build,
}

impl Fault<'_> {
    fn is_at(&self, line: &SourceLine) -> bool {
        self.is_in_the_file_of(line) && self.mutant.lines.contains(&line.line)
    }

    fn is_at_or_opposite(&self, line: &SourceLine) -> bool {
        let twins = with_its_twins(self.build.file.path, *self.mutant.lines.start());
        self.is_at(line) || self.is_in_the_file_of(line) && twins.contains(&line.line)
    }

    fn is_in_the_file_of(&self, line: &SourceLine) -> bool {
        Path::new(&line.file).file_name() == self.build.source.file_name()
    }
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
        let fault = Fault { mutant: &mutant, build };
        if is_verbose && outcome.kills() {
            println!("{}  {}\n{}", mutant.id, mutant.change, details(&outcome, &fault));
        }
        Ok(outcome.kills().then(|| Shown::of(&outcome, &fault)))
    };
    let shown = draw.until(wanted)?.into_par_iter().with_max_len(1).map(score);
    Ok((draw.released.kernel, shown.filter_map(Result::transpose).collect::<Result<_>>()?))
}

fn details(outcome: &Outcome, fault: &Fault) -> String {
    let mut lines = Vec::new();
    for failure in &outcome.failures {
        lines.push(format!(
            "  {} {}",
            failure.symmetry,
            failure.why_no_source.as_deref().unwrap_or_default()
        ));
        for found in &failure.source {
            let mark = if fault.is_at_or_opposite(found) { "*" } else { " " };
            let twin = if found.is_twin { ", twin" } else { "" };
            let doubt = if found.is_doubtful { ", in doubt" } else { "" };
            lines.push(format!("  {mark} {}:{}{twin}{doubt}", found.function, found.line));
        }
    }
    if lines.is_empty() { format!("  {}", outcome.reasons.join("\n  ")) } else { lines.join("\n") }
}

type Column = (&'static str, fn(&Shown) -> bool);

const COLUMNS: [Column; 7] = [
    ("killed", |_| true),
    ("with suspects", |shown| shown.has_suspects),
    ("first", |shown| shown.is_first),
    ("first or twin", |shown| shown.leads),
    ("among the three", |shown| shown.is_among_them),
    ("stand out", |shown| shown.stands_out),
    ("rightly", |shown| shown.stands_out && shown.is_among_them),
];

pub fn summary(scores: &[Scores]) -> String {
    let mut table = Table::new(["kernel"].into_iter().chain(COLUMNS.map(|column| column.0)));
    let mut row = |name: String, scores: &[Scores]| {
        let all = || scores.iter().flat_map(|(_, shown)| shown);
        let counts =
            COLUMNS.map(|(_, counts)| all().filter(|shown| counts(shown)).count().to_string());
        table.row([name].into_iter().chain(counts));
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
