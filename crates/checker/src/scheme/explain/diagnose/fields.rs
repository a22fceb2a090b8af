//! Why fields cannot be mixed with each other.

use galilei_core::Transform;

use super::inquiry::Inquiry;
use crate::judge::Cause;
use crate::scheme::cases::neighbouring_pairs;

/// Whether the solver keeps the phases that only exchange the two parts, or only their signs.
pub(super) fn phase(inquiry: &mut Inquiry) -> Cause {
    let case = &inquiry.drawn.original.case;
    let [quarter, half] =
        [90.0, 180.0].map(|degrees| inquiry.read(case, Transform::Phase(degrees)).size());
    let (Some(quarter), Some(half)) = (quarter, half) else { return Cause::Unknown };
    inquiry.note(match (quarter == 0.0, half == 0.0) {
        (true, _) => "a factor of i is exact, so the two parts are treated alike, but one by one",
        (false, true) => "a factor of −1 is exact and one of i is not, so the two parts are treated differently, or one term has ψ for its conjugate",
        (false, false) => "even a factor of −1 fails, so some term is not odd in the field",
    });
    Cause::PreferredPhase
}

/// Which of the fields cannot be exchanged with each other.
pub(super) fn exchange(inquiry: &mut Inquiry) -> Cause {
    if inquiry.drawn.transform == Transform::ExchangeAcross {
        // No point moves, so nothing but the formulas for the two components can differ.
        return Cause::UnequalAxes;
    }
    let (case, mut exact, mut failing) = (&inquiry.drawn.original.case, Vec::new(), Vec::new());
    for pair in neighbouring_pairs(&inquiry.solver.declared) {
        let alone = Transform::Exchange(vec![pair]);
        match inquiry.read(case, alone.clone()).size() {
            Some(0.0) => exact.push(alone.to_string()),
            Some(_) => failing.push(alone.to_string()),
            None => {}
        }
    }
    if failing.is_empty() {
        return Cause::Unknown;
    }
    let others = if exact.is_empty() {
        String::new()
    } else {
        format!("; it is exact for {}", exact.join(", "))
    };
    inquiry.note(format!("one pair at a time, it fails for {}{others}", failing.join(", ")));
    Cause::UnequalFields
}
