//! Which experiments a failure gets.

use galilei_core::domain::Edge;
use galilei_core::{Symmetry, Verdict};

use super::inquiry::Inquiry;
use super::{
    axes, features, fields, parts, place, repeatability, rounded_step, shifts, sizes, speed, units,
    variants,
};
use crate::judge::{Cause, Diagnosis, Rescaling, Symptom, Trial, Witness};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, family};

/// Altered trials to try, at up to two solver calls each.
const BUDGET: usize = 50;
const BUDGET_AFTER_CRASH: usize = 16;

/// `small` is the witness, shrunk.
pub(crate) fn diagnose(
    solver: &Solver,
    verdict: Verdict,
    witness: &Witness<Case>,
    small: &Trial<Case>,
) -> Diagnosis {
    let budget = if witness.symptom == Symptom::Crashes { BUDGET_AFTER_CRASH } else { BUDGET };
    let mut inquiry = Inquiry::new(solver, witness, small, budget);
    let cause = if repeatability::is_repeatable(&mut inquiry) == Some(false) {
        Cause::NotRepeatable
    } else if witness.symptom == Symptom::BitsDiffer {
        Cause::OrderOfOperations
    } else if verdict == Verdict::SemiInvariant {
        Cause::SchemeParameter
    } else {
        let parting = if witness.symptom == Symptom::Inexact {
            place::find_parting(&mut inquiry)
        } else {
            None
        };
        inquiry.has_skipped = false;
        let cause = cause_by_symmetry(&mut inquiry, verdict, parting.as_ref());
        // A seam, a block or a constant may well act on some sizes only, and says more.
        let says_less =
            [Cause::OneSided, Cause::LaboratoryVelocity, Cause::UnequalAxes, Cause::Unknown]
                .contains(&cause);
        if cause != Cause::GridAtRest
            && sizes::needs_certain_sizes(&mut inquiry, witness.symptom)
            && says_less
        {
            Cause::GridSize
        } else {
            cause
        }
    };
    Diagnosis::new(cause, inquiry.evidence)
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
        return parts::order(inquiry);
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
        Symmetry::TimeInversion => parts::time_inversion(inquiry),
        Symmetry::Boost | Symmetry::Scaling | Symmetry::Units
            if rounded_step::rounds_its_step(inquiry) =>
        {
            Cause::SinglePrecisionClock
        }
        Symmetry::Boost => speed::speed(inquiry, verdict),
        Symmetry::Scaling => units::units(inquiry, Rescaling::Scaling),
        Symmetry::Units => units::units(inquiry, Rescaling::Units),
        Symmetry::AxisSwap | Symmetry::Rotation => axes::axes(inquiry),
        Symmetry::Offset => parts::offset(inquiry),
        Symmetry::Phase => fields::phase(inquiry),
        Symmetry::Exchange => fields::exchange(inquiry),
        Symmetry::Composite => parts::product(inquiry),
        Symmetry::Reflection => parts::mirror(inquiry, parting.is_some()),
        // What is left is told from the seam and the ends only by where the frames part.
        _ if parting.is_none() => Cause::Unknown,

        Symmetry::CellShift if inquiry.drawn.original.problem.particles.is_some() => {
            shifts::particles(inquiry, parting)
        }
        Symmetry::CellShift => inquiry.by_elimination(Cause::CellIndex),
        _ => Cause::Unknown,
    }
}
