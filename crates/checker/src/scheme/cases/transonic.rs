//! Makes a case cross Mach 1 both ways, within the declared ranges.

use galilei_core::extent::extent;
use galilei_core::{Kind, Quantity, Role};

use super::ranges::usable_range;
use super::{Case, Profile};
use crate::scheme::declared::Declared;

/// The flow reaches this many times the fastest wave, if its range allows. More would leave a coarse
/// grid little pressure beside the error in the kinetic energy.
const TOP_MACH: f64 = 1.4;
/// What slows the waves lies this far into its range, and varies by this much, in whole ranges.
const INTO_THE_RANGE: f64 = 0.1;
const VARIATION: f64 = 0.08;

/// Leaves a case as it is if the equation has no waves that a velocity field could outrun.
pub(super) fn make_transonic(declared: &Declared, case: &mut Case) {
    let equation = declared.equation;
    let is_a_flow = |field: &&Quantity| {
        field.axis().is_some_and(|axis| axis < equation.dimensions) && field.role == Role::Ordinary
    };
    let Some(powers) = equation.step_rule.waves().next() else { return };
    if !equation.fields.iter().any(|field| is_a_flow(&field)) {
        return;
    }

    for quantity in equation.quantities().filter(|quantity| quantity.kind == Kind::Positive) {
        let Some(&power) = powers.get(&quantity.name) else { continue };
        let [low, high] = usable_range(declared, &quantity.name, quantity.range);
        let slow =
            low + (high - low) * if power > 0.0 { INTO_THE_RANGE } else { 1.0 - INTO_THE_RANGE };
        match case.fields.get(&quantity.name) {
            Some(_) => fit(
                case,
                &quantity.name,
                [-1.0, 1.0].map(|side| slow + side * VARIATION * (high - low)),
            ),
            None => case.parameters[&quantity.name] = slow,
        }
    }
    let fastest = TOP_MACH * equation.wave_speed(&case.problem(equation));
    for field in equation.fields.iter().filter(is_a_flow) {
        let [low, high] = usable_range(declared, &field.name, field.range);
        if low < 0.0 && high > 0.0 {
            fit(case, &field.name, [low.max(-fastest), high.min(fastest)]);
        }
    }
}

/// Stretches a field that varies so that it spans these values.
fn fit(case: &mut Case, field: &str, [low, high]: [f64; 2]) {
    let [least, most] = extent(case.fields[field].values(&case.domain, case.place_of(field)));
    if most <= least {
        return;
    }
    let (profile, factor) = (&mut case.fields[field], (high - low) / (most - least));
    profile.multiply(factor);
    if let Profile::Formula { mean, .. } = profile {
        *mean += low - factor * least;
    }
    for values in case.end_values.iter_mut().flatten() {
        values[field] = (low + factor * (values[field] - least)).clamp(low, high);
    }
}
