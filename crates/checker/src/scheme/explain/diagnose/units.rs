//! Which unit a scheme depends on, and from what factor.

use galilei_core::digits::{brief, rounded, small};
use galilei_core::domain::Domain;
use galilei_core::extent::extent;
use galilei_core::frame::Direction;
use galilei_core::{Factors, Problem, Transform};

use super::inquiry::Inquiry;
use crate::judge::{Cause, Rescaling};

/// A defect that is already this share of its full size at a factor of 2 belongs to a main term.
const MAIN_TERM: f64 = 0.05;
/// A defect at this share of its full size nears it.
const NEARLY_FULL: f64 = 0.3;
/// These find a factor to a tenth of a decade.
const HALVINGS: usize = 7;

/// One way of rescaling, up or down.
#[derive(Clone, Copy)]
struct Ray<'a> {
    rescaling: Rescaling,
    direction: &'a Direction,
    /// The signed number of decades at its far end.
    reach: f64,
}

impl Ray<'_> {
    fn at(self, decades: f64) -> Transform {
        let factor = rounded(10.0_f64.powf(decades.copysign(self.reach)), 2);
        self.rescaling.by(Factors::along(factor, self.direction))
    }

    fn defect_at(self, inquiry: &mut Inquiry, decades: f64) -> f64 {
        inquiry.read(&inquiry.small.original.case, self.at(decades)).size().unwrap_or(0.0)
    }

    /// The decades at which the defect first passes a level.
    fn onset(self, inquiry: &mut Inquiry, level: f64) -> Option<f64> {
        let (mut below, mut above) = (0.0, self.reach.abs());
        for _ in 0..HALVINGS {
            let middle = (below + above) / 2.0;
            if self.defect_at(inquiry, middle) > level {
                above = middle;
            } else {
                below = middle;
            }
        }
        (!inquiry.has_skipped).then_some(above)
    }
}

pub(super) fn units(inquiry: &mut Inquiry, rescaling: Rescaling) -> Cause {
    let declared = &inquiry.solver.declared;
    let mut far_ends = Vec::new();
    let directions = rescaling.directions(declared);
    for direction in &directions {
        for sign in [-1.0, 1.0] {
            let reach = sign * Rescaling::decades(declared, direction);
            let ray = Ray { rescaling, direction, reach };
            far_ends.push((ray, ray.defect_at(inquiry, reach)));
        }
    }
    far_ends.retain(|(_, defect)| *defect > 0.0);
    if rescaling == Rescaling::Units && !far_ends.is_empty() {
        let mut names: Vec<&str> = far_ends.iter().map(|(ray, _)| ray.direction[0].0).collect();
        names.dedup();
        inquiry.note(format!("the result depends on the unit of {}", names.join(" and of ")));
    }
    // A defect as large as all that the run does has reached its full size.
    let whole = inquiry.small.original.change();
    let largest = far_ends.iter().rev().max_by(|a, b| a.1.min(whole).total_cmp(&b.1.min(whole)));
    // The evidence speaks of the frame that is shown, if that is along one of the rays.
    let shown = far_ends.iter().find(|(ray, _)| {
        let decades = Rescaling::decades_in(&inquiry.small.transform, ray.direction);
        decades.is_some_and(|decades| decades * ray.reach > 0.0)
    });
    let Some(&(mut ray, mut far)) = largest else { return Cause::Unknown };
    match shown {
        Some(&(shown, its)) if its.min(whole) >= NEARLY_FULL * far.min(whole) => {
            (ray, far) = (shown, its)
        }
        Some(_) => inquiry.note(format!(
            "further along from the frame shown the defect stays small; it grows from {} on",
            ray.at(2.0_f64.log10())
        )),
        None => {}
    }
    along(inquiry, ray, far, far.min(whole))
}

/// A main term shows at once, and a constant only once the numbers come near it.
fn along(inquiry: &mut Inquiry, ray: Ray, far: f64, full: f64) -> Cause {
    let doubling = 2.0_f64.log10();
    inquiry.has_skipped = false;
    let near = ray.defect_at(inquiry, doubling);
    if near > MAIN_TERM * full {
        let (defect, doubled) = (small(near.min(f64::MAX)), ray.at(doubling));
        inquiry.note(format!("it shows at once: the defect is {defect} at {doubled}"));
        return Cause::MixedDimensions;
    }
    if inquiry.has_skipped {
        return Cause::Unknown;
    }
    let start = (near == 0.0).then(|| ray.onset(inquiry, 0.0)).flatten();
    if let Some(start) = start {
        inquiry.note(format!("it starts at {}", values_in(inquiry, &ray.at(start))));
    }
    if far.is_finite()
        && let Some(grown) = ray.onset(inquiry, NEARLY_FULL * full)
        && start.is_none_or(|start| grown > start + 1.0)
    {
        inquiry.note(format!("it nears its full size at {}", values_in(inquiry, &ray.at(grown))));
    }
    Cause::HardCodedConstant
}

/// "length × 0.001, where |u| is 0.0002 to 0.001, …": all that the rescaling changes.
fn values_in(inquiry: &Inquiry, transform: &Transform) -> String {
    let (small, declared) = (inquiry.small, &inquiry.solver.declared);
    let original = &small.original.problem;
    let posed = declared.pose(transform, small.scheme_parameters, original);
    let two_digits = |value: f64| brief(rounded(value, 2));
    let mut sizes = Vec::new();
    for (name, values) in posed.fields.iter() {
        if *values != original.fields[name] {
            let [low, high] = extent(values.iter().map(|value| value.abs())).map(two_digits);
            let from = if low == high { String::new() } else { low + " to " };
            sizes.push(format!("|{name}| is {from}{high}"));
        }
    }
    for ((name, value), (_, before)) in numbers(&posed).into_iter().zip(numbers(original)) {
        if value != before {
            sizes.push(format!("{name} is {}", two_digits(value)));
        }
    }
    format!("{transform}, where {}", sizes.join(", "))
}

fn numbers(problem: &Problem) -> Vec<(&str, f64)> {
    let mut numbers: Vec<_> =
        problem.parameters.iter().map(|(name, &value)| (name, value)).collect();
    numbers.extend([("Δx", Domain::of(problem).spans()[0].spacing()), ("Δt", problem.dt())]);
    numbers
}
