//! For a terminal. Styles are stripped on the way out if it takes none.

use anstyle::Style;
use galilei_checker::{Finding, Verdict};
use galilei_core::digits::small;

use crate::overview::Overview;
use crate::table::{BOLD, FAILS, HOLDS};
use crate::{Channel, Checked, Report, Table};

const BITWISE: &str = "bitwise: no bit differs under factors of 4 or turns of a box; other frames round, and give the defect shown\n";

impl Checked {
    pub(crate) fn table(&self) -> Table {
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
            let mark = (finding.mark().into(), if finding.holds { HOLDS } else { FAILS });
            table.styled_row(cells.map(|cell| (cell, Style::new())).into_iter().chain([mark]));
        }
        table
    }

    fn list(&self) -> String {
        let mut remarks = String::new();
        for finding in self.outcome.findings.iter().filter(|finding| finding.holds) {
            for remark in finding.remarks() {
                remarks += &format!("{}: {remark}\n", finding.symmetry);
            }
        }
        if self.outcome.findings.iter().any(|f| f.bitwise == Some(true) && f.defect != Some(0.0)) {
            remarks += BITWISE;
        }
        format!(
            "{BOLD}{} on {}{BOLD:#}\n\n{}{}{remarks}",
            self.outcome.scheme,
            self.equation(),
            self.table().text(),
            if remarks.is_empty() { "" } else { "\n" }
        )
    }
}

impl Report {
    pub fn text(&self) -> String {
        let mut parts: Vec<String> = Vec::new();
        match (&self.checks[..], &self.paper) {
            ([check], None) => parts.push(check.list()),
            _ => parts.push(Overview::of(self).text()),
        }
        if let Some(paper) = &self.paper {
            parts.push(format!("{}\n{}", crate::paper::ERRORS_CAPTION, paper.errors().text()));
            parts.push(format!("{}\n{}", crate::paper::ORDERS_CAPTION, paper.orders().text()));
        }
        if let Some(channel) = &self.channel {
            parts.push(format!("{}\n{}", Channel::caption(), channel.table().text()));
        }
        parts.extend(self.failures_in_full());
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

    fn failures_in_full(&self) -> Vec<String> {
        let (mut parts, mut last_reason) = (Vec::<String>::new(), None);
        for (check, finding) in self.failures() {
            let reason = why_untested(finding);
            if reason.is_some()
                && reason == last_reason
                && let Some(part) = parts.last_mut()
            {
                *part += &format!("{}: inconclusive for the same reason\n", finding.symmetry);
                continue;
            }
            last_reason = reason;
            let message = check.message(finding);
            parts.push(match self.checks.len() {
                1 => format!("{message}\n"),
                _ => format!("{}, {message}\n", check.outcome.scheme),
            });
        }
        parts
    }
}

/// A solver that fails in the original frame leaves every symmetry open, for one reason.
fn why_untested(finding: &Finding) -> Option<&str> {
    if finding.verdict != Verdict::Inconclusive || finding.violated {
        return None;
    }
    finding.reason.as_ref()?.lines().next()
}
