//! What a failure does when only a part of its transformation is made, or a slightly different one.

use galilei_core::digits::small;
use galilei_core::{Shuffle, Transform};

use super::axes::AS_LARGE;
use super::inquiry::Inquiry;
use crate::judge::{Cause, Refinable};

/// A defect that is proportional to a change, or to a higher power of it, falls below this share
/// when the change is halved. One that is rounding, or has nothing to do with the change, does not.
const FALLS_WHEN_HALVED: f64 = 0.75;

/// A fault of one point may stay hidden in one order, but seldom in this many.
const FRESH_ORDERS: u64 = 3;

/// Whether only the product fails, and none of its factors.
pub(super) fn product(inquiry: &mut Inquiry) -> Cause {
    let (case, Transform::Composite(factors)) =
        (&inquiry.small.original.case, &inquiry.small.transform)
    else {
        return Cause::Unknown;
    };
    for factor in factors {
        match inquiry.read(case, factor.clone()).size() {
            Some(0.0) => {}
            Some(_) => {
                inquiry.note(format!("on this case its factor {factor} fails alone too"));
                return Cause::Unknown;
            }
            None => return Cause::Unknown,
        }
    }
    inquiry.note("each of its factors is exact alone");
    Cause::Combination
}

/// Which things matter when they alone are put in a fresh order.
pub(super) fn order(inquiry: &mut Inquiry) -> Cause {
    let Some(Shuffle { seed, of, .. }) = inquiry.drawn.transform.change().shuffle else {
        return Cause::Unknown;
    };
    let case = &inquiry.drawn.original.case;
    for (seed, &alone) in
        (1..=FRESH_ORDERS).flat_map(|more| of.iter().map(move |alone| (seed + more, alone)))
    {
        let fresh = Transform::Renumbering(Shuffle::new(seed, [alone]));
        if inquiry.read(case, fresh.clone()).size().is_some_and(|size| size > 0.0) {
            inquiry.note(format!("it fails in a fresh order too: {fresh}"));
            return Cause::Numbering;
        }
    }
    Cause::Unknown
}

/// Whether the defect follows the size of an offset.
pub(super) fn offset(inquiry: &mut Inquiry) -> Cause {
    let (case, amounts) = (&inquiry.small.original.case, inquiry.small.transform.change().offsets);
    let [whole, tenth] = [1.0, 0.1].map(|share| {
        inquiry.read(case, Transform::Offset(amounts.map(|amount| share * amount))).size()
    });
    let (Some(whole), Some(tenth)) = (whole, tenth) else { return Cause::Unknown };
    inquiry.note(format!(
        "with a tenth of the offset the defect goes from {} to {}",
        in_words(whole),
        in_words(tenth)
    ));
    if tenth == whole { Cause::Unknown } else { Cause::AbsoluteValue }
}

/// Whether a time inversion's defect comes from the steps, or stays without them.
pub(super) fn time_inversion(inquiry: &mut Inquiry) -> Cause {
    let (case, transform) = (&inquiry.drawn.original.case, &inquiry.drawn.transform);
    let [long, short] = [1, 2]
        .map(|times| inquiry.read(&case.in_steps(times * case.steps), transform.clone()).size());
    let (Some(long), Some(short)) = (long, short) else { return Cause::Unknown };
    let source = if short < FALLS_WHEN_HALVED * long {
        "the steps"
    } else {
        "something other than the steps"
    };
    inquiry.note(format!(
        "with steps half as long the defect goes from {} to {}, so it comes from {source}",
        in_words(long),
        in_words(short)
    ));
    Cause::TimeInversion
}

/// Whether a mirror fails for the direction that it turns, or only because it moves the cells.
/// `parts_inside` says that the frames were seen to part away from the seam and the boundaries.
pub(super) fn mirror(inquiry: &mut Inquiry, parts_inside: bool) -> Cause {
    let (case, mirror) = (&inquiry.small.original.case, &inquiry.small.transform);
    let to_its_place =
        case.domain.per_axis(|axis, span| match *mirror == Transform::Reflection(axis) {
            true => -2.0 * span.origin - span.length,
            false => 0.0,
        });
    if to_its_place != [0.0; 3] {
        let shifted = inquiry.read(case, Transform::space_shift(to_its_place)).size();
        if let Some(shifted) = shifted.filter(|&size| size > 0.0)
            && inquiry
                .read(case, mirror.clone())
                .size()
                .is_some_and(|own| shifted >= AS_LARGE * own)
        {
            inquiry.note(format!(
                "a shift to the place of the mirror image fails too, with {}",
                in_words(shifted)
            ));
            return Cause::AbsolutePosition;
        }
    }
    let block = case.block.unwrap_or(1) as i64;
    let roll = case.domain.per_axis(|_, span| block * i64::from(span.can_slide()));
    let rolls_exactly = roll != [0; 3]
        && case.domain.is_a_grid()
        && inquiry.read(case, Transform::cell_shift(roll)).is_exact();
    if rolls_exactly {
        let unit = if case.block.is_some() { "block" } else { "cell" };
        inquiry.note(format!(
            "a roll by one {unit} is exact, so it is the direction that matters and not the place"
        ));
    }
    if rolls_exactly || parts_inside {
        inquiry.by_elimination(Cause::OneSided)
    } else {
        Cause::Unknown
    }
}

pub(super) fn in_words(defect: f64) -> String {
    if defect.is_finite() { small(defect) } else { "a failure".into() }
}
