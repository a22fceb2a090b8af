//! What a snapshot keeps of one finding.

use galilei_core::digits::{rounded, small};
use galilei_core::{Choice, Claim, Named, Symmetry, Verdict};
use serde::{Deserialize, Serialize};

use crate::judge::{Finding, Imprint, ranges_in_words};
use crate::settings::Settings;

/// Further digits would change with the compiler, and fill a diff.
const DIGITS: usize = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub(super) configuration: Named<Choice>,
    pub(super) symmetry: Symmetry,
    pub(super) verdict: Verdict,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) order: Option<f64>,
    /// The largest of any trial.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) defect: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) exact_within: Option<Named<[f64; 2]>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) crashes: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) quick: bool,
    /// Only a symmetry with a defect has them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) trials: Option<Trials>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Trials {
    pub(super) seed: u64,
    /// A fingerprint of the cases and the frames.
    pub(super) cases: String,
    /// How many of them were made, from the first.
    pub(super) made: usize,
    /// Of each field that has any above its noise: zero within the noise, and nothing for a trial
    /// that was not made.
    pub(super) defects: Named<Vec<Option<f64>>>,
}

impl Trials {
    fn of(imprint: &Imprint, seed: u64) -> Self {
        let made = imprint
            .trials
            .iter()
            .rposition(|trial| !trial.fields.is_empty())
            .map_or(0, |last| last + 1);
        let trials = &imprint.trials[..made];
        let above_noise =
            |&[defect, noise]: &[f64; 2]| if defect > noise { kept(defect) } else { 0.0 };
        let of_field = |field: &str| {
            trials.iter().map(|trial| trial.fields.get(field).map(above_noise)).collect()
        };
        let inexact = trials
            .iter()
            .flat_map(|trial| trial.fields.iter())
            .filter(|(_, sizes)| above_noise(sizes) > 0.0);
        Self {
            seed,
            cases: imprint.cases(),
            made,
            defects: inexact.map(|(field, _)| (field, of_field(field))).collect(),
        }
    }

    /// Nothing, if that trial was not made.
    pub(super) fn defect(&self, trial: usize, field: &str) -> Option<f64> {
        let was_made = trial < self.made
            && self.defects.values().all(|all| all.get(trial).is_some_and(Option::is_some));
        was_made.then(|| self.defects.get(field).and_then(|all| all[trial]).unwrap_or(0.0))
    }
}

/// A defect that has overflowed is still a number in the file.
fn kept(size: f64) -> f64 {
    rounded(size.min(1e300), DIGITS)
}

impl Record {
    pub(super) fn of(finding: &Finding, settings: &Settings) -> Self {
        // The scheme's own parameters explain all of a semi-invariant defect.
        let has_a_defect = finding.violated && finding.verdict != Verdict::SemiInvariant;
        let largest = finding.trials.iter().map(|trial| trial.defect).reduce(f64::max);
        Self {
            configuration: settings.configuration.clone(),
            symmetry: finding.symmetry,
            verdict: finding.verdict,
            order: finding
                .order
                .filter(|_| finding.verdict == Verdict::Convergent)
                .map(|order| (order * 10.0).round() / 10.0),
            defect: largest.filter(|_| has_a_defect).map(kept),
            exact_within: finding.exact_within.clone().filter(|_| has_a_defect),
            crashes: finding.imprint.crashes && has_a_defect,
            quick: settings.quick,
            trials: has_a_defect.then(|| Trials::of(&finding.imprint, settings.seed)),
        }
    }

    pub(super) fn is_about(&self, configuration: &Named<Choice>) -> bool {
        self.configuration.includes(configuration) && configuration.includes(&self.configuration)
    }

    /// Whether the runs showed nothing at all.
    pub(super) fn is_open(&self) -> bool {
        self.verdict == Verdict::Inconclusive && self.trials.is_none()
    }

    /// What it amounts to.
    pub(super) fn claim(&self) -> Claim {
        match self.verdict {
            Verdict::Exact => Claim::Exact,
            Verdict::SemiInvariant => Claim::SemiInvariant,
            Verdict::Convergent => self
                .order
                .filter(|&order| order > 0.0)
                .map_or(Claim::Convergent, Claim::ConvergentAt),
            _ => Claim::Broken,
        }
    }

    /// "`boost`", or "`boost` with flux = roe"
    pub(super) fn subject(&self) -> String {
        match self.configuration.is_empty() {
            true => format!("`{}`", self.symmetry),
            false => format!("`{}` with {}", self.symmetry, self.configuration.in_words()),
        }
    }

    /// "convergent, order 2.0, defect 1.2e-3"
    pub(super) fn in_words(&self) -> String {
        let is_undecided = self.verdict == Verdict::Inconclusive && !self.is_open();
        let mut words =
            vec![if is_undecided { "not exact".into() } else { self.verdict.to_string() }];
        words.extend(self.order.map(|order| format!("order {order:.1}")));
        words.extend(self.defect.map(|defect| format!("defect {}", small(defect))));
        words.extend(self.crashes.then(|| "failing to run in some frame".into()));
        words.extend(
            self.exact_within
                .as_ref()
                .map(|ranges| format!("exact for {}", ranges_in_words(ranges))),
        );
        words.join(", ")
    }
}
