//! Findings in words.

use std::fmt;

use galilei_core::{Axis, Verdict};

use crate::support::{brief, printable, small};
use crate::{Finding, Outcome};

/// "cell 3 (x = 0.875)"
pub(crate) fn cell(axes: &[Axis], cell: usize) -> String {
    match axes {
        [x, y] => {
            let (i, j) = (cell / y.cells(), cell % y.cells());
            format!("cell ({i}, {j}) (x = {}, y = {})", brief(x.nodes[i]), brief(y.nodes[j]))
        }
        _ => format!("cell {cell} (x = {})", brief(axes[0].nodes[cell])),
    }
}

impl Finding {
    /// The verdict with its qualifier, such as "convergent, order 2.0" or "exact, bitwise".
    pub fn summary(&self) -> String {
        match (self.verdict, self.order, self.bitwise) {
            (Verdict::Convergent, Some(order), _) => format!("convergent, order {order:.1}"),
            (Verdict::Exact, _, Some(true)) => "exact, bitwise".into(),
            (verdict, ..) => verdict.to_string(),
        }
    }

    /// The evidence, as labelled lines of text.
    pub fn details(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::new();
        lines.extend(self.reason.clone().map(|reason| ("reason", reason)));
        lines.extend(self.transform.clone().map(|transform| ("frame", transform)));
        lines.extend(self.case.clone().map(|case| ("case", case)));
        if let (Some(defect), Some(floor)) = (self.defect, self.floor) {
            lines.push((
                "defect",
                format!("{}, against a round-off floor of {}", small(defect), small(floor)),
            ));
        }
        lines.extend(self.place.clone().map(|place| ("largest in", place)));
        if !self.refinement.is_empty() {
            let grids: Vec<String> = self
                .refinement
                .iter()
                .map(|s| format!("{} at N = {}", small(s.defect), s.cells))
                .collect();
            let means: Vec<String> = self.refinement.iter().map(|s| small(s.mean)).collect();
            lines.push((
                "refined",
                format!(
                    "drawn cases: {}\nmean over their cells: {}",
                    grids.join(", "),
                    means.join(", ")
                ),
            ));
        }
        if let Some(limit) = self.limit.filter(|_| self.verdict != Verdict::Broken) {
            lines.push((
                "as h → 0",
                format!("{} ± {}", small(limit.value), small(limit.uncertainty)),
            ));
        }
        if let Some(diagnosis) = &self.diagnosis {
            lines.extend(diagnosis.evidence.iter().map(|evidence| ("evidence", evidence.clone())));
            lines.push(("likely cause", diagnosis.cause.to_string()));
        }
        lines.extend(
            self.saved.as_ref().map(|path| ("saved", printable(&path.display().to_string()))),
        );
        lines
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {} (claimed: {})", self.symmetry, self.summary(), self.claim)?;
        self.details().into_iter().try_for_each(|(label, text)| {
            write!(f, "\n  {label:<13}{}", text.replace('\n', &format!("\n{:15}", "")))
        })
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let held = self.findings.iter().filter(|finding| finding.holds).count();
        write!(
            f,
            "{} on {}: {held} of {} claims hold (seed {})",
            self.scheme,
            self.equation,
            self.findings.len(),
            self.seed
        )?;
        for finding in &self.findings {
            write!(
                f,
                "\n  {:<13}{}{}",
                finding.symmetry,
                finding.summary(),
                if finding.holds { "" } else { "  FAILS" }
            )?;
        }
        self.findings
            .iter()
            .filter(|finding| !finding.holds)
            .try_for_each(|finding| write!(f, "\n\n{finding}"))?;
        self.notes.iter().try_for_each(|note| write!(f, "\n\nnote: {note}"))
    }
}
