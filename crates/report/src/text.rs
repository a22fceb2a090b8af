//! For a terminal. Styles are stripped on the way out if it takes none.

use anstyle::{AnsiColor, Style};
use galilei_checker::{Finding, Verdict};
use galilei_core::digits::small;

use crate::{Checked, Group, Report, Table};

const BOLD: Style = Style::new().bold();
const FAILS: Style = AnsiColor::Red.on_default().bold();
const HOLDS: Style = AnsiColor::Green.on_default().bold();

/// The verdict in as few letters as say it in words.
pub(crate) fn short_verdict(finding: &Finding) -> String {
    match (finding.bitwise, finding.order) {
        (Some(true), _) if finding.verdict == Verdict::Exact => "bitwise".into(),
        (_, Some(order)) if finding.verdict == Verdict::Convergent => {
            format!("convergent {order:.1}")
        }
        _ => finding.verdict.to_string(),
    }
}

pub(crate) const LEGEND: &str = "bitwise: exact in every bit. semi-invariant: exact once the scheme's own parameters are \
    transformed too. convergent p: the defect vanishes at order p.";

impl Group<'_> {
    pub(crate) fn table(&self) -> Table {
        let mut table = Table::new(
            [self.equation.clone()]
                .into_iter()
                .chain(self.symmetries.iter().map(|s| s.to_string())),
        );
        for Checked { outcome, .. } in &self.checks {
            let cells = self.symmetries.iter().map(|&symmetry| match outcome.finding(symmetry) {
                Some(finding) if finding.holds => (short_verdict(finding), Style::new()),
                Some(finding) => (format!("{} FAILS", short_verdict(finding)), FAILS),
                None => (String::new(), Style::new()),
            });
            table.styled_row([(outcome.scheme.clone(), Style::new())].into_iter().chain(cells));
        }
        table
    }
}

impl Checked {
    fn list(&self) -> String {
        let mut table = Table::new(["symmetry", "verdict", "defect", "floor", "claim", ""]);
        for finding in &self.outcome.findings {
            let [defect, floor] =
                [finding.defect, finding.floor].map(|value| value.map_or("-".into(), small));
            let cells = [
                finding.symmetry.to_string(),
                finding.summary(),
                defect,
                floor,
                finding.claim.to_string(),
            ];
            let mark =
                if finding.holds { ("holds".into(), HOLDS) } else { ("FAILS".into(), FAILS) };
            table.styled_row(cells.map(|cell| (cell, Style::new())).into_iter().chain([mark]));
        }
        let remarks = self.outcome.findings.iter().filter(|finding| finding.holds);
        let remarks: String = remarks
            .filter_map(|f| Some(format!("{}: {}\n", f.symmetry, f.reason.as_ref()?)))
            .collect();
        format!(
            "{BOLD}{} on {}{BOLD:#}\n\n{}{}{remarks}",
            self.outcome.scheme,
            self.equation(),
            table.text(),
            if remarks.is_empty() { "" } else { "\n" }
        )
    }
}

impl Report {
    pub fn text(&self) -> String {
        let mut parts: Vec<String> = Vec::new();
        match (&self.checks[..], &self.paper) {
            ([check], None) => parts.push(check.list()),
            _ => {
                parts.extend(self.groups().iter().map(|group| group.table().text()));
                parts.push(LEGEND.replace(". ", ".\n") + "\n");
            }
        }
        if let Some(paper) = &self.paper {
            parts.push(format!("{}\n{}", crate::paper::ERRORS_CAPTION, paper.errors().text()));
            parts.push(format!("{}\n{}", crate::paper::ORDERS_CAPTION, paper.orders().text()));
        }
        let mut told: Option<&Finding> = None;
        for (check, finding) in self.failures() {
            // A solver that fails at rest leaves every symmetry open, for one reason.
            let first_line = |finding: &Finding| {
                finding.reason.as_ref().and_then(|reason| reason.lines().next().map(String::from))
            };
            let undecided = |finding: &Finding| {
                finding.verdict == Verdict::Inconclusive && finding.refinement.is_empty()
            };
            if told.is_some_and(|told| {
                undecided(told) && undecided(finding) && first_line(told) == first_line(finding)
            }) {
                parts.last_mut().into_iter().for_each(|part| {
                    part.push_str(&format!(
                        "{}: inconclusive for the same reason\n",
                        finding.symmetry
                    ))
                });
                continue;
            }
            told = Some(finding);
            let scheme = if self.checks.len() > 1 {
                format!("{}, ", check.outcome.scheme)
            } else {
                String::new()
            };
            parts.push(format!("{scheme}{}\n", check.message(finding)));
        }
        parts.extend(self.notes().map(|note| format!("note: {note}\n")));
        let style = if self.holds() { HOLDS } else { FAILS };
        parts.push(format!(
            "{style}{}{style:#} (seed {}, {} solver calls).\n",
            self.conclusion(),
            self.seed,
            self.solver_calls()
        ));
        parts.join("\n")
    }
}
