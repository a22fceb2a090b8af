//! The one table of verdicts: a row for each scheme, and a column for each symmetry.

use std::collections::BTreeSet;

use anstyle::Style;
use galilei_checker::{Finding, Symmetry, Verdict};

use crate::table::{BOLD, FAILS};
use crate::{Checked, Report, Table};

/// The cell of a symmetry that was not checked, most often because the equation lacks it.
pub(crate) const NOT_CHECKED: &str = "·";

/// Each word that a cell can have, the class that colours it, and its meaning.
const LEGEND: [[&str; 3]; 8] = [
    ["bitwise", "exact", "no bit differs, in the frames that themselves round nothing"],
    ["exact", "exact", "the frames agree to the noise floor"],
    ["semi", "semi-invariant", "exact once the scheme's own parameters are transformed too"],
    ["order", "convergent", "convergent: the defect vanishes under refinement, at that order"],
    ["broken", "broken", "the defect does not vanish"],
    [
        "not exact",
        "broken",
        "a defect is confirmed; whether it vanishes under refinement is not known",
    ],
    ["inconclusive", "inconclusive", "the runs cannot decide"],
    [NOT_CHECKED, "", "not checked, or not a symmetry of the equation"],
];

pub(crate) struct Overview<'a> {
    pub(crate) symmetries: BTreeSet<Symmetry>,
    /// The schemes of each equation. Failures come first.
    pub(crate) equations: Vec<(String, Vec<&'a Checked>)>,
    pub(crate) left_out: Vec<[String; 2]>,
}

/// The verdict in as few letters as say it in words.
pub(crate) fn short_verdict(finding: &Finding) -> String {
    match (finding.verdict, finding.order) {
        (Verdict::Exact, _) if finding.bitwise == Some(true) => "bitwise".into(),
        (Verdict::SemiInvariant, _) => "semi".into(),
        (Verdict::Convergent, Some(order)) => format!("order {order:.1}"),
        (Verdict::Convergent, None) => "order ?".into(),
        (Verdict::Inconclusive, _) => finding.summary(),
        (verdict, _) => verdict.to_string(),
    }
}

/// The class that colours its cell.
pub(crate) fn class(finding: &Finding) -> &'static str {
    let verdict = short_verdict(finding);
    LEGEND.iter().find(|[word, ..]| verdict.starts_with(word)).map_or("", |[_, class, _]| class)
}

impl<'a> Overview<'a> {
    pub(crate) fn of(report: &'a Report) -> Self {
        let mut checks: Vec<_> = report.checks.iter().collect();
        checks.sort_by_key(|check| check.outcome.holds());
        let mut equations: Vec<(String, Vec<&Checked>)> = Vec::new();
        for check in checks {
            match equations.iter_mut().find(|(equation, _)| *equation == check.equation()) {
                Some((_, checks)) => checks.push(check),
                None => equations.push((check.equation(), vec![check])),
            }
        }
        let symmetries = report.findings().map(|(_, finding)| finding.symmetry).collect();
        Self { symmetries, equations, left_out: report.left_out_rows() }
    }

    /// The entries of the legend that the table needs.
    pub(crate) fn legend(&self) -> Vec<[&'static str; 3]> {
        let checks = self.equations.iter().flat_map(|(_, checks)| checks);
        let rows: Vec<_> = checks
            .flat_map(|check| check.outcome.rows())
            .filter(|row| row.refusal().is_none())
            .collect();
        let cells: Vec<_> = rows
            .iter()
            .flat_map(|row| self.symmetries.iter().map(|&symmetry| cell(row.finding(symmetry)).0))
            .collect();
        let is_used = |[word, ..]: &[&str; 3]| cells.iter().any(|cell| cell.starts_with(word));
        LEGEND.into_iter().filter(is_used).collect()
    }

    pub(crate) fn legend_in_text(&self) -> String {
        let mut legend = Table::default();
        for [word, _, meaning] in self.legend() {
            legend.styled_row([(word.into(), BOLD), (meaning.into(), Style::new())]);
        }
        legend.text()
    }

    pub(crate) fn legend_in_markdown(&self) -> String {
        let entry = |[word, _, meaning]: [&str; 3]| format!("**{word}**: {meaning}.");
        self.legend().into_iter().map(entry).collect::<Vec<_>>().join(" ")
    }

    /// A table with no rows yet. Its headings are on two lines, so that it stays narrow.
    pub(crate) fn narrow_table(&self, labels: &[&str]) -> Table {
        let (mut upper, mut lower) = (vec![""; labels.len()], labels.to_vec());
        for symmetry in &self.symmetries {
            let name = symmetry.name();
            let (first, second) = name.split_at(name.find('-').map_or(0, |hyphen| hyphen + 1));
            upper.push(first);
            lower.push(second);
        }
        let mut table = Table::new(upper);
        table.styled_row(lower.into_iter().map(|heading| (heading.into(), BOLD)));
        table.wide_rows.clone_from(&self.left_out);
        table
    }

    pub(crate) fn text(&self) -> String {
        let mut table = self.narrow_table(&[""]);
        for (equation, checks) in &self.equations {
            table.styled_row([(equation.clone(), BOLD)]);
            for check in checks {
                let name = (format!("  {}", check.outcome.scheme), Style::new());
                table.styled_row([name].into_iter().chain(self.cells(check)));
            }
        }
        format!("{}\n{}", self.legend_in_text(), table.text())
    }

    pub(crate) fn markdown(&self) -> String {
        let symmetries = self.symmetries.iter().map(|symmetry| symmetry.name());
        let mut table = Table::new(["scheme", "equation"].into_iter().chain(symmetries));
        for (equation, checks) in &self.equations {
            for check in checks {
                let names = [check.outcome.scheme.clone(), equation.clone()];
                table.row(names.into_iter().chain(self.cells(check).map(|(cell, _)| cell)));
            }
        }
        format!("{}\n\n{}", self.legend_in_markdown(), table.markdown())
    }

    fn cells(&self, check: &Checked) -> impl Iterator<Item = (String, Style)> {
        self.symmetries.iter().map(|&symmetry| cell(check.outcome.finding(symmetry)))
    }
}

pub(crate) fn cell(finding: Option<&Finding>) -> (String, Style) {
    match finding {
        Some(finding) if finding.holds => (short_verdict(finding), Style::new()),
        Some(finding) => (format!("{} {}", short_verdict(finding), finding.mark()), FAILS),
        None => (NOT_CHECKED.into(), Style::new()),
    }
}
