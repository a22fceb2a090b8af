//! Fixed decimals that are so many, as in `%.17f`, that only small values lose digits to them.

use galilei_core::{Factors, Problem, Solution, Transform};

use super::Digits;
use super::digits::{are_short, largest};
use crate::judge::{SchemeParameters, SmallValues};
use crate::scheme::cases::towards_small_values;
use crate::scheme::declared::Declared;

/// Values below this would show any fixed decimals that the original frame does not.
const SMALL: f64 = 0.1;
/// A double has 16 digits, so steps of this many decades cannot pass from all its digits to none.
const DECADES_EACH_TRY: f64 = 7.0;

pub(super) fn has_small_values(problem: &Problem) -> bool {
    problem.fields.values().any(|values| are_small(values))
}

fn are_small(values: &[f64]) -> bool {
    let size = largest(values);
    size > 0.0 && size < SMALL
}

/// Whether a reply to small values has lost digits.
pub(super) fn has_lost_digits(problem: &Problem, reply: &Solution) -> bool {
    let is_short = |(name, values): (&str, &Vec<f64>)| {
        problem.fields.get(name).is_some_and(|start| are_small(start)) && are_short(values)
    };
    reply.fields.iter().any(is_short)
}

/// Makes the values of a problem ever smaller, until a reply shows how many decimals are printed.
/// The reply that lost digits cannot say: it may be all zeros, from printing or from a flush to zero.
pub(super) fn find_far_decimals(
    declared: &Declared,
    problem: &Problem,
    reply_to: impl Fn(&Problem) -> Option<Solution>,
) -> Option<Digits> {
    let SmallValues { direction, far, .. } = towards_small_values(declared, problem)?;
    let mut decades = 0.0;
    while decades < far {
        decades = far.min(decades + DECADES_EACH_TRY);
        let frame = Transform::Units(Factors::along(10.0_f64.powf(-decades), &direction));
        let reply = reply_to(&declared.pose(&frame, SchemeParameters::Kept, problem))?;
        let mut of_each_field = reply.fields.values().filter_map(|values| Digits::detect(values));
        if let Some(digits) = of_each_field.find(|digits| !digits.are_all()) {
            return digits.decimals_alone();
        }
    }
    None
}
