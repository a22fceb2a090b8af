//! Findings in words.

use std::fmt;

use galilei_core::digits::{brief, small};
use galilei_core::text::printable;
use galilei_core::tracing::SourceLine;
use galilei_core::{Named, Verdict};

use super::{Finding, Outcome};
use crate::judge::explain::Cause;
use crate::judge::measure::Sample;
use crate::judge::verdict::{LeftOut, Limit, OTHER_CASES, summary};
use crate::settings::needs_refinement;

/// Lines further down the list are seldom the faulty one.
const MOST_SOURCE_LINES: usize = 3;
const DOUBTFUL: &str = "none stands out. Wrong values show near these lines, but may come from an index, a loop's bounds or a branch elsewhere";
const FOR_LINES: &str =
    "build the solver with `-g`, or in Rust with `debug = true`, and do not strip it";

fn in_words(found: &SourceLine) -> String {
    let mut lines = vec![found.place()];
    lines.extend(found.text.lines().map(String::from));
    lines.extend(
        found
            .constant
            .map(|it| format!("the constant {} does not change with the units", brief(it))),
    );
    lines.extend(found.caller.iter().map(|caller| format!("called from {caller}")));
    lines.join("\n  ")
}

impl Finding {
    /// The verdict with its qualifier, such as "convergent, order 2.0" or "exact, bitwise".
    pub fn summary(&self) -> String {
        if self.verdict == Verdict::Inconclusive && self.violated {
            return "not exact".into();
        }
        summary(self.verdict, self.order, self.bitwise)
    }

    /// Whether the runs show that the claim is false, and do not merely leave it open.
    #[doc(hidden)]
    pub fn is_refuted(&self) -> bool {
        let is_decided = self.verdict != Verdict::Inconclusive;
        let is_inexact = self.violated && !needs_refinement(self.claim);
        !self.holds && (is_decided || is_inexact || !self.regressions.is_empty())
    }

    /// "holds", "FAILS" or "OPEN".
    #[doc(hidden)]
    pub fn mark(&self) -> &'static str {
        match (self.holds, self.is_refuted()) {
            (true, _) => "holds",
            (false, true) => "FAILS",
            (false, false) => "OPEN",
        }
    }

    /// What a claim that holds has not shown, or shows besides.
    #[doc(hidden)]
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks: Vec<String> = self.reason.iter().cloned().collect();
        remarks.extend(self.order_in_time.map(|order| format!("order {order:.1} in Δt alone")));
        remarks.extend(self.could_hide_in_words());
        if self.violated {
            remarks.extend(
                self.exact_within
                    .as_ref()
                    .map(|ranges| format!("exact for {}", ranges_in_words(ranges))),
            );
        }
        remarks
    }

    /// The evidence, as labelled lines of text.
    pub fn details(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::new();
        let mut add = |label, text: Option<String>| lines.extend(text.map(|text| (label, text)));
        add("with", Some(self.configuration.in_words()).filter(|words| !words.is_empty()));
        for regression in &self.regressions {
            add("snapshot", Some(regression.clone()));
        }
        add("reason", self.reason.clone());
        add("frame", self.transform.clone());
        add("case", self.case.clone());
        add("defect", self.defect_in_words());
        add("largest in", self.place.clone());
        add("refined", refinement_in_words(&self.refinement, self.by_short_runs));
        // The reason of a broken verdict gives the limit already.
        if self.verdict != Verdict::Broken {
            add("as h → 0", self.limit.map(limit_in_words));
        }
        add("in time", self.order_in_time.map(|order| format!("order {order:.1} in Δt alone")));
        if self.holds {
            add("left open", self.could_hide_in_words());
        }
        add("exact for", self.exact_within.as_ref().map(ranges_in_words));
        if let Some(diagnosis) = &self.diagnosis {
            for evidence in &diagnosis.evidence {
                add("evidence", Some(evidence.clone()));
            }
            match diagnosis.through {
                Some(root) => add(
                    "same fault",
                    Some(format!("it seems to fail through `{root}`: fix that first")),
                ),
                None if diagnosis.cause == Cause::Unknown => {
                    add("cause", Some(diagnosis.cause.to_string()))
                }
                None => add("likely cause", Some(diagnosis.cause.to_string())),
            }
            for hint in &diagnosis.hints {
                add("or else", Some(format!("{hint} (not tried)")));
            }
        }
        if self.source.first().is_some_and(|found| found.is_doubtful) {
            add("no line", Some(DOUBTFUL.into()));
        }
        for (rank, found) in self.source.iter().take(MOST_SOURCE_LINES).enumerate() {
            let label = match (rank, found.is_twin) {
                (0, _) if found.is_doubtful => "perhaps",
                (0, _) => "frames part",
                (_, true) => "its twin",
                (_, false) => "or near",
            };
            add(label, Some(in_words(found)));
        }
        if self.source.first().is_some_and(|found| found.line == 0) {
            add("for lines", Some(FOR_LINES.into()));
        }
        add("no line", self.why_no_source.clone());
        add("saved", self.saved.as_ref().map(|path| printable(&path.display().to_string())));
        for (option, other) in self.options.iter().filter(|(_, other)| !self.shows(other)) {
            let mut text = format!("{}: {}", printable(option), other.summary());
            for (label, line) in other.details().into_iter().filter(|_| !other.holds) {
                text += &format!("\n{label}: {line}");
            }
            add("besides", Some(text));
        }
        lines
    }

    /// Whether its evidence is that of one of its options.
    fn shows(&self, option: &Self) -> bool {
        (&self.transform, self.verdict) == (&option.transform, option.verdict)
    }

    /// Those of the others that are left open for the same reason.
    fn open_alike<'a>(
        &'a self,
        others: impl Iterator<Item = &'a Self>,
    ) -> impl Iterator<Item = &'a Self> {
        let cause = |finding: &Self| {
            let reason =
                finding.reason.as_deref().filter(|_| !finding.is_refuted() && !finding.violated)?;
            reason.split(OTHER_CASES).next().map(String::from)
        };
        let alongside = others.filter(|other| other.configuration == self.configuration);
        alongside.filter(move |other| cause(self).is_some() && cause(self) == cause(other))
    }

    fn could_hide_in_words(&self) -> Option<String> {
        let size = self.could_hide?;
        let mut words =
            format!("a fault of up to {} could still hide below the truncation error", small(size));
        if let Some(larger) = self.could_hide_in_one_case.filter(|&other| other > size) {
            words += &format!(", or of {} if it acts only on some data or sizes", small(larger));
        }
        Some(words)
    }

    fn defect_in_words(&self) -> Option<String> {
        let (defect, floor) = (small(self.defect?), small(self.floor?));
        let mut words = format!("{defect}, against a noise floor of {floor}");
        if self.bitwise == Some(true) && self.defect != Some(0.0) {
            words += "; 0 in the frames that themselves round nothing";
        }
        Some(words)
    }
}

/// "length × 0.001 to 1e12, time × 1 only"
pub(crate) fn ranges_in_words(ranges: &Named<[f64; 2]>) -> String {
    let range = |(unit, &[low, high]): (&str, &[f64; 2])| match low == high {
        true => format!("{unit} × 1 only"),
        false => format!("{unit} × {} to {}", brief(low), brief(high)),
    };
    ranges.iter().map(range).collect::<Vec<_>>().join(", ")
}

fn limit_in_words(limit: Limit) -> String {
    format!("{} ± {}", small(limit.value), small(limit.uncertainty))
}

fn refinement_in_words(grids: &[Sample], by_short_runs: bool) -> Option<String> {
    if grids.is_empty() {
        return None;
    }
    let (mut defects, mut means) = (Vec::new(), Vec::new());
    for grid in grids {
        defects.push(format!("{} at N = {}", small(grid.defect), grid.cells));
        means.push(small(grid.mean));
    }
    let (defects, means) = (defects.join(", "), means.join(", "));
    let runs = if by_short_runs { "short runs, scaled to a whole one" } else { "drawn cases" };
    Some(format!("{runs}: {defects}\nmean over their cells: {means}"))
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {} (claimed: {})", self.symmetry, self.summary(), self.claim)?;
        let indented = format!("\n{:15}", "");
        for (label, text) in self.details() {
            write!(f, "\n  {label:<13}{}", text.replace('\n', &indented))?;
        }
        Ok(())
    }
}

impl Outcome {
    /// A line for each symmetry or, under what accounts for its failures, for each configuration.
    fn write_the_table(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.has_a_matrix() {
            return self.findings.iter().try_for_each(|finding| {
                let mark =
                    if finding.holds { String::new() } else { format!("  {}", finding.mark()) };
                write!(f, "\n  {:<12} {}{mark}", finding.symmetry, finding.summary())
            });
        }
        self.headlines().iter().try_for_each(|line| write!(f, "\n{line}"))?;
        let rows: Vec<_> =
            self.rows().iter().map(|row| (row.configuration.in_words(), row.summary())).collect();
        let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        rows.iter().try_for_each(|(name, summary)| write!(f, "\n  {name:<width$}  {summary}"))
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { scheme, equation, seed, findings, .. } = self;
        let (held, all) = (findings.iter().filter(|finding| finding.holds).count(), findings.len());
        write!(f, "{scheme} on {equation}: {held} of {all} claims hold (seed {seed})")?;
        if let Some(left_out) = LeftOut::in_words(&self.left_out) {
            write!(f, ". {left_out}")?;
        }
        self.write_the_table(f)?;
        for left in self.left_out_once() {
            write!(f, "\n  {:<12} left out: {}", left.symmetry, left.reason)?;
        }
        let failures = self.failures();
        for (index, finding) in failures.iter().enumerate() {
            if finding.open_alike(failures[..index].iter().copied()).next().is_some() {
                continue;
            }
            write!(f, "\n\n{finding}")?;
            let others: Vec<_> = finding
                .open_alike(failures[index + 1..].iter().copied())
                .map(|other| other.symmetry.name())
                .collect();
            if !others.is_empty() {
                write!(f, "\n  {:<13}{}", "the same for", others.join(", "))?;
            }
        }
        for note in self.uncompared_fields().iter().chain(&self.notes) {
            write!(f, "\n\nnote: {note}")?;
        }
        self.advice.iter().try_for_each(|advice| write!(f, "\n\n{advice}"))
    }
}
