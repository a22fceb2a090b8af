//! Findings in words.

use std::fmt;

use galilei_core::Verdict;
use galilei_core::digits::small;
use galilei_core::text::printable;

use super::{Finding, Outcome};
use crate::measure::Sample;
use crate::verdict::{Limit, summary};

impl Finding {
    /// The verdict with its qualifier, such as "convergent, order 2.0" or "exact, bitwise".
    pub fn summary(&self) -> String {
        summary(self.verdict, self.order, self.bitwise)
    }

    /// The evidence, as labelled lines of text.
    pub fn details(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::new();
        let mut add = |label, text: Option<String>| lines.extend(text.map(|text| (label, text)));
        add("reason", self.reason.clone());
        add("frame", self.transform.clone());
        add("case", self.case.clone());
        add("defect", self.defect_in_words());
        add("largest in", self.place.clone());
        add("refined", refinement_in_words(&self.refinement));
        // The reason of a broken verdict gives the limit already.
        if self.verdict != Verdict::Broken {
            add("as h → 0", self.limit.map(limit_in_words));
        }
        if let Some(diagnosis) = &self.diagnosis {
            for evidence in &diagnosis.evidence {
                add("evidence", Some(evidence.clone()));
            }
            add("likely cause", Some(diagnosis.cause.to_string()));
        }
        add("saved", self.saved.as_ref().map(|path| printable(&path.display().to_string())));
        lines
    }

    fn defect_in_words(&self) -> Option<String> {
        let (defect, floor) = (small(self.defect?), small(self.floor?));
        Some(format!("{defect}, against a round-off floor of {floor}"))
    }
}

fn limit_in_words(limit: Limit) -> String {
    format!("{} ± {}", small(limit.value), small(limit.uncertainty))
}

fn refinement_in_words(grids: &[Sample]) -> Option<String> {
    if grids.is_empty() {
        return None;
    }
    let (mut defects, mut means) = (Vec::new(), Vec::new());
    for grid in grids {
        defects.push(format!("{} at N = {}", small(grid.defect), grid.cells));
        means.push(small(grid.mean));
    }
    let (defects, means) = (defects.join(", "), means.join(", "));
    Some(format!("drawn cases: {defects}\nmean over their cells: {means}"))
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {} (claimed: {})", self.symmetry, self.summary(), self.claim)?;
        let indented = format!("\n{:15}", "");
        for (label, text) in self.details() {
            write!(f, "\n  {label:<13}{}", text.replace('\n', &indented))?;
        }
        Ok(())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { scheme, equation, seed, findings, .. } = self;
        let (held, all) = (findings.iter().filter(|finding| finding.holds).count(), findings.len());
        write!(f, "{scheme} on {equation}: {held} of {all} claims hold (seed {seed})")?;
        for finding in findings {
            let mark = if finding.holds { "" } else { "  FAILS" };
            write!(f, "\n  {:<13}{}{mark}", finding.symmetry, finding.summary())?;
        }
        for finding in findings.iter().filter(|finding| !finding.holds) {
            write!(f, "\n\n{finding}")?;
        }
        for note in &self.notes {
            write!(f, "\n\nnote: {note}")?;
        }
        Ok(())
    }
}
