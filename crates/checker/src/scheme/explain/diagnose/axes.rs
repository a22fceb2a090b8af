//! Why the axes cannot be exchanged.

use galilei_core::digits::small;
use galilei_core::{Symmetry, Transform};

use super::inquiry::Inquiry;
use crate::judge::{Cause, Trial};
use crate::scheme::cases::Case;

/// With steps a quarter as long, an error of splitting falls to a quarter or less.
const FALLS_WITH_THE_STEP: f64 = 0.45;
/// One fault gives defects within this share of each other in different frames.
pub(super) const AS_LARGE: f64 = 0.25;

pub(super) fn axes(inquiry: &mut Inquiry) -> Cause {
    let (case, transform) = (&inquiry.drawn.original.case, &inquiry.drawn.transform);
    if let Some(evidence) = why_a_mirror(inquiry) {
        inquiry.note(evidence);
        return Cause::OneSided;
    }
    if !case.domain.is_a_grid() {
        return inquiry.by_elimination(Cause::UnequalAxes);
    }
    if squared(case) != *case && inquiry.read(&squared(case), transform.clone()).is_exact() {
        inquiry.note("the defect vanishes on a square grid of square cells");
        return Cause::WrongSpacing;
    }
    if inquiry.solver.declared.equation.is_steady {
        return inquiry.by_elimination(Cause::UnequalAxes);
    }
    let stays_on_a_square =
        if inquiry.has_skipped { "" } else { "the defect stays on a square grid; " };
    let shorter_steps = Case { steps: 4 * case.steps, ..case.clone() };
    let sizes = [case, &shorter_steps].map(|case| inquiry.read(case, transform.clone()).size());
    let [Some(long), Some(short)] = sizes else { return Cause::Unknown };
    inquiry.note(format!(
        "{stays_on_a_square}with steps a quarter as long it goes from {} to {}",
        small(long),
        small(short)
    ));
    if short < FALLS_WITH_THE_STEP * long {
        Cause::Splitting
    } else {
        inquiry.by_elimination(Cause::UnequalAxes)
    }
}

/// Whether an oblique frame fails, though the case keeps each mirror and swap of its axes.
pub(super) fn fails_only_at_an_angle(inquiry: &mut Inquiry) -> bool {
    let Trial { original, transform, .. } = inquiry.drawn;
    let mut of_a_box = vec![Transform::Reflection(0)];
    of_a_box.extend(inquiry.solver.declared.pairs_of_axes().into_iter().map(Transform::Swap));
    let is_so = matches!(transform, Transform::Turn { .. } | Transform::Mirror(_))
        && of_a_box.into_iter().all(|frame| inquiry.read(&original.case, frame).is_exact());
    if is_so {
        inquiry
            .note("it is exact when the axes are only mirrored or exchanged, as in a quarter turn");
    }
    is_so
}

/// Says so if it is not the exchange of the axes that fails, but a mirror.
fn why_a_mirror(inquiry: &mut Inquiry) -> Option<String> {
    let (case, transform) = (&inquiry.drawn.original.case, &inquiry.drawn.transform);
    if [inquiry.drawn, inquiry.small].iter().any(|trial| is_a_half_turn(&trial.transform)) {
        return Some("a half turn exchanges no axes: it is two reflections".into());
    }
    if transform.symmetry() == Symmetry::Rotation
        && inquiry
            .solver
            .declared
            .pairs_of_axes()
            .into_iter()
            .all(|pair| inquiry.read(case, Transform::Swap(pair)).is_exact())
    {
        return Some(
            "exchanging the axes is exact, so it is the reflection within the turn that fails"
                .into(),
        );
    }
    inquiry.solver.declared.equation.require(Symmetry::Reflection).ok()?;
    let own = inquiry.read(case, transform.clone()).size()?;
    for mirror in (0..case.domain.dimensions()).map(Transform::Reflection) {
        if inquiry.read(case, mirror.clone()).size().is_some_and(|size| size > AS_LARGE * own) {
            return Some(format!("the reflection {mirror} alone gives as large a defect"));
        }
    }
    None
}

fn is_a_half_turn(transform: &Transform) -> bool {
    match transform {
        Transform::BoxTurn(axes) => axes.map(i8::abs) == [1, 2, 3],
        other => *other == Transform::Rotation(2),
    }
}

/// Every axis becomes like the one with the widest cells, on which the steps stay stable.
fn squared(case: &Case) -> Case {
    case.on(case.domain.resized(|spans| {
        if let Some(&widest) = spans.iter().max_by(|a, b| a.spacing().total_cmp(&b.spacing())) {
            spans
                .iter_mut()
                .for_each(|span| (span.cells, span.length) = (widest.cells, widest.length));
        }
    }))
}
