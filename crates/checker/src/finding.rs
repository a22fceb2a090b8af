//! The results of a check, as plain data.

use std::path::PathBuf;

use galilei_core::{Claim, Symmetry, Verdict};
use serde::{Deserialize, Serialize};

use crate::case::Case;
use crate::compare::{Comparison, Trial};
use crate::{Counterexample, Diagnosis, Precision};

/// A picture has no use for more nodes than this along an axis.
const MOST_SHOWN: usize = 256;

/// What a check found. `Display` gives the text that [`Check::assert`](crate::Check::assert) prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The scheme's name.
    pub scheme: String,
    /// The equation's name.
    pub equation: String,
    /// The number of space dimensions.
    pub dimensions: usize,
    /// The solver's declared arithmetic.
    pub precision: Precision,
    /// The seed of the random cases.
    pub seed: u64,
    /// How many times the solver ran.
    pub solver_calls: usize,
    /// One for each symmetry that was checked.
    pub findings: Vec<Finding>,
    /// Hints and caveats that concern the whole check.
    pub notes: Vec<String>,
}

impl Outcome {
    /// Whether every claim holds.
    pub fn holds(&self) -> bool {
        self.findings.iter().all(|finding| finding.holds)
    }

    /// The finding for one symmetry, if it was checked.
    pub fn finding(&self, symmetry: Symmetry) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.symmetry == symmetry)
    }
}

/// The verdict on one symmetry, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// What was checked.
    pub symmetry: Symmetry,
    /// What the runs showed.
    pub verdict: Verdict,
    /// What was expected.
    pub claim: Claim,
    /// Whether the verdict meets the claim.
    pub holds: bool,
    /// Whether every bit agreed, for an exact verdict under transformations that round nothing.
    pub bitwise: Option<bool>,
    /// The defect in the case shown, relative to the field's variation.
    pub defect: Option<f64>,
    /// The round-off floor in that case.
    pub floor: Option<f64>,
    /// The order at which the defect vanishes, in the L1 norm.
    pub order: Option<f64>,
    /// What refinement leaves of the defect.
    pub limit: Option<Limit>,
    /// The field with the largest defect, or `x` for the nodes.
    pub field: Option<String>,
    /// Where that defect is largest, in words.
    pub place: Option<String>,
    /// Why the verdict is what it is, where the numbers do not say.
    pub reason: Option<String>,
    /// The case shown, in words.
    pub case: Option<String>,
    /// Its transformation, in words.
    pub transform: Option<String>,
    /// The grids of the refinement, if there was one.
    pub refinement: Vec<Sample>,
    /// What further runs say of a failure.
    pub diagnosis: Option<Diagnosis>,
    /// The file in which the counterexample is saved.
    pub saved: Option<PathBuf>,
    /// The defect of each random trial.
    #[serde(skip)]
    pub trials: Vec<Sample>,
    /// The two frames of the case shown.
    #[serde(skip)]
    pub frames: Option<Frames>,
    /// The shrunk case, if the claim fails on one.
    #[serde(skip)]
    pub counterexample: Option<Counterexample>,
}

/// The defect on one grid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// The cells along x.
    pub cells: usize,
    /// The defect.
    pub defect: f64,
    /// The defect in the L1 norm, from which the order is measured.
    pub mean: f64,
    /// The round-off floor.
    pub floor: f64,
}

impl Sample {
    pub(crate) fn new(case: &Case, found: &Comparison) -> Self {
        let (defect, mean) = (found.defect(), found.mean_defect.max(found.node_defect));
        Self { cells: case.axes[0].cells, defect, mean, floor: found.floor }
    }
}

/// The amplitude of the defect's lowest Fourier modes, extrapolated to h → 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limit {
    /// The estimate from the finest grids.
    pub value: f64,
    /// How far the last refinement moved it.
    pub uncertainty: f64,
}

/// One field in both frames, on the nodes of the run at rest. Large grids are thinned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frames {
    /// The field's name.
    pub field: String,
    /// The nodes of each axis.
    pub nodes: Vec<Vec<f64>>,
    /// The run at rest.
    pub rest: Vec<f64>,
    /// The other run, transformed back.
    pub back: Vec<f64>,
    /// The variation of the field, by which defects are divided.
    pub scale: f64,
}

impl Finding {
    pub(crate) fn undecided(symmetry: Symmetry, claim: Claim, reason: Option<String>) -> Self {
        Self {
            symmetry,
            verdict: Verdict::Inconclusive,
            claim,
            holds: false,
            bitwise: None,
            defect: None,
            floor: None,
            order: None,
            limit: None,
            field: None,
            place: None,
            reason,
            case: None,
            transform: None,
            refinement: Vec::new(),
            diagnosis: None,
            saved: None,
            trials: Vec::new(),
            frames: None,
            counterexample: None,
        }
    }

    /// Makes this trial the case shown. It has no comparison if the solver failed in it.
    pub(crate) fn show(&mut self, trial: &Trial, comparison: Option<&Comparison>) {
        let base = &trial.base;
        (self.case, self.transform) =
            (Some(base.case.to_string()), Some(trial.transform.to_string()));
        (self.defect, self.floor) =
            (comparison.map(Comparison::defect), comparison.map(|found| found.floor));
        (self.field, self.place, self.frames) = (None, None, None);
        let Some(found) = comparison else { return };
        let Some((name, rest)) = base.rest.fields.iter().nth(found.field) else { return };
        if found.node_defect > found.field_defect && !found.is_exact() {
            (self.field, self.place) =
                (Some("x".into()), Some("the positions of the nodes".into()));
        } else if found.field_defect > 0.0 {
            (self.field, self.place) = (
                Some(name.into()),
                Some(format!("`{name}`, {}", crate::message::cell(&base.rest.axes, found.cell))),
            );
        }
        let columns = base.rest.axes.get(1).map_or(1, |axis| axis.cells());
        let shown = |cells: usize| (0..cells).step_by(cells.div_ceil(MOST_SHOWN));
        let thinned = |values: &[f64]| {
            shown(values.len() / columns)
                .flat_map(|i| shown(columns).map(move |j| values[i * columns + j]))
                .collect()
        };
        self.frames = Some(Frames {
            field: name.into(),
            nodes: base
                .rest
                .axes
                .iter()
                .map(|axis| shown(axis.cells()).map(|i| axis.nodes[i]).collect())
                .collect(),
            rest: thinned(rest),
            back: thinned(&found.back[found.field]),
            scale: base.scales[found.field],
        });
    }
}
