//! What a failure of a case is told with: the other frames, the suspects, and both runs saved.

use std::path::Path;

use anyhow::Result;
use galilei_checker::judge::{Decision, Explaining, Screen, Symptom, Trial, Witness};
use galilei_checker::{Cause, CheckError, Diagnosis, Finding, Symmetry, Transform};
use galilei_core::digits::small;
use galilei_core::text::printable;

use super::blame::blamed;
use super::locating::locate;
use super::{CaseSolver, ShortCase};
use crate::running::RESTART;

/// Runs whose lengths differ by a smaller share than this took the same steps, but for round-off.
const SAME_END: f64 = 1e-9;

impl Explaining for CaseSolver<'_> {
    fn diagnose(
        &self,
        screen: &Screen<ShortCase>,
        _: &Decision<ShortCase>,
        witness: &Witness<ShortCase>,
    ) -> Option<Diagnosis> {
        if witness.symptom == Symptom::BitsDiffer {
            return Some(Diagnosis::new(Cause::OrderOfOperations, Vec::new()));
        }
        let frame = &witness.trial.transform;
        let mut diagnosis =
            Diagnosis::new(cause_by_contrast(screen, frame), other_frames(screen, frame));
        diagnosis.evidence.extend(other_end(witness));
        let blamed = blamed(self, &witness.trial);
        let Some(first) = blamed.first() else {
            // A solver that stops has said why, and the frame alone says no more.
            return witness.found.is_some().then_some(diagnosis);
        };
        let remedies: Vec<&str> = blamed.iter().map(|suspect| suspect.remedy.as_str()).collect();
        diagnosis.evidence.push(format!("it is exact with {}", remedies.join(", and with ")));
        diagnosis.evidence.extend(blamed.iter().map(|suspect| suspect.why.clone()));
        diagnosis.cause = first.cause;
        Some(diagnosis)
    }

    fn record(
        &self,
        finding: &mut Finding,
        _: &Decision<ShortCase>,
        witness: &Witness<ShortCase>,
    ) -> Result<(), CheckError> {
        // The folder of a run that failed is kept where it was made.
        let Some(found) = &witness.found else { return Ok(()) };
        if self.settings.locate {
            match locate(self, &witness.trial, found.half_way()) {
                Ok(lines) => finding.source = lines,
                Err(why) => finding.why_no_source = Some(why),
            }
        }
        let folder = self.saved.join(format!("{}{}", finding.symmetry, self.suffix));
        for (name, run) in [("at-rest", &witness.trial.original.run), ("other-frame", &found.other)]
        {
            let place = folder.join(name);
            remove_an_earlier_copy(&place).and_then(|()| run.state.finished.save(&place)).map_err(
                |error| {
                    let place = printable(&place.display().to_string());
                    CheckError::Invalid(format!("cannot save a frame in {place}: {error:#}"))
                },
            )?;
        }
        finding.saved = Some(folder);
        Ok(())
    }
}

/// What follows from the frames of the symmetry that are exact, beside the one that is not.
fn cause_by_contrast(screen: &Screen<ShortCase>, failing: &Transform) -> Cause {
    let is_exact = |is_it: &dyn Fn(&Transform) -> bool| {
        screen.exact.iter().any(|(trial, _)| is_it(&trial.transform))
    };

    match failing {
        Transform::Turn { .. } if is_exact(&|frame| matches!(frame, Transform::BoxTurn(_))) => {
            Cause::PreferredAxes
        }
        // Terms of mixed dimensions fail both ways, and a constant only where the numbers come near it.
        Transform::Units(factors)
            if is_exact(&|frame| *frame == Transform::Units(factors.map(f64::recip))) =>
        {
            Cause::HardCodedConstant
        }
        // Both halves run the same code on the same machine, so it is not the arithmetic.
        Transform::Variant { option, .. } if option == RESTART => Cause::LostHistory,
        _ => Cause::Unknown,
    }
}

/// How the symmetry's other frames came out. For `units` the exact range says that, and one
/// shuffle is much like another.
fn other_frames(screen: &Screen<ShortCase>, shown: &Transform) -> Vec<String> {
    let is_told = |(trial, _): &&(Trial<ShortCase>, f64)| {
        trial.transform != *shown
            && ![Symmetry::Units, Symmetry::Renumbering].contains(&screen.symmetry)
    };
    let mut lines = Vec::new();
    for (trial, defect) in screen.exact.iter().filter(is_told) {
        lines.push(format!("exact with {} ({})", trial.transform, small(*defect)));
    }
    for (trial, defect) in screen.violations.iter().filter(is_told) {
        lines.push(format!("it fails with {} too ({})", trial.transform, small(*defect)));
    }
    lines
}

/// An adaptive step carries a difference into the time, and the defect then has both in it.
fn other_end(Witness { trial, found, .. }: &Witness<ShortCase>) -> Option<String> {
    let found = found.as_ref().filter(|_| trial.transform.symmetry() == Symmetry::Variant)?;
    let (usual, other) = (&trial.original.run.state.finished.end, &found.other.state.finished.end);
    let duration = usual.value - trial.original.case.files.start.value;
    ((other.value - usual.value).abs() > SAME_END * duration).then(|| {
        format!(
            "the solver chose other steps: it ends at t = {}, in place of {}",
            other.name, usual.name
        )
    })
}

fn remove_an_earlier_copy(folder: &Path) -> Result<()> {
    if folder.join("case.foam").exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(())
}
