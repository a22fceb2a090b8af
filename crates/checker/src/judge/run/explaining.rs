//! What a subject adds to a claim that has failed.

use crate::judge::explain::Diagnosis;
use crate::judge::findings::Finding;
use crate::judge::verdict::{Deciding, Decision, Screen, Symptom, Witness};
use crate::settings::CheckError;

pub trait Explaining: Deciding {
    /// The smallest trial that fails in the same way.
    fn smallest(&self, witness: &Witness<Self::Case>) -> Witness<Self::Case> {
        witness.clone()
    }

    /// What further runs say of the cause. `small` is the decision's witness, shrunk.
    fn diagnose(
        &self,
        screen: &Screen<Self::Case>,
        decision: &Decision<Self::Case>,
        small: &Witness<Self::Case>,
    ) -> Option<Diagnosis>;

    /// Gives the finding what the user needs to see the failure again.
    fn record(
        &self,
        finding: &mut Finding,
        decision: &Decision<Self::Case>,
        small: &Witness<Self::Case>,
    ) -> Result<(), CheckError>;
}

/// A finding that shows and records the small form of its witness. It is diagnosed only if its
/// screen is given.
pub(crate) fn explained<S: Explaining>(
    subject: &S,
    decision: &Decision<S::Case>,
    mut finding: Finding,
    mut small: Witness<S::Case>,
    to_diagnose: Option<&Screen<S::Case>>,
) -> Result<Finding, CheckError> {
    if small.found.is_none() && small.symptom != Symptom::Crashes {
        small.found = small.trial.compare(subject).ok();
    }
    // If there is no time left to compare it, the trial that was shown so far says more.
    if small.found.is_some() || small.symptom == Symptom::Crashes || finding.defect.is_none() {
        finding.show(&small.trial, small.found.as_ref());
    }
    if let Some(screen) = to_diagnose {
        finding.diagnosis = subject.diagnose(screen, decision, &small);
    }
    subject.record(&mut finding, decision, &small)?;
    Ok(finding)
}
