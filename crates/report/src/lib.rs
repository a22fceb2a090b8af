//! The outputs of the `galilei` binary: text, JSON, JUnit, Markdown, GitHub annotations and HTML.
//!
//! This crate serves that binary. The formats that it writes are stable; its Rust interface is not.

#![doc(hidden)]

mod ci;
mod html;
mod json;
mod paper;
pub mod plot;
mod table;
mod text;

use std::io;
use std::path::Path;

use galilei_checker::support::{printable, write_atomically};
use galilei_checker::{Finding, Outcome, Symmetry};

pub use json::Document;
pub use paper::{Accuracy, Cost, Figure, Paper};
pub use table::Table;

/// The results of one command.
pub struct Report {
    /// The command line that reproduces it.
    pub command: String,
    /// The text of the galilei.toml that it read; empty if there was none.
    pub settings: String,
    pub seed: u64,
    pub checks: Vec<Checked>,
    pub paper: Option<Paper>,
}

/// One scheme's results.
pub struct Checked {
    pub outcome: Outcome,
    /// What follows the file's name in a `galilei replay` command.
    pub replay_arguments: String,
}

impl Checked {
    /// The evidence of a finding, with the command that replays it.
    fn details(&self, finding: &Finding) -> Vec<(&'static str, String)> {
        finding
            .details()
            .into_iter()
            .chain(self.replay(finding).map(|command| ("replay", command)))
            .collect()
    }

    fn replay(&self, finding: &Finding) -> Option<String> {
        let file = finding.saved.as_ref()?.display().to_string();
        Some(printable(
            format!("galilei replay {} {}", quoted(&file), self.replay_arguments).trim_end(),
        ))
    }

    /// "euler, 2-D"
    fn equation(&self) -> String {
        let Outcome { equation, dimensions, .. } = &self.outcome;
        if *dimensions == 1 { equation.clone() } else { format!("{equation}, {dimensions}-D") }
    }

    fn headline(&self, finding: &Finding) -> String {
        format!(
            "{}: {} is {} (claimed: {})",
            self.outcome.scheme,
            finding.symmetry,
            finding.summary(),
            finding.claim
        )
    }
}

/// A word as a POSIX shell needs it.
pub fn quoted(word: &str) -> String {
    let plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=:,+@".contains(c));
    if plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// The schemes of one equation, and the symmetries that were checked for them.
struct Group<'a> {
    equation: String,
    symmetries: Vec<Symmetry>,
    checks: Vec<&'a Checked>,
}

impl Report {
    pub fn holds(&self) -> bool {
        self.checks.iter().all(|check| check.outcome.holds())
    }

    fn findings(&self) -> impl Iterator<Item = (&Checked, &Finding)> {
        self.checks
            .iter()
            .flat_map(|check| check.outcome.findings.iter().map(move |finding| (check, finding)))
    }

    fn failures(&self) -> impl Iterator<Item = (&Checked, &Finding)> {
        self.findings().filter(|(_, finding)| !finding.holds)
    }

    fn notes(&self) -> impl Iterator<Item = &String> {
        self.checks.iter().flat_map(|check| &check.outcome.notes)
    }

    fn solver_calls(&self) -> usize {
        self.checks.iter().map(|check| check.outcome.solver_calls).sum()
    }

    fn conclusion(&self) -> String {
        match (self.failures().count(), self.findings().count()) {
            (0, 0) => "No claim was checked".into(),
            (0, 1) => "The claim holds".into(),
            (0, all) => format!("All {all} claims hold"),
            (_, 1) => "The claim does not hold".into(),
            (1, all) => format!("1 of {all} claims does not hold"),
            (failed, all) => format!("{failed} of {all} claims do not hold"),
        }
    }

    /// By equation, failures first.
    fn groups(&self) -> Vec<Group<'_>> {
        let mut checks: Vec<_> = self.checks.iter().collect();
        checks.sort_by_key(|check| check.outcome.holds());
        let mut groups: Vec<Group> = Vec::new();
        for check in checks {
            let equation = check.equation();
            match groups.iter_mut().find(|group| group.equation == equation) {
                Some(group) => group.checks.push(check),
                None => {
                    let symmetries =
                        check.outcome.findings.iter().map(|finding| finding.symmetry).collect();
                    groups.push(Group { equation, symmetries, checks: vec![check] });
                }
            }
        }
        groups
    }

    /// Writes every format into a folder, and each plot into its `plots` as SVG and CSV.
    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        let page = html::Page::of(self);
        let files = [
            ("report.json", self.json()),
            ("index.html", page.html()),
            ("junit.xml", self.junit()),
            ("summary.md", self.markdown()),
        ];
        files
            .iter()
            .try_for_each(|(name, text)| write_atomically(&folder.join(name), text.as_bytes()))?;
        page.pictures().try_for_each(|picture| {
            let path = |extension: &str| {
                folder.join("plots").join(format!("{}.{extension}", picture.name))
            };
            write_atomically(&path("svg"), picture.svg_file().as_bytes())?;
            write_atomically(&path("csv"), picture.csv.as_bytes())
        })
    }
}
