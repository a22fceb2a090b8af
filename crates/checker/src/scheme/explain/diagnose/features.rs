//! Whether a failure needs a feature of the problem: a stretching, or a parameter with a direction.

use galilei_core::domain::Stretch;
use galilei_core::{Kind, Named};

use super::inquiry::Inquiry;
use crate::judge::Cause;
use crate::scheme::cases::Case;

/// Takes each away in turn.
pub(super) fn needed_feature(inquiry: &mut Inquiry) -> Option<Cause> {
    let (case, transform) = (&inquiry.drawn.original.case, &inquiry.drawn.transform);
    let even = case.domain.resized(|spans| {
        spans.iter_mut().for_each(|s| s.stretch = s.stretch.map(|_| Stretch::default()))
    });
    let without = [
        (case.on(even), "on equal cells", Cause::Stretching),
        (
            Case { parameters: undirected(inquiry), ..case.clone() },
            "when no parameter has a direction",
            Cause::AssumedDirection,
        ),
    ];
    for (plainer, when, cause) in without {
        if plainer != *case && inquiry.read(&plainer, transform.clone()).is_exact() {
            inquiry.note(format!("the defect vanishes {when}"));
            return Some(cause);
        }
    }
    None
}

/// Vectors are zero, and a tensor is the least of its diagonal times the identity.
fn undirected(inquiry: &Inquiry) -> Named<f64> {
    let (table, mut values) = (
        &inquiry.solver.declared.equation.parameters,
        inquiry.drawn.original.case.parameters.clone(),
    );
    let diagonal = table.iter().filter(|p| matches!(p.kind, Kind::Tensor(a, b) if a == b));
    let least = diagonal.map(|p| values[&p.name]).fold(f64::INFINITY, f64::min);
    for parameter in table {
        match parameter.kind {
            Kind::Tensor(a, b) if a == b => values[&parameter.name] = least,
            Kind::Vector(_) | Kind::Axial(_) | Kind::Tensor(..) => values[&parameter.name] = 0.0,
            _ => {}
        }
    }
    values
}
