//! Made-up results, for tests.

use galilei_checker::{Finding, Outcome};
use serde_json::json;

use crate::{Checked, Report};

/// Against a claim of `exact`.
pub(crate) fn finding(symmetry: &str, verdict: &str, reason: Option<&str>) -> Finding {
    let entry = json!({
        "symmetry": symmetry, "verdict": verdict, "claim": "exact", "holds": verdict == "exact",
        "violated": verdict == "broken", "reason": reason, "refinement": [],
    });
    serde_json::from_value(entry).unwrap()
}

/// Of `mine` on the 2-D heat equation, with seed 7.
pub(crate) fn report(findings: Vec<Finding>) -> Report {
    let mut outcome = Outcome::empty("mine", "heat", 2, 7);
    outcome.findings = findings;
    Report::of(Checked { outcome, replay_arguments: None }, String::new(), String::new())
}
