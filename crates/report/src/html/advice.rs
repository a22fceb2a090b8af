use maud::{Markup, html};

use crate::Report;

pub(super) fn advice(report: &Report) -> Markup {
    html! {
        @if let Some(advice) = report.advice() {
            p.note { "Advice: " (advice.text) }
            pre { (advice.lines.join("\n")) }
        }
    }
}
