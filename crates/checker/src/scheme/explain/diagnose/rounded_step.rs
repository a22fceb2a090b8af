//! Whether a solver in double precision rounds its time step to single precision. It then covers
//! another duration than it was asked to, which a boost or a new unit of time shows.

use super::inquiry::Inquiry;
use super::shifts::{SINGLE_ROUNDING, power_of_two_below};
use crate::scheme::cases::Case;

/// Single precision loses a change of a power of two by the first share, and keeps one by the second.
const LOST_IN_A_SINGLE: f64 = 1e-8;
const KEPT_IN_A_SINGLE: f64 = 1e-6;

pub(super) fn rounds_its_step(inquiry: &mut Inquiry) -> bool {
    let trial = inquiry.small;
    let is_faint = inquiry.found.is_some_and(|found| {
        let would_show = found.threshold < LOST_IN_A_SINGLE * inquiry.drawn.original.change();
        would_show && found.defect() < SINGLE_ROUNDING
    });
    if !is_faint {
        return false;
    }
    let case = &trial.original.case;
    let duration = case.steps as f64 * power_of_two_below(case.duration / case.steps as f64);
    let mut result = |longer_by: f64| {
        let case = Case { duration: duration * (1.0 + longer_by), ..case.clone() };
        let altered = inquiry.alter(trial, &case, trial.transform.clone())?;
        Some(altered.original.run.state.fields.clone())
    };
    let Some(plain) = result(0.0) else { return false };
    let is_rounded = result(LOST_IN_A_SINGLE).is_some_and(|fields| fields == plain)
        && result(KEPT_IN_A_SINGLE).is_some_and(|fields| fields != plain);
    if is_rounded {
        inquiry.note(format!(
            "steps that are longer by {LOST_IN_A_SINGLE:e} of themselves change no bit of the result, and longer by {KEPT_IN_A_SINGLE:e} they do"
        ));
    }
    is_rounded
}
