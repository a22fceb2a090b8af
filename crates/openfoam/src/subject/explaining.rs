//! The verdict on one symmetry, from its frames.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use galilei_checker::{Claim, Diagnosis, Finding, Sample, Symmetry, Verdict, in_parallel};
use galilei_core::digits::small;
use galilei_core::text::printable;

use super::comparing::{BLIND, Difference};
use super::explaining::{blame, exact_within, usual_cause};
use super::measuring::{Bench, Measured};
use super::plans::in_words;
use crate::frames::Frame;

/// Above this floor, an exact verdict says how much it could have missed.
const HIGH_FLOOR: f64 = 1e-6;
/// Runs whose lengths differ by a smaller share than this took the same steps, but for round-off.
const SAME_END: f64 = 1e-9;

pub(crate) struct Judge<'a> {
    pub(crate) bench: &'a Bench<'a>,
    /// Where both frames of a failure go.
    pub(crate) saved: PathBuf,
}

/// A frame, with what came of it.
type Trial<'a> = (&'a Frame, Result<Measured>);

impl Judge<'_> {
    pub(crate) fn finding(
        &self,
        symmetry: Symmetry,
        claim: Claim,
        frames: &[Frame],
    ) -> Result<Finding> {
        let measured =
            in_parallel(self.bench.laboratory.jobs, frames, |frame| self.bench.measure(frame))?;
        let trials: Vec<Trial> = frames.iter().zip(measured).collect();
        let mut seen = Vec::new();
        for (frame, measured) in &trials {
            if let Ok(measured @ Measured { difference: Some(difference), .. }) = measured {
                seen.push((*frame, measured, difference));
            }
        }
        let mut finding = Finding::open(symmetry, claim);
        let (cells, steps) = (self.bench.case.mesh.cells, self.bench.laboratory.runner.steps);
        finding.case = Some(format!("{cells} cells, {steps} steps"));
        finding.trials = seen
            .iter()
            .map(|(.., found)| Sample::new(cells, found.defect, found.defect, found.floor))
            .collect();
        let has_a_fault = seen.iter().any(|(.., found)| !found.is_exact());
        let candidates = seen.iter().filter(|(.., found)| found.is_exact() != has_a_fault);
        let shown = candidates.max_by(|a, b| a.2.defect.total_cmp(&b.2.defect));
        let crash =
            trials.iter().find_map(|(frame, measured)| Some((frame, measured.as_ref().err()?)));

        match (shown, crash) {
            (Some(&(frame, measured, found)), _) if has_a_fault => {
                self.show(&mut finding, frame, found);
                (finding.verdict, finding.violated) = (Verdict::Broken, true);
                finding.holds = claim == Claim::Broken;
                if !finding.holds {
                    self.explain(&mut finding, frame, &trials);
                    finding.saved = Some(self.save(symmetry, measured)?);
                }
            }
            (_, Some((frame, error))) => {
                finding.transform = Some(frame.words.clone());
                finding.reason =
                    Some(format!("the solver ran at rest, but not in another frame: {error:#}"));
            }
            (Some(&(frame, _, found)), None) => {
                self.show(&mut finding, frame, found);
                let is_bitwise = seen.iter().all(|(_, measured, _)| measured.is_bitwise);
                finding.verdict = Verdict::Exact;
                finding.bitwise = [Symmetry::Reflection, Symmetry::Renumbering, Symmetry::Variant]
                    .contains(&symmetry)
                    .then_some(is_bitwise);
                finding.holds = claim != Claim::Bitwise || is_bitwise;
                finding.reason = (found.floor > HIGH_FLOOR && !is_bitwise).then(|| {
                    format!(
                        "noise would hide a defect of up to {} in `{}`",
                        small(found.floor),
                        printable(&found.field)
                    )
                });
            }
            (None, None) => {
                finding.reason = Some(format!(
                    "each field is uniform, or its noise floor is over {BLIND} of its range. Try other --steps, or a developed flow"
                ));
            }
        }
        Ok(finding)
    }

    fn show(&self, finding: &mut Finding, frame: &Frame, found: &Difference) {
        let (centre, patches) = self.bench.case.mesh.whereabouts(found.cell);
        let beside = if patches.is_empty() {
            String::new()
        } else {
            format!(", beside `{}`", patches.join("`, `"))
        };
        let place =
            format!("`{}`, cell {} at {}{beside}", found.field, found.cell, in_words(centre));
        finding.transform = Some(frame.words.clone());
        (finding.defect, finding.floor) = (Some(found.defect), Some(found.floor));
        if found.defect > 0.0 {
            (finding.field, finding.place) =
                (Some(printable(&found.field)), Some(printable(&place)));
        }
    }

    fn explain(&self, finding: &mut Finding, frame: &Frame, trials: &[Trial]) {
        let mut diagnosis = Diagnosis::new(usual_cause(finding.symmetry, frame), Vec::new());
        let mut outcomes = Vec::new();
        for &(other, ref measured) in trials {
            let found = measured.as_ref().ok().and_then(|measured| measured.difference.as_ref());
            outcomes.push((other, found.is_some_and(Difference::is_exact)));
            let is_told = other == frame || finding.symmetry == Symmetry::Units;
            diagnosis.evidence.extend(found.filter(|_| !is_told).map(
                |found| match found.is_exact() {
                    true => format!("exact with {} ({})", other.words, small(found.defect)),
                    false => format!("it fails with {} too ({})", other.words, small(found.defect)),
                },
            ));
        }
        if finding.symmetry == Symmetry::Variant {
            diagnosis.evidence.extend(self.other_end(frame, trials));
        }
        if finding.symmetry == Symmetry::Units {
            finding.exact_within = Some(exact_within(self.bench, &outcomes));
        }
        if !self.bench.laboratory.quick {
            blame(self.bench, finding.symmetry, frame, &mut diagnosis);
        }
        finding.diagnosis = Some(diagnosis);
    }

    /// An adaptive step carries a difference into the time, and the defect then has both in it.
    fn other_end(&self, frame: &Frame, trials: &[Trial]) -> Option<String> {
        let (_, measured) = trials.iter().find(|(other, _)| *other == frame)?;
        let (usual, other) = (&self.bench.at_rest.end, &measured.as_ref().ok()?.run.end);
        let duration = usual.value - self.bench.case.start.value;
        ((other.value - usual.value).abs() > SAME_END * duration).then(|| {
            format!(
                "the solver chose other steps: it ends at t = {}, in place of {}",
                other.name, usual.name
            )
        })
    }

    fn save(&self, symmetry: Symmetry, measured: &Measured) -> Result<PathBuf> {
        let folder = self.saved.join(symmetry.to_string());
        for (name, run) in [("at-rest", &self.bench.at_rest), ("other-frame", &measured.run)] {
            let place = folder.join(name);
            let saved = remove_an_earlier_copy(&place).and_then(|()| run.save(&place));
            saved.with_context(|| {
                format!("cannot save a frame in {}", printable(&place.display().to_string()))
            })?;
        }
        Ok(folder)
    }
}

fn remove_an_earlier_copy(folder: &Path) -> Result<()> {
    if folder.join("case.foam").exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(())
}
