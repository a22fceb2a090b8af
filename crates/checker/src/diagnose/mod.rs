//! Further runs that say where a failure is, and what it looks like.

mod cause;
mod frames;
mod place;
mod units;

use galilei_core::{Symmetry, Transform, Verdict};
use serde::{Deserialize, Serialize};

pub use cause::Cause;

use crate::Finding;
use crate::case::Case;
use crate::compare::{Comparison, MARGIN, Trial};
use crate::lab::{Lab, Stop};
use crate::shrink::{Symptom, variant};

/// Variants to try, at up to two solver calls each.
const BUDGET: usize = 40;
const BUDGET_AFTER_CRASH: usize = 16;

/// What further runs say of a failure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// What was observed.
    pub evidence: Vec<String>,
    /// What that points to.
    pub cause: Cause,
}

/// How a variant of the failing trial came out.
enum Reading {
    /// It could not be run, or the budget is spent.
    Unknown,
    Fails,
    Compared(Trial, Comparison),
}

impl Reading {
    fn is_exact(&self) -> bool {
        matches!(self, Self::Compared(_, found) if found.is_exact())
    }

    /// The defect, taking round-off as zero and a failure as infinite.
    fn size(&self) -> Option<f64> {
        match self {
            Self::Unknown => None,
            Self::Fails => Some(f64::INFINITY),
            Self::Compared(_, found) => Some(if found.is_exact() { 0.0 } else { found.defect() }),
        }
    }
}

struct Inquiry<'a> {
    lab: &'a Lab<'a>,
    /// The trial as it was drawn, which has the detail, and as it was shrunk.
    drawn: &'a Trial,
    small: &'a Trial,
    budget: usize,
    evidence: Vec<String>,
}

pub(crate) fn diagnose(
    lab: &Lab,
    finding: &Finding,
    [drawn, small]: [&Trial; 2],
    symptom: Symptom,
) -> Option<Diagnosis> {
    let budget = match symptom {
        Symptom::Hangs => return None,
        Symptom::Crashes => BUDGET_AFTER_CRASH,
        _ => BUDGET,
    };
    let mut inquiry = Inquiry { lab, drawn, small, budget, evidence: Vec::new() };
    let cause = if !inquiry.is_repeatable()? {
        Cause::NotRepeatable
    } else if symptom == Symptom::BitsDiffer {
        Cause::OrderOfOperations
    } else if finding.verdict == Verdict::SemiInvariant {
        Cause::SchemeParameter
    } else {
        let at_seam = symptom == Symptom::Inexact && inquiry.locate();
        match finding.symmetry {
            Symmetry::TimeShift => inquiry.clock(),
            Symmetry::SpaceShift => inquiry.coordinates(),
            Symmetry::CellShift
            | Symmetry::Reflection
            | Symmetry::AxisSwap
            | Symmetry::Rotation
                if at_seam =>
            {
                Cause::Seam
            }
            Symmetry::CellShift => Cause::CellIndex,
            Symmetry::Boost => inquiry.speed(finding.verdict),
            Symmetry::Scaling | Symmetry::Units => inquiry.units(),
            Symmetry::Reflection => Cause::OneSided,
            Symmetry::AxisSwap | Symmetry::Rotation => inquiry.axes(),
            _ => Cause::Combination,
        }
    };
    Some(Diagnosis { evidence: inquiry.evidence, cause })
}

impl Inquiry<'_> {
    fn read(&mut self, case: Case, transform: Transform) -> Reading {
        let like = if case == self.drawn.base.case { self.drawn } else { self.small };
        let Some(trial) =
            (self.budget > 0).then(|| variant(self.lab, like, case, transform)).flatten()
        else {
            return Reading::Unknown;
        };
        self.budget -= 1;
        match trial.compare(self.lab) {
            Ok(found) => Reading::Compared(trial, found),
            Err(Stop::Failed(_)) => Reading::Fails,
            Err(Stop::OutOfTime) => Reading::Unknown,
        }
    }

    /// Sends the other frame's request after the one at rest, and again after one of another size,
    /// which clears most caches. Gives nothing if time has run out.
    fn is_repeatable(&mut self) -> Option<bool> {
        let (lab, Trial { base, transform, own }) = (self.lab, self.drawn);
        let posed = lab.pose(transform, *own, &base.problem);
        let mut other = base.case.clone();
        let cells = other.axes[0].cells;
        other.axes[0].cells = [cells - 1, cells / 2, cells * 2]
            .into_iter()
            .find(|&n| n >= 4 && lab.settings.limits.allows_size(n))
            .unwrap_or(cells);
        other.steps *= if other.axes[0].cells > cells { 4 } else { 1 };
        let other = lab.problem(&other);
        let [_, _, first, _, second] =
            [&other, &base.problem, &posed, &other, &posed].map(|problem| lab.run(problem));
        let apart = match (first, second) {
            (Err(Stop::OutOfTime), _) | (_, Err(Stop::OutOfTime)) => return None,
            (Ok(first), Ok(second)) => {
                let [first, second] =
                    [first, second].map(|state| transform.inverse().state(lab.equation, state));
                base.distance(&first, &second)
            }
            (Err(_), Err(_)) => 0.0,
            _ => f64::INFINITY,
        };
        let repeatable = apart <= MARGIN * base.estimate(lab, &posed, 0.0);
        self.evidence.push(match (repeatable, apart == 0.0) {
            (true, true) => "the solver gives the same answer to the same request".into(),
            (true, false) => "the solver's answers to the same request differ, but only by round-off".into(),
            (false, _) => "the solver gives different answers to the same request, depending on the call before".into(),
        });
        Some(repeatable)
    }
}
