//! The sections of evidence under the table.

use std::collections::BTreeSet;

use galilei_checker::Finding;
use maud::{Markup, html};

use super::evidence::pictures;
use crate::account::Account;
use crate::checked::stem;
use crate::plot::Picture;
use crate::{Checked, Report};

pub(super) struct Section {
    anchor: String,
    /// One that `fails` always shows. The others show when their cells are chosen.
    class: &'static str,
    heading: String,
    pub(super) pictures: Vec<Picture>,
    details: Vec<(&'static str, String)>,
    /// The anchor of the section that has its reason, if that is shared.
    reason_at: Option<String>,
}

impl Section {
    /// Failures first.
    pub(super) fn all_of(report: &Report) -> Vec<Self> {
        let mut sections = Vec::new();
        for failure in report.failures() {
            match failure.alone() {
                Some(finding) => sections.push(Self::of(failure.check, finding)),
                None => sections.extend(Self::sharing_a_reason(&failure)),
            }
        }
        let shown: BTreeSet<_> = sections.iter().map(|section| section.anchor.clone()).collect();
        for (check, finding) in report.findings() {
            if finding.configuration.is_empty() && finding.holds {
                sections.push(Self::of(check, finding));
            } else if !shown.contains(&stem(&check.outcome.scheme, finding)) {
                // With plots in each of its cells, the page of a matrix would take tens of megabytes.
                sections.push(Self { class: "shared", ..Self::in_words(check, finding) });
            }
        }
        sections
    }

    fn of(check: &Checked, finding: &Finding) -> Self {
        let section = Self::in_words(check, finding);
        Self { pictures: pictures(&section.anchor, finding), ..section }
    }

    fn in_words(check: &Checked, finding: &Finding) -> Self {
        let (class, mark) = if finding.holds { ("holds", '✓') } else { ("fails", '✗') };
        Self {
            class,
            heading: format!("{mark} {}", check.headline(finding)),
            pictures: Vec::new(),
            details: check.details(finding),
            reason_at: None,
            anchor: stem(&check.outcome.scheme, finding),
        }
    }

    /// One with the reason, and one for each symmetry that points to it.
    fn sharing_a_reason(failure: &Account) -> Vec<Self> {
        let anchor = stem(&failure.check.outcome.scheme, failure.findings[0]) + "-reason";
        let mut sections = vec![Self {
            anchor: anchor.clone(),
            class: "fails",
            heading: format!("✗ {}", failure.headline()),
            pictures: Vec::new(),
            details: failure.reasons(),
            reason_at: None,
        }];
        for finding in &failure.findings {
            let mut own = Self::of(failure.check, finding);
            own.details.retain(|(label, _)| *label != "reason");
            sections.push(Self { class: "shared", reason_at: Some(anchor.clone()), ..own });
        }
        sections
    }

    pub(super) fn html(&self) -> Markup {
        html! {
            section id=(self.anchor) class={ "evidence " (self.class) } {
                h2 { (self.heading) }
                div.plots { @for picture in &self.pictures { (picture.inline()) } }
                dl {
                    @if let Some(anchor) = &self.reason_at {
                        dt { "reason" } dd { a href={ "#" (anchor) } { "shared with other symmetries" } }
                    }
                    @for (label, text) in &self.details { dt { (label) } dd { (text) } }
                }
                a.back href="#top" { "Back to the table" }
            }
        }
    }
}
