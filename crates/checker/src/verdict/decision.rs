//! A verdict, with the runs that it rests on.

use galilei_core::{Claim, SolveError, Symmetry, Verdict};

use super::{Limit, reaches};
use crate::measure::{Comparison, Sample, Trial};

/// What is wrong with a trial.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symptom {
    /// The frames differ, or the other one blows up.
    Inexact,
    BitsDiffer,
    /// The defect falls too slowly for this claim, or not at all.
    Persists(Claim),
    Crashes,
    Hangs,
}

impl Symptom {
    pub(crate) fn of(error: &SolveError) -> Self {
        if matches!(error, SolveError::TimedOut(_)) { Self::Hangs } else { Self::Crashes }
    }

    pub(crate) fn is_failure(self) -> bool {
        matches!(self, Self::Crashes | Self::Hangs)
    }
}

/// The trial on which a claim fails, and how.
pub(crate) struct Witness {
    pub(crate) trial: Trial,
    pub(crate) symptom: Symptom,
}

pub(crate) struct Decision {
    pub(crate) symmetry: Symmetry,
    pub(crate) claim: Claim,
    pub(crate) verdict: Verdict,
    pub(crate) bitwise: Option<bool>,
    pub(crate) order: Option<f64>,
    pub(crate) limit: Option<Limit>,
    pub(crate) reason: Option<String>,
    pub(crate) trials: Vec<Sample>,
    pub(crate) refinement: Vec<Sample>,
    /// The trial that shows the verdict. It has no comparison if the solver failed in it.
    pub(crate) shown: Option<(Trial, Option<Comparison>)>,
    /// There is one if the claim fails on some trial.
    pub(crate) witness: Option<Witness>,
}

impl Decision {
    pub(crate) fn inconclusive(symmetry: Symmetry, claim: Claim, reason: Option<String>) -> Self {
        Self {
            symmetry,
            claim,
            verdict: Verdict::Inconclusive,
            bitwise: None,
            order: None,
            limit: None,
            reason,
            trials: Vec::new(),
            refinement: Vec::new(),
            shown: None,
            witness: None,
        }
    }

    /// Whether the verdict meets the claim.
    pub(crate) fn holds(&self) -> bool {
        match (self.claim, self.verdict) {
            (Claim::Bitwise, verdict) => verdict == Verdict::Exact && self.bitwise == Some(true),
            (Claim::ConvergentAt(claimed), Verdict::Convergent) => {
                self.order.is_none_or(|order| reaches(order, claimed))
            }
            (claim, verdict) => verdict <= claim.weakest_verdict(),
        }
    }
}

/// A verdict with its qualifier.
pub(crate) fn summary(verdict: Verdict, order: Option<f64>, bitwise: Option<bool>) -> String {
    match (verdict, order, bitwise) {
        (Verdict::Convergent, Some(order), _) => format!("convergent, order {order:.1}"),
        (Verdict::Exact, _, Some(true)) => "exact, bitwise".into(),
        _ => verdict.to_string(),
    }
}
