//! Which experiments a failure gets.

use galilei_core::domain::Edge;
use galilei_core::{Symmetry, Verdict};
use serde::{Deserialize, Serialize};

use super::inquiry::Inquiry;
use super::{Cause, axes, features, place, repeatability, shifts, speed, units, variants};
use crate::cases::{Rescaling, family};
use crate::measure::{Solver, Trial};
use crate::verdict::{Symptom, Witness};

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
    /// The symmetry that shows the fault best, if this one only fails through it.
    #[serde(default)]
    pub through: Option<Symmetry>,
    /// Declarations that would explain the failure, if the solver is sound and only lacks them.
    #[serde(default)]
    pub hints: Vec<String>,
}

impl Diagnosis {
    /// For a check that makes its own runs.
    #[doc(hidden)]
    pub fn new(cause: Cause, evidence: Vec<String>) -> Self {
        Self { evidence, cause, through: None, hints: Vec::new() }
    }

    /// For a symmetry that fails through another, which has this diagnosis.
    pub(crate) fn through(root: Symmetry, its: &Self) -> Self {
        Self { through: Some(root), ..Self::new(its.cause, Vec::new()) }
    }
}

/// `small` is the witness, shrunk. There is no diagnosis if the solver hangs.
pub(crate) fn diagnose(
    solver: &Solver,
    verdict: Verdict,
    witness: &Witness,
    small: &Trial,
) -> Option<Diagnosis> {
    let budget = match witness.symptom {
        Symptom::Hangs => return None,
        Symptom::Crashes => BUDGET_AFTER_CRASH,
        _ => BUDGET,
    };
    let mut inquiry = Inquiry::new(solver, witness, small, budget);
    let cause = if repeatability::is_repeatable(&mut inquiry) == Some(false) {
        Cause::NotRepeatable
    } else if witness.symptom == Symptom::BitsDiffer {
        Cause::OrderOfOperations
    } else if verdict == Verdict::SemiInvariant {
        Cause::SchemeParameter
    } else {
        let parting =
            if witness.symptom == Symptom::Inexact { place::locate(&mut inquiry) } else { None };
        cause_by_symmetry(&mut inquiry, verdict, parting.as_ref())
    };
    Some(Diagnosis::new(cause, inquiry.evidence))
}

fn cause_by_symmetry(
    inquiry: &mut Inquiry,
    verdict: Verdict,
    parting: Option<&place::Parting>,
) -> Cause {
    let symmetry = inquiry.drawn.transform.symmetry();
    if symmetry == Symmetry::Variant {
        return variants::variant(inquiry, parting);
    }
    if symmetry == Symmetry::Renumbering {
        return Cause::Numbering;
    }
    if family(symmetry).only_renumbers() {
        if axes::fails_only_at_an_angle(inquiry) {
            return Cause::PreferredAxes;
        }
        match (parting.and_then(|parting| parting.edge), features::needed_feature(inquiry)) {
            (Some(Edge::Seam), None) => return Cause::Seam,
            (Some(Edge::Boundary(_) | Edge::Rim), None) => return Cause::Boundary,
            (_, Some(cause)) => return cause,
            (None, None) => {}
        }
    }
    match symmetry {
        Symmetry::TimeShift => shifts::clock(inquiry),
        Symmetry::SpaceShift => shifts::coordinates(inquiry),
        Symmetry::CellShift if inquiry.drawn.rest.problem.particles.is_some() => Cause::Seam,
        Symmetry::TimeInversion => Cause::TimeInversion,
        Symmetry::CellShift => Cause::CellIndex,
        Symmetry::Boost => speed::speed(inquiry, verdict),
        Symmetry::Scaling => units::units(inquiry, Rescaling::Scaling),
        Symmetry::Units => units::units(inquiry, Rescaling::Units),
        Symmetry::Reflection => Cause::OneSided,
        Symmetry::AxisSwap | Symmetry::Rotation => axes::axes(inquiry),
        Symmetry::Offset => Cause::AbsoluteValue,
        _ => Cause::Combination,
    }
}
