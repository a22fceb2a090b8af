//! A verdict, with the runs that it rests on.

use galilei_core::{Claim, Symmetry, Verdict};

use super::Imprint;
use crate::judge::measure::{Comparison, Sample, Trial};
use crate::judge::subject::AnyCase;
use crate::judge::verdict::refinement::{Limit, reaches};

/// What is wrong with a trial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symptom {
    /// The frames differ, or the other one blows up.
    Inexact,
    BitsDiffer,
    /// The defect falls too slowly for this claim, or not at all.
    Persists(Claim),
    Crashes,
}

/// The trial on which a claim fails, and how.
#[derive(Clone)]
pub struct Witness<C: AnyCase> {
    pub trial: Trial<C>,
    /// Its comparison, if it has been made and the solver did not fail in it.
    pub found: Option<Comparison<C>>,
    pub symptom: Symptom,
}

pub struct Decision<C: AnyCase> {
    pub(crate) symmetry: Symmetry,
    pub(crate) claim: Claim,
    pub(crate) verdict: Verdict,
    pub(crate) bitwise: Option<bool>,
    pub(crate) order: Option<f64>,
    /// The order, or a lower bound where the order itself cannot be measured.
    pub(crate) least_order: Option<f64>,
    pub(crate) order_in_time: Option<f64>,
    pub(crate) limit: Option<Limit>,
    /// The largest defect that could stay as h → 0 and not have shown.
    pub(crate) could_hide: Option<f64>,
    pub(crate) could_hide_in_one_case: Option<f64>,
    /// Whether a defect above the noise is confirmed.
    pub(crate) violated: bool,
    pub(crate) reason: Option<String>,
    pub(crate) trials: Vec<Sample>,
    pub(crate) imprint: Imprint,
    pub(crate) refinement: Vec<Sample>,
    pub(crate) by_short_runs: bool,
    /// The trial that shows the verdict. It has no comparison if the solver failed in it.
    pub(crate) shown: Option<(Trial<C>, Option<Comparison<C>>)>,
    /// There is one if the claim fails on some trial.
    pub(crate) witness: Option<Witness<C>>,
}

impl<C: AnyCase> Decision<C> {
    pub(crate) fn inconclusive(symmetry: Symmetry, claim: Claim, reason: Option<String>) -> Self {
        Self {
            symmetry,
            claim,
            verdict: Verdict::Inconclusive,
            bitwise: None,
            order: None,
            least_order: None,
            order_in_time: None,
            limit: None,
            could_hide: None,
            could_hide_in_one_case: None,
            violated: false,
            reason,
            trials: Vec::new(),
            imprint: Imprint::default(),
            refinement: Vec::new(),
            by_short_runs: false,
            shown: None,
            witness: None,
        }
    }

    /// Whether the verdict meets the claim.
    pub(crate) fn holds(&self) -> bool {
        match (self.claim, self.verdict) {
            (Claim::Bitwise, verdict) => verdict == Verdict::Exact && self.bitwise == Some(true),
            (Claim::ConvergentAt(claimed), Verdict::Convergent) => {
                self.least_order.is_some_and(|order| reaches(order, claimed))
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
