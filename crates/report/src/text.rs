//! For a terminal. Styles are stripped on the way out if it takes none.

use anstyle::Style;
use galilei_core::digits::small;
use galilei_core::text::printable;

use crate::matrix::Matrix;
use crate::overview::Overview;
use crate::table::{BOLD, FAILS, HOLDS};
use crate::{Channel, Checked, Report, Table, coverage};

const BITWISE: &str = "bitwise: no bit differs under factors of 4 or turns of a box; other frames round, and give the defect shown\n";

impl Checked {
    pub(crate) fn table(&self) -> Table {
        let mut table = Table::new(["symmetry", "verdict", "defect", "floor", "claim", ""]);
        let rows = self.outcome.findings.iter().flat_map(|finding| {
            let options =
                finding.options.iter().map(|(name, its)| (format!("· {}", printable(name)), its));
            [(finding.symmetry.to_string(), finding)].into_iter().chain(options)
        });
        for (name, finding) in rows {
            let [defect, floor] =
                [finding.defect, finding.floor].map(|value| value.map_or("-".into(), small));
            let cells = [name, finding.summary(), defect, floor, finding.claim.to_string()];
            let mark = (finding.mark().into(), if finding.holds { HOLDS } else { FAILS });
            table.styled_row(cells.map(|cell| (cell, Style::new())).into_iter().chain([mark]));
        }
        table.wide_rows = self.outcome.left_out.iter().map(coverage::row).collect();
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
            ([check], None) => {
                parts.push(Matrix::of(self).map_or_else(|| check.list(), |matrix| matrix.text()))
            }
            _ => parts.push(Overview::of(self).text()),
        }
        if let Some(paper) = &self.paper {
            parts.push(format!("{}\n{}", crate::paper::ERRORS_CAPTION, paper.errors().text()));
            parts.push(format!("{}\n{}", crate::paper::ORDERS_CAPTION, paper.orders().text()));
        }
        if let Some(channel) = &self.channel {
            parts.push(format!("{}\n{}", Channel::caption(), channel.table().text()));
        }
        parts.extend(self.failures().iter().map(|failure| match self.checks.len() {
            1 => format!("{}\n", failure.message()),
            _ => format!("{}, {}\n", failure.check.outcome.scheme, failure.message()),
        }));
        parts.extend(self.caveats().map(|note| format!("note: {note}\n")));
        let style = if self.holds() { HOLDS } else { FAILS };
        parts.push(format!(
            "Checked with seed {}, {}.\n{style}{}{style:#}\n",
            self.seed,
            self.calls_in_words(),
            self.conclusion()
        ));
        parts.extend(self.advice().map(|advice| format!("{advice}\n")));
        parts.join("\n")
    }
}
