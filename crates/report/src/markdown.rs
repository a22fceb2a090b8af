//! summary.md, for the page of a job in continuous integration.

use crate::matrix::Matrix;
use crate::overview::Overview;
use crate::table::plain_markdown;
use crate::{Report, Table};

impl Report {
    pub fn markdown(&self) -> String {
        let mut parts = vec![format!("## Galilei: {}\n", self.conclusion())];
        parts.push(
            Matrix::of(self)
                .map_or_else(|| Overview::of(self).markdown(), |matrix| matrix.markdown()),
        );
        // Markdown has no cell that spans columns, so these rows get a table of their own.
        if self.left_out().next().is_some() {
            let mut table = Table::new(["symmetry", "why it has no verdict"]);
            self.left_out_rows().into_iter().for_each(|row| table.row(row));
            parts.push(table.markdown());
        }
        for failure in self.failures() {
            // An indented block has no fence that a solver's log could close.
            let block: String =
                failure.message().lines().skip(1).map(|line| format!("    {line}\n")).collect();
            parts.push(format!("### {}\n\n{block}", plain_markdown(&failure.headline())));
        }
        parts.extend(self.caveats().map(|note| format!("Note: {}\n", plain_markdown(&note))));
        if let Some(advice) = self.advice() {
            let block: String = advice.lines.iter().map(|line| format!("    {line}\n")).collect();
            parts.push(format!("Advice: {}\n\n{block}", plain_markdown(&advice.text)));
        }
        parts.push(format!("Seed {}, {}.\n", self.seed, self.calls_in_words()));
        parts.join("\n")
    }
}
