//! Why a shift fails: through single precision, the use of t or x itself, a seam or a grid.

use galilei_core::Transform;
use galilei_core::digits::small;

use super::inquiry::Inquiry;
use super::place::Parting;
use crate::judge::Cause;
use crate::scheme::cases::Case;

/// Shifts by these shares of the run or of the domain are not round, and lose few digits. One may
/// round a difference just as the original frame does, but seldom all.
const MODEST: [f64; 3] = [0.7, 1.3, 2.9];
/// Single precision leaves less than this under a modest shift.
pub(super) const SINGLE_ROUNDING: f64 = 1e-5;
/// Nor does it leave this much there, even in a difference of neighbouring positions.
const GROSS: f64 = 1e-3;

/// Far from a seam, what it does is below this share of its largest. A grid leaves a twentieth or more.
const KEEPS_TO_THE_SEAM: f64 = 0.01;

/// With fewer particles along an axis, each is a neighbour of the seam of one frame or the other.
const FEWEST_TO_LEAVE_A_SEAM: usize = 6;

pub(super) fn clock(inquiry: &mut Inquiry) -> Cause {
    let Transform::TimeShift(shift) = inquiry.small.transform else { return Cause::Unknown };
    let mut case = inquiry.small.original.case.clone();
    let dt = power_of_two_below(case.duration / case.steps as f64);
    case.duration = dt * case.steps as f64;
    let (binary, duration) =
        (Transform::TimeShift(odd_multiple(shift, dt)), inquiry.drawn.original.case.duration);
    let modest = MODEST.map(|share| Transform::TimeShift(share * duration));
    if is_single_precision(inquiry, &case, binary, modest, "times") {
        Cause::SinglePrecisionClock
    } else {
        inquiry.by_elimination(Cause::AbsoluteTime)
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
    let modest = MODEST.map(|share| Transform::space_shift(domain.per_axis(|_, _| share * length)));
    let (case, binary) = (small.original.case.on(domain), Transform::space_shift(shift));
    if is_single_precision(inquiry, &case, binary, modest, "positions") {
        Cause::SinglePrecisionCoordinate
    } else {
        inquiry.by_elimination(Cause::AbsolutePosition)
    }
}

/// A wrap spoils the particles near the seam of either frame. A grid of the solver's own spoils those
/// far from both as much.
pub(super) fn particles(inquiry: &mut Inquiry, parting: Option<&Parting>) -> Cause {
    let Some(Parting { trial, sizes, .. }) = parting else { return Cause::Unknown };
    let (domain, roll) = (&trial.original.case.domain, trial.transform.change().roll);
    if domain.spans().iter().any(|span| span.cells < FEWEST_TO_LEAVE_A_SEAM) {
        return Cause::Unknown;
    }
    let mut from_a_seam = vec![f64::INFINITY; sizes.len()];
    for (axis, span) in domain.spans().iter().enumerate().filter(|(axis, _)| roll[*axis] != 0) {
        for (distance, at) in from_a_seam.iter_mut().zip(domain.fractions(axis, &[])) {
            for at in [at, at + roll[axis] as f64 / span.cells as f64] {
                *distance = distance.min((at - at.round()).abs() * span.cells as f64);
            }
        }
    }
    let mut by_distance: Vec<_> = from_a_seam.into_iter().zip(sizes).collect();
    by_distance.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (near, far) = by_distance.split_at(by_distance.len() * 3 / 4);
    let [near, far] =
        [near, far].map(|part| part.iter().map(|(_, size)| **size).fold(0.0, f64::max));
    inquiry.note(format!(
        "the defect is {} in the quarter of the particles that are furthest from a seam, and {} in the rest",
        small(far), small(near)
    ));
    if far < KEEPS_TO_THE_SEAM * near { Cause::Seam } else { Cause::OwnGrid }
}

/// Single precision shows no fault when every number is a short binary fraction, and only a faint
/// one under a modest shift.
fn is_single_precision(
    inquiry: &mut Inquiry,
    binary_case: &Case,
    binary: Transform,
    modest: [Transform; 3],
    what: &str,
) -> bool {
    let mut sizes =
        modest.into_iter().map(|shift| inquiry.read(&inquiry.drawn.original.case, shift).size());
    let size = sizes.find(|&size| size != Some(0.0)).unwrap_or(Some(0.0));
    // Round numbers can hide another fault too, as when they put the edges of bins together. But
    // only rounding also leaves a faint defect under any modest shift.
    if size.is_none_or(|size| size > 0.0 && size < GROSS)
        && inquiry.read(binary_case, binary).is_exact()
    {
        inquiry.note(format!("the defect vanishes when all {what} are exact in single precision"));
        return true;
    }
    match size {
        Some(size) if size > 0.0 && size < SINGLE_ROUNDING => {
            inquiry.note(format!(
                "under a modest shift the defect is {}, the size of rounding in single precision",
                small(size)
            ));
            true
        }
        None => false,
        Some(_) => {
            inquiry.note(format!(
                "the defect does not behave like {what} rounded to single precision"
            ));
            false
        }
    }
}

pub(super) fn power_of_two_below(value: f64) -> f64 {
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
