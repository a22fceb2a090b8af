//! Why the axes cannot be exchanged.

use galilei_core::digits::small;
use galilei_core::{Symmetry, Transform};

use super::Cause;
use super::inquiry::Inquiry;
use crate::cases::Case;

/// With steps a quarter as long, an error of splitting falls to a quarter or less.
const FALLS_WITH_THE_STEP: f64 = 0.45;

pub(super) fn axes(inquiry: &mut Inquiry) -> Cause {
    let (case, transform) = (&inquiry.drawn.rest.case, &inquiry.drawn.transform);
    if transform.symmetry() == Symmetry::Rotation
        && inquiry.read(case, Transform::AxisSwap).is_exact()
    {
        inquiry.note(
            "exchanging the axes is exact, so it is the reflection within the turn that fails",
        );
        return Cause::OneSided;
    }
    if inquiry.read(&squared(case), transform.clone()).is_exact() {
        inquiry.note("the defect vanishes on a square grid of square cells");
        return Cause::WrongSpacing;
    }
    let shorter_steps = Case { steps: 4 * case.steps, ..case.clone() };
    let sizes = [case, &shorter_steps].map(|case| inquiry.read(case, transform.clone()).size());
    let [Some(long), Some(short)] = sizes else { return Cause::UnequalAxes };
    inquiry.note(format!(
        "the defect stays on a square grid; with steps a quarter as long it goes from {} to {}",
        small(long),
        small(short)
    ));
    if short < FALLS_WITH_THE_STEP * long { Cause::Splitting } else { Cause::UnequalAxes }
}

/// Every axis becomes like the one with the widest cells, on which the steps stay stable.
fn squared(case: &Case) -> Case {
    case.on(case.domain.resized(|spans| {
        if let Some(&widest) = spans.iter().max_by(|a, b| a.spacing().total_cmp(&b.spacing())) {
            spans.fill(widest);
        }
    }))
}
