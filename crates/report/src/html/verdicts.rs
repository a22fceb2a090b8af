//! The table of verdicts, whose cells lead to their evidence.

use galilei_checker::Finding;
use maud::{Markup, html};

use crate::checked::stem;
use crate::matrix::Matrix;
use crate::overview::{NOT_CHECKED, Overview, class, short_verdict};
use crate::table::wide_html;
use crate::{Checked, Report};

pub(super) fn table(report: &Report) -> Markup {
    match Matrix::of(report) {
        Some(matrix) => of_configurations(&matrix),
        None => of_schemes(&Overview::of(report)),
    }
}

fn of_schemes(overview: &Overview) -> Markup {
    let rows = html! {
        @for (equation, checks) in &overview.equations { tbody {
            @for (row, check) in checks.iter().enumerate() { tr {
                th { (check.outcome.scheme) }
                @if row == 0 { td.equation rowspan=(checks.len()) { (equation) } }
                @for &symmetry in &overview.symmetries {
                    (cell(check, check.outcome.finding(symmetry)))
                }
            } }
        } }
    };
    framed(overview, "verdicts", &["scheme", "equation"], &rows)
}

fn of_configurations(matrix: &Matrix) -> Markup {
    let Matrix { check, overview, rows } = matrix;
    let rows = html! { tbody {
        @for row in rows { tr {
            @for value in Matrix::values(row) { th { (value) } }
            @if row.refusal().is_some() {
                td.wide.fails colspan=(overview.symmetries.len()) {
                    a href={ "#" (stem(&check.outcome.scheme, row.findings[0])) } { (row.summary()) }
                }
            } @else {
                @for &symmetry in &overview.symmetries { (cell(check, row.finding(symmetry))) }
            }
        } }
    } };
    html! {
        p { (matrix.title()) }
        (headlines(check))
        (framed(overview, "verdicts matrix", &matrix.options(), &rows))
    }
}

/// What accounts for the failures of a matrix.
pub(super) fn headlines(check: &Checked) -> Markup {
    html! {
        @for line in check.outcome.headlines() { p.bad { strong { (line.replace('`', "")) } } }
    }
}

/// The legend, the headings, the rows, and what was left out.
fn framed(overview: &Overview, classes: &str, labels: &[&str], rows: &Markup) -> Markup {
    html! {
        ul.legend { @for [word, class, meaning] in overview.legend() {
            li { span class=(class) { (word) } " " (meaning) }
        } }
        div.scroll { table class=(classes) {
            thead { tr {
                @for label in labels { th { (label) } }
                @for symmetry in &overview.symmetries { th { (symmetry) } }
            } }
            (rows)
            @if !overview.left_out.is_empty() {
                tbody { (wide_html(&overview.left_out, labels.len() + overview.symmetries.len())) }
            }
        } }
    }
}

fn cell(check: &Checked, finding: Option<&Finding>) -> Markup {
    let Some(finding) = finding else { return html! { td.unchecked { (NOT_CHECKED) } } };
    html! {
        td class={ (class(finding)) @if !finding.holds { " fails" } } {
            a href={ "#" (stem(&check.outcome.scheme, finding)) } {
                (short_verdict(finding))
                @if !finding.holds { b { "✗ claimed " (finding.claim) } }
            }
        }
    }
}
