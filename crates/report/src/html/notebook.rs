//! A report inside a notebook's page, whose styles it must leave alone.

use maud::html;

use super::evidence::pictures;
use crate::Report;

impl Report {
    /// The table, and under it each finding with its plots. Failures are open.
    pub fn notebook(&self) -> String {
        let holding = self.findings().filter(|(_, finding)| finding.holds);
        let fragment = html! {
            p { b { (self.conclusion()) } }
            @for check in &self.checks { (check.table().html()) }
            @for (check, finding) in self.failures().chain(holding) {
                details open[!finding.holds] {
                    summary { (if finding.holds { "✓ " } else { "✗ " }) (check.headline(finding)) }
                    @for picture in pictures("plot", finding) {
                        img src=(data_url(&picture.svg_file())) alt=(picture.title) width="360";
                    }
                    pre { (check.message(finding)) }
                }
            }
            @for note in self.notes() { p { "Note: " (note) } }
        };
        fragment.into_string()
    }
}

/// As an image, a plot keeps its style sheet to itself.
fn data_url(svg: &str) -> String {
    format!("data:image/svg+xml;charset=utf-8,{}", svg.replace('%', "%25").replace('#', "%23"))
}
