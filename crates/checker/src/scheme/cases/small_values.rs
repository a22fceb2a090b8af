//! The change of units that makes the values of a problem small.

use galilei_core::extent::extent;

use galilei_core::{Factors, Kind, Problem, Transform};

use crate::judge::{SchemeParameters, SmallValues};
use crate::scheme::declared::Declared;

/// Thresholds for dry cells and vacuum go down to about 1e-15.
const SMALLEST: f64 = 1e-17;
/// The most decades that each try gives up, to come within the declared limits.
const RETREAT: f64 = 0.5;

/// The unit to shrink, and by how many decades the declarations let it be. It is one of the first
/// field that must stay positive, or else of the first field. Time is left alone, and so is the
/// length of anything but a grid, because solvers stall in such units.
pub(crate) fn towards_small_values(declared: &Declared, problem: &Problem) -> Option<SmallValues> {
    let evolving = || declared.equation.fields.iter().filter(|field| !field.role.is_given());
    let field = evolving().find(|field| field.kind == Kind::Positive).or(evolving().next())?;
    let serves = |unit: &&str| {
        field.dimension.power(unit) > 0.0
            && *unit != "time"
            && (*unit != "length" || declared.grids.layout.is_a_grid())
    };
    let unit = declared.equation.units(&[]).into_iter().rfind(serves)?;

    let direction = vec![(unit, 1)];
    let [low, high] = extent(problem.fields[&field.name].iter().copied());
    let to_the_smallest = (high.max(-low) / SMALLEST).log10() / field.dimension.power(unit);
    let steepest = declared.quantities().map(|q| q.dimension.power(unit).abs()).fold(1.0, f64::max);
    let mut decades = to_the_smallest.min(declared.arithmetic.small_value_decades / steepest);
    while decades > 0.0 {
        let frame = Transform::Units(Factors::along(10.0_f64.powf(-decades), &direction));
        if declared.admits_both(&frame, SchemeParameters::Kept, problem) {
            // Data of both signs is near zero somewhere at any size, so only positive data needs these.
            let powers = (1..=-SMALLEST.log10() as i32).filter(|_| low > 0.0);
            let to_a_power = |power: i32| {
                ((low * high).sqrt().log10() + f64::from(power)) / field.dimension.power(unit)
            };
            let at_round_numbers =
                powers.map(to_a_power).filter(|&decades| decades > 0.0).collect();
            return Some(SmallValues { direction, far: decades, at_round_numbers });
        }
        decades -= RETREAT;
    }
    None
}
