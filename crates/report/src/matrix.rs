//! The table of a matrix: a row for each configuration, under what accounts for its failures.

use anstyle::Style;
use galilei_checker::judge::Row;
use galilei_core::text::printable;

use crate::overview::{Overview, cell};
use crate::table::{BOLD, FAILS, plain_markdown};
use crate::{Checked, Report, Table};

pub(crate) struct Matrix<'a> {
    pub(crate) check: &'a Checked,
    pub(crate) overview: Overview<'a>,
    /// Never empty.
    pub(crate) rows: Vec<Row<'a>>,
}

impl Report {
    /// Its check, if that is of a matrix.
    pub(crate) fn matrix(&self) -> Option<&Checked> {
        self.checks.first().filter(|check| check.outcome.has_a_matrix())
    }
}

impl<'a> Matrix<'a> {
    pub(crate) fn of(report: &'a Report) -> Option<Self> {
        let check = report.matrix()?;
        Some(Self { check, overview: Overview::of(report), rows: check.outcome.rows() })
    }

    /// "mine on euler, in 12 configurations"
    pub(crate) fn title(&self) -> String {
        let (count, Self { check, .. }) = (self.rows.len(), self);
        let plural = if count == 1 { "" } else { "s" };
        format!(
            "{} on {}, in {count} configuration{plural}",
            check.outcome.scheme,
            check.equation()
        )
    }

    pub(crate) fn options(&self) -> Vec<&str> {
        self.rows[0].configuration.iter().map(|(option, _)| option).collect()
    }

    pub(crate) fn values(row: &Row) -> impl Iterator<Item = String> {
        row.configuration.values().map(|value| printable(&value.to_string()))
    }

    fn filled(&self, mut table: Table) -> Table {
        for row in &self.rows {
            let cells = match row.refusal() {
                Some(_) => vec![(row.summary(), FAILS)],
                None => self
                    .overview
                    .symmetries
                    .iter()
                    .map(|&symmetry| cell(row.finding(symmetry)))
                    .collect(),
            };
            table.styled_row(Self::values(row).map(|value| (value, Style::new())).chain(cells));
        }
        table
    }

    /// With its headings on one line.
    pub(crate) fn table(&self) -> Table {
        let symmetries = self.overview.symmetries.iter().map(|symmetry| symmetry.name());
        self.filled(Table::new(self.options().into_iter().chain(symmetries)))
    }

    pub(crate) fn text(&self) -> String {
        let headlines: String = self
            .check
            .outcome
            .headlines()
            .iter()
            .map(|line| format!("{FAILS}{line}{FAILS:#}\n"))
            .collect();
        let mut table = self.filled(self.overview.narrow_table(&self.options()));
        let left_out = std::mem::take(&mut table.wide_rows);
        let left_out = left_out.iter().map(|[name, why]| format!("{name} is {why}\n")).collect();
        let parts = [
            format!("{BOLD}{}{BOLD:#}\n", self.title()),
            headlines,
            table.text(),
            self.overview.legend_in_text(),
            left_out,
        ];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
    }

    pub(crate) fn markdown(&self) -> String {
        let headlines: String = self
            .check
            .outcome
            .headlines()
            .iter()
            .map(|line| format!("- {}\n", plain_markdown(&line.replace('`', ""))))
            .collect();
        format!(
            "{}\n\n{headlines}\n{}\n{}\n",
            plain_markdown(&self.title()),
            self.table().markdown(),
            self.overview.legend_in_markdown()
        )
    }
}
