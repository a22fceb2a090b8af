use std::path::PathBuf;

use galilei_core::text::printable;
use galilei_core::tracing::SourceLine;
use galilei_core::{Choice, Claim, Named, Symmetry, Verdict};
use serde::{Deserialize, Serialize};

use crate::judge::explain::Diagnosis;
use crate::judge::measure::{Comparison, Coverage, FieldCoverage, OriginalRun, Sample, Trial};
use crate::judge::subject::{
    AnyCase, AnyState, BothFrames, Frames, INTERRUPTED, OUT_OF_TIME, Pictured,
};
use crate::judge::verdict::{Decision, Imprint, Limit};
use crate::scheme::Counterexample;

/// The verdict on one symmetry, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// What was checked.
    pub symmetry: Symmetry,
    /// The value of each option of the matrix, if there is one.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub configuration: Named<Choice>,
    /// Whether the solver cannot be run in that configuration. `reason` then has its words.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub refused: bool,
    /// What the runs showed.
    pub verdict: Verdict,
    /// What was expected.
    pub claim: Claim,
    /// Whether the verdict meets the claim.
    pub holds: bool,
    /// Whether a defect above the floor is confirmed, whatever refinement then managed.
    #[serde(default)]
    pub violated: bool,
    /// Whether every bit agreed, for an exact verdict under transformations that round nothing.
    pub bitwise: Option<bool>,
    /// The defect in the case shown, relative to the field's variation.
    pub defect: Option<f64>,
    /// The noise floor in that case: round-off, printed digits and the error of an iteration.
    pub floor: Option<f64>,
    /// The order at which the defect vanishes, in the L1 norm.
    pub order: Option<f64>,
    /// Its order in Δt alone, if it depends on Δt.
    #[serde(default)]
    pub order_in_time: Option<f64>,
    /// For a convergent verdict, the largest defect that could stay as h → 0 and not have shown.
    #[serde(default)]
    pub could_hide: Option<f64>,
    /// The same, for a fault that acts only on some data or sizes.
    #[serde(default)]
    pub could_hide_in_one_case: Option<f64>,
    /// For a rescaling: for each unit, the factors between which no defect was seen.
    #[serde(default)]
    pub exact_within: Option<Named<[f64; 2]>>,
    /// What refinement leaves of the defect.
    pub limit: Option<Limit>,
    /// For each field, whether its runs could show a fault.
    #[serde(default)]
    pub fields: Named<FieldCoverage>,
    /// Those of them that the solver is not meant to change.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub static_fields: Vec<String>,
    /// The field with the largest defect, or `x` for the nodes.
    pub field: Option<String>,
    /// Where that defect is largest, in words.
    pub place: Option<String>,
    /// How it is weaker than what a snapshot records.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub regressions: Vec<String>,
    /// Why the verdict is what it is, where the numbers do not say.
    pub reason: Option<String>,
    /// The case shown, in words.
    pub case: Option<String>,
    /// Its transformation, in words.
    pub transform: Option<String>,
    /// The grids of the refinement, if there was one.
    pub refinement: Vec<Sample>,
    /// Whether those grids had short runs, whose defects are scaled to the duration of the case.
    #[doc(hidden)]
    #[serde(default)]
    pub by_short_runs: bool,
    /// What further runs say of a failure.
    pub diagnosis: Option<Diagnosis>,
    /// The lines at which the frames part, the likeliest first, if the solver was traced.
    #[doc(hidden)]
    #[serde(default)]
    pub source: Vec<SourceLine>,
    /// Why tracing named no line, and how to go on.
    #[doc(hidden)]
    #[serde(default)]
    pub why_no_source: Option<String>,
    /// For the variants of an OpenFOAM case, each option's own finding. The rest of this one is that
    /// of the weakest.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub options: Named<Finding>,
    /// The file in which the counterexample is saved.
    pub saved: Option<PathBuf>,
    /// The defect of each random trial.
    #[serde(skip)]
    pub trials: Vec<Sample>,
    #[serde(skip)]
    pub(crate) imprint: Imprint,
    /// The two frames of the case shown.
    #[serde(skip)]
    pub frames: Option<Frames>,
    /// The whole of the shrunk case, if it is on a mesh or particles.
    #[doc(hidden)]
    #[serde(skip)]
    pub both_frames: Option<BothFrames>,
    /// The shrunk case, if the claim fails on one.
    #[serde(skip)]
    pub counterexample: Option<Counterexample>,
}

impl Finding {
    /// One with no evidence.
    pub(crate) fn open(symmetry: Symmetry, claim: Claim, reason: String) -> Self {
        Self {
            symmetry,
            configuration: Named::default(),
            refused: false,
            verdict: Verdict::Inconclusive,
            claim,
            holds: false,
            violated: false,
            bitwise: None,
            defect: None,
            floor: None,
            order: None,
            order_in_time: None,
            could_hide: None,
            could_hide_in_one_case: None,
            exact_within: None,
            limit: None,
            fields: Named::default(),
            static_fields: Vec::new(),
            field: None,
            place: None,
            regressions: Vec::new(),
            reason: Some(reason),
            case: None,
            transform: None,
            refinement: Vec::new(),
            by_short_runs: false,
            diagnosis: None,
            source: Vec::new(),
            why_no_source: None,
            options: Named::default(),
            saved: None,
            trials: Vec::new(),
            imprint: Imprint::default(),
            frames: None,
            both_frames: None,
            counterexample: None,
        }
    }

    pub(crate) fn new<C: AnyCase>(decision: &Decision<C>) -> Self {
        let mut finding = Self {
            verdict: decision.verdict,
            holds: decision.holds(),
            violated: decision.violated,
            order_in_time: decision.order_in_time,
            could_hide: decision.could_hide,
            could_hide_in_one_case: decision.could_hide_in_one_case,
            bitwise: decision.bitwise,
            order: decision.order,
            limit: decision.limit,
            reason: decision.reason.clone(),
            refinement: decision.refinement.clone(),
            by_short_runs: decision.by_short_runs,
            trials: decision.trials.clone(),
            imprint: decision.imprint.clone(),
            ..Self::open(decision.symmetry, decision.claim, String::new())
        };
        if let Some((trial, found)) = &decision.shown {
            finding.show(trial, found.as_ref());
        }
        finding
    }

    /// The finding on a symmetry whose options were each judged alone.
    #[doc(hidden)]
    pub fn of_options(options: Named<Self>) -> Option<Self> {
        let weakness =
            |it: &&Self| (it.is_refuted(), !it.holds, it.verdict, it.bitwise != Some(true));
        let all: Vec<&Self> = options.values().collect();
        // Of two that are as weak, the earlier is shown.
        let mut whole = (*all.iter().copied().rev().max_by_key(weakness)?).clone();
        if all.len() > 1 {
            whole.trials = all.iter().flat_map(|it| it.trials.clone()).collect();
            whole.imprint = Imprint::of_all(all.iter().map(|it| &it.imprint));
            whole.options = options;
        }
        Some(whole)
    }

    /// Whether time, or the user, stopped it short of a verdict.
    pub(crate) fn was_cut_short(&self) -> bool {
        let says = |words| self.reason.as_ref().is_some_and(|reason| reason.contains(words));
        self.imprint.is_cut_short || [INTERRUPTED, OUT_OF_TIME, "timed out"].into_iter().any(says)
    }

    pub(crate) fn is_explained(&self) -> bool {
        self.diagnosis.is_some() || self.saved.is_some() || self.counterexample.is_some()
    }

    /// Takes what the original runs say of each field. With no trial, none was compared.
    pub(crate) fn cover(&mut self, Coverage { fields, static_fields }: &Coverage) {
        self.static_fields.clone_from(static_fields);
        let is_true = |(_, coverage): &(&str, &FieldCoverage)| {
            **coverage != FieldCoverage::Compared || !self.trials.is_empty()
        };
        self.fields =
            fields.iter().filter(is_true).map(|(name, &coverage)| (name, coverage)).collect();
    }

    /// Makes this trial the case shown. It has no comparison if the solver failed in it.
    pub(crate) fn show<C: AnyCase>(&mut self, trial: &Trial<C>, found: Option<&Comparison<C>>) {
        let OriginalRun { case, problem, run, scales, .. } = &*trial.original;
        self.case = Some(case.in_words(problem));
        self.transform = Some(trial.transform.to_string());
        self.defect = found.map(Comparison::defect);
        self.floor = found.map(|found| found.floor);
        (self.field, self.place, self.frames) = (None, None, None);
        let Some(found) = found else { return };
        let Some((field, _)) = run.state.fields().iter().nth(found.field) else { return };
        let (back, scale) = (&found.back[found.field], scales[found.field]);
        self.frames = case.picture(&run.state, Pictured { field, back, scale, point: found.point });
        if found.node_defect > found.field_defect && !found.is_exact() {
            self.field = Some("x".into());
            self.place = Some(case.positions_in_words().into());
        } else if found.field_defect > 0.0 {
            let (name, point) = (printable(field), case.name_point(&run.state, field, found.point));
            self.place = Some(format!("`{name}`, {point}"));
            self.field = Some(name);
        }
    }
}
