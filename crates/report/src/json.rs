//! report.json, and the standard output of `--format json`.

use std::path::PathBuf;

use galilei_checker::{Advice, FailsWith, Finding, Frames, LeftOut, Named, Precision, Verdict};
use galilei_core::coverage::Unreached;
use serde::{Deserialize, Deserializer, Serialize};

use crate::{Accuracy, ChannelError, Cost, Report};

pub(crate) const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Document {
    pub format: u64,
    pub version: String,
    pub command: String,
    /// The lines of galilei.toml, without its comments.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub settings: String,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub inputs: Named<String>,
    /// Those that lie beside a shard's report, and belong to it.
    #[serde(skip)]
    pub frame_files: Vec<PathBuf>,
    pub seed: u64,
    pub solver_calls: usize,
    pub holds: bool,
    #[serde(deserialize_with = "with_violated")]
    pub results: Vec<Entry>,
    #[serde(default)]
    pub left_out: Vec<LeftOutEntry>,
    /// Only a matrix has it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fails_with: Option<Vec<FailsWith>>,
    pub notes: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub advice: Option<Advice>,
    /// Only a check that holds under `--locate` has it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unreached: Vec<Unreached>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<Vec<Accuracy>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Vec<Cost>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channel: Option<Vec<ChannelError>>,
}

#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub scheme: String,
    pub equation: String,
    pub dimensions: usize,
    pub precision: Precision,
    #[serde(flatten)]
    pub finding: Finding,
    pub replay: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct LeftOutEntry {
    pub scheme: String,
    #[serde(flatten)]
    pub left: LeftOut,
}

/// Reports from before `violated` was written say as much through their verdicts.
fn with_violated<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Entry>, D::Error> {
    let mut entries = Vec::<Entry>::deserialize(deserializer)?;
    for Entry { finding, .. } in &mut entries {
        let is_inexact = !matches!(finding.verdict, Verdict::Exact | Verdict::Inconclusive);
        finding.violated |= is_inexact || !finding.refinement.is_empty();
    }
    Ok(entries)
}

/// JSON has no way to spell a path that is not Unicode, or a number that has overflowed.
pub(crate) fn spellable(finding: &Finding) -> Finding {
    let mut finding = finding.clone();
    finding.saved = finding.saved.map(|path| path.display().to_string().into());
    let samples = finding.refinement.iter_mut().chain(&mut finding.trials);
    let sizes =
        samples.flat_map(|sample| [&mut sample.defect, &mut sample.mean, &mut sample.floor]);
    let limit =
        finding.limit.iter_mut().flat_map(|limit| [&mut limit.value, &mut limit.uncertainty]);
    sizes.chain(limit).for_each(|size| *size = size.min(f64::MAX));
    finding.frames.take_if(|Frames { rest, back, scale, .. }| {
        !rest.iter().chain(&*back).chain([&*scale]).all(|value| value.is_finite())
    });
    finding
}

impl Report {
    pub fn json(&self) -> String {
        serde_json::to_string_pretty(&self.document()).expect("every key is a string") + "\n"
    }

    pub(crate) fn document(&self) -> Document {
        let results = self.findings().map(|(check, finding)| {
            let (outcome, finding) = (&check.outcome, spellable(finding));
            let (scheme, equation, replay) =
                (outcome.scheme.clone(), outcome.equation.clone(), check.replay(&finding));
            Entry {
                scheme,
                equation,
                dimensions: outcome.dimensions,
                precision: outcome.precision,
                finding,
                replay,
            }
        });
        let left_out = self.left_out().map(|(check, left)| LeftOutEntry {
            scheme: check.outcome.scheme.clone(),
            left: left.clone(),
        });
        Document {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            command: self.command.clone(),
            settings: self.settings.clone(),
            inputs: self.inputs.clone(),
            frame_files: Vec::new(),
            seed: self.seed,
            solver_calls: self.solver_calls(),
            holds: self.holds(),
            results: results.collect(),
            left_out: left_out.collect(),
            fails_with: self.matrix().map(|check| check.outcome.fails_with()),
            notes: self.notes().collect(),
            unreached: self.checks.iter().flat_map(|it| it.outcome.unreached.clone()).collect(),
            advice: self.advice().cloned(),
            accuracy: self.paper.as_ref().map(|paper| paper.accuracy.clone()),
            cost: self.paper.as_ref().map(|paper| paper.cost.clone()),
            channel: self.channel.as_ref().map(|channel| channel.errors.clone()),
        }
    }
}
