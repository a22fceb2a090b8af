//! A report inside a notebook's page, whose styles it must leave alone.

use maud::{Markup, html};

use super::advice::advice;
use super::evidence::pictures;
use super::verdicts::headlines;
use crate::Report;
use crate::account::Account;
use crate::matrix::Matrix;

impl Report {
    /// The table, and under it each finding with its plots. Failures are open.
    pub fn notebook(&self) -> String {
        let holding = self
            .findings()
            .filter(|(_, finding)| finding.holds && finding.configuration.is_empty());
        let fragment = html! {
            p { b { (self.conclusion()) } }
            @if let Some(matrix) = Matrix::of(self) {
                (headlines(matrix.check))
                (matrix.table().html())
            } @else {
                @for check in &self.checks { (check.table().html()) }
            }
            @for failure in self.failures() { (details(&failure, false)) }
            @for (check, finding) in holding {
                (details(&Account { check, findings: vec![finding] }, true))
            }
            @for note in self.caveats() { p { "Note: " (note) } }
            (advice(self))
        };
        fragment.into_string()
    }
}

fn details(account: &Account, holds: bool) -> Markup {
    html! {
        details open[!holds] {
            summary { (if holds { "✓ " } else { "✗ " }) (account.headline()) }
            @for picture in account.findings.iter().flat_map(|finding| pictures("plot", finding)) {
                img src=(data_url(&picture.svg_file())) alt=(picture.title) width="360";
            }
            pre { (account.message()) }
        }
    }
}

/// As an image, a plot keeps its style sheet to itself.
fn data_url(svg: &str) -> String {
    format!("data:image/svg+xml;charset=utf-8,{}", svg.replace('%', "%25").replace('#', "%23"))
}
