//! Whether a shift fails through single precision, or through the use of t or x itself.

use galilei_core::Transform;
use galilei_core::digits::small;

use super::inquiry::Inquiry;
use crate::judge::Cause;
use crate::scheme::cases::Case;

/// A shift by this share of the run or of the domain is not round, and loses few digits.
const MODEST: f64 = 0.7;
/// Single precision leaves less than this under a modest shift.
const SINGLE_ROUNDING: f64 = 1e-5;

pub(super) fn clock(inquiry: &mut Inquiry) -> Cause {
    let Transform::TimeShift(shift) = inquiry.small.transform else { return Cause::AbsoluteTime };
    let mut case = inquiry.small.original.case.clone();
    let dt = power_of_two_below(case.duration / case.steps as f64);
    case.duration = dt * case.steps as f64;
    let shifts = [odd_multiple(shift, dt), MODEST * inquiry.drawn.original.case.duration];
    if is_single_precision(inquiry, &case, shifts.map(Transform::TimeShift), "times") {
        Cause::SinglePrecisionClock
    } else {
        Cause::AbsoluteTime
    }
}

pub(super) fn coordinates(inquiry: &mut Inquiry) -> Cause {
    let small = inquiry.small;
    let mut shift = small.transform.change().shift;
    let domain = small.original.case.domain.resized(|spans| {
        for (span, shift) in spans.iter_mut().zip(&mut shift) {
            let h = 2.0 * power_of_two_below(span.spacing());
            (span.origin, span.length) = (0.0, h * span.cells as f64);
            *shift = odd_multiple(*shift, h);
        }
    });
    let length = inquiry.drawn.original.case.domain.spans()[0].length;
    let modest = domain.per_axis(|_, _| MODEST * length);
    let shifts = [shift, modest].map(Transform::space_shift);
    if is_single_precision(inquiry, &small.original.case.on(domain), shifts, "positions") {
        Cause::SinglePrecisionCoordinate
    } else {
        Cause::AbsolutePosition
    }
}

/// Single precision shows no fault when every number is a short binary fraction, and only a faint
/// one under a modest shift.
fn is_single_precision(
    inquiry: &mut Inquiry,
    binary_case: &Case,
    [binary, modest]: [Transform; 2],
    what: &str,
) -> bool {
    if inquiry.read(binary_case, binary).is_exact() {
        inquiry.note(format!("the defect vanishes when all {what} are exact in single precision"));
        return true;
    }
    match inquiry.read(&inquiry.drawn.original.case, modest).size() {
        Some(size) if size > 0.0 && size < SINGLE_ROUNDING => {
            inquiry.note(format!(
                "under a modest shift the defect is {}, the size of rounding in single precision",
                small(size)
            ));
            true
        }
        _ => {
            inquiry.note(format!(
                "the defect does not behave like {what} rounded to single precision"
            ));
            false
        }
    }
}

fn power_of_two_below(value: f64) -> f64 {
    value.log2().floor().exp2()
}

/// An odd multiple of a unit near a value, which single precision holds exactly.
fn odd_multiple(value: f64, unit: f64) -> f64 {
    if value == 0.0 {
        return 0.0;
    }
    let pairs = (value.abs() / unit / 2.0).floor().min(1e5);
    (2.0 * pairs + 1.0).copysign(value) * unit
}
