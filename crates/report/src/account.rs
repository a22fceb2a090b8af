//! Findings as a reader is told of them: a reason that several share is given once.

use galilei_checker::{Finding, Verdict};

use crate::{Checked, Report};

/// One finding, or several that are left open for one reason.
pub(crate) struct Account<'a> {
    pub(crate) check: &'a Checked,
    /// Never empty.
    pub(crate) findings: Vec<&'a Finding>,
}

impl Report {
    pub(crate) fn failures(&self) -> Vec<Account<'_>> {
        self.checks.iter().flat_map(Account::failures_of).collect()
    }
}

/// The lines of the reason for which a symmetry is untested. A finding with a defect has none.
fn why_untested(finding: &Finding) -> std::str::Lines<'_> {
    let is_untested = finding.verdict == Verdict::Inconclusive && !finding.violated;
    finding.reason.as_deref().filter(|_| is_untested).unwrap_or_default().lines()
}

impl<'a> Account<'a> {
    fn failures_of(check: &'a Checked) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for finding in check.outcome.failures() {
            let why = why_untested(finding).next();
            let shares_it = |other: &&mut Self| {
                why_untested(other.findings[0]).next() == why
                    && other.findings[0].configuration == finding.configuration
            };
            match all.iter_mut().find(shares_it).filter(|_| why.is_some()) {
                Some(other) => other.findings.push(finding),
                None => all.push(Self { check, findings: vec![finding] }),
            }
        }
        all
    }

    /// Its finding, unless it has several.
    pub(crate) fn alone(&self) -> Option<&'a Finding> {
        (self.findings.len() == 1).then(|| self.findings[0])
    }

    pub(crate) fn headline(&self) -> String {
        match self.alone() {
            Some(finding) => self.check.headline(finding),
            None => format!(
                "{}: {} are inconclusive",
                self.check.name_in(&self.findings[0].configuration),
                self.names()
            ),
        }
    }

    /// In full but for the replay, and without styles.
    pub(crate) fn evidence(&self) -> String {
        if let Some(finding) = self.alone() {
            return finding.to_string();
        }
        let lines = self.reasons().into_iter().map(|(label, text)| labelled(label, &text));
        format!("{}: inconclusive{}", self.names(), lines.collect::<String>())
    }

    /// The line that follows the evidence, if there is a case to replay.
    pub(crate) fn replay(&self) -> Option<String> {
        Some(labelled("replay", &self.check.replay(self.alone()?)?))
    }

    pub(crate) fn message(&self) -> String {
        self.evidence() + &self.replay().unwrap_or_default()
    }

    /// The lines that all the reasons start with, and then what each symmetry adds to them.
    pub(crate) fn reasons(&self) -> Vec<(&'static str, String)> {
        let all: Vec<Vec<&str>> = self.findings.iter().map(|f| why_untested(f).collect()).collect();
        let is_shared = |&line: &usize| all.iter().all(|lines| lines.get(line) == all[0].get(line));
        let shared = (0..all[0].len()).take_while(is_shared).count();
        let own = self.findings.iter().zip(&all).filter(|(_, lines)| lines.len() > shared);
        let own = own.map(|(finding, lines)| (finding.symmetry.name(), lines[shared..].join("\n")));
        let with =
            Some(self.findings[0].configuration.in_words()).filter(|words| !words.is_empty());
        let shared = [("reason", all[0][..shared].join("\n"))];
        with.map(|words| ("with", words)).into_iter().chain(shared).chain(own).collect()
    }

    fn names(&self) -> String {
        self.findings.iter().map(|finding| finding.symmetry.name()).collect::<Vec<_>>().join(", ")
    }
}

/// One more line of a finding's evidence.
fn labelled(label: &str, text: &str) -> String {
    format!("\n  {label:<13}{}", text.replace('\n', &format!("\n{:15}", "")))
}
