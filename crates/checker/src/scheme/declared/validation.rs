//! Whether the settings make sense for a scheme and its equation.

use galilei_core::{Claim, Kind, Problem, Quantity, Symmetry};

use super::Declared;
use crate::settings::{CheckError, FIXED_VALUE, Settings};

/// Smaller factors than this would test next to nothing.
const LEAST_UNIT_RANGE: f64 = 1.1;
/// The original run of every case is kept in memory.
const MOST_CASES: usize = 100_000;

pub(crate) fn validate(declared: &Declared, settings: &Settings) -> Result<(), CheckError> {
    let equation = declared.equation;
    equation.validate(&declared.scheme_parameters)?;
    settings.limits.validate(declared.quantities())?;
    settings.variants.validate().map_err(CheckError::Invalid)?;
    settings.grids.validate(equation).map_err(CheckError::Invalid)?;
    if !settings.grids.layout.is_a_grid()
        && (settings.initial.is_some() || settings.limits.has_sizes())
    {
        return Err(CheckError::Invalid(
            "`initial`, `sizes` and `block` are for grids, and not for a mesh or particles".into(),
        ));
    }
    validate_fixed_value(declared).map_err(CheckError::Invalid)?;
    for &symmetry in settings.only.iter().flatten() {
        declared.require(symmetry)?;
    }
    for &(symmetry, claim) in &settings.claims {
        // The file that `init` writes spells out a default, which asks for nothing.
        if claim == symmetry.default_claim() && Symmetry::ALL.contains(&symmetry) {
            equation.require(symmetry)?;
        } else {
            declared.require(symmetry)?;
        }
        validate_claim(symmetry, claim).map_err(CheckError::Invalid)?;
    }
    validate_numbers(settings).map_err(CheckError::Invalid)
}

fn validate_fixed_value(declared: &Declared) -> Result<(), String> {
    let Some([_, high]) = declared.limits.range_of(FIXED_VALUE) else { return Ok(()) };
    let is_held_above_zero =
        |field: &&Quantity| field.kind == Kind::Positive && !field.role.is_given();
    match declared.equation.fields.iter().find(is_held_above_zero) {
        Some(field) if high <= 0.0 => Err(format!(
            "`{}` must stay above zero, but the limit `{FIXED_VALUE}` is at most {high}",
            field.name
        )),
        _ => Ok(()),
    }
}

fn validate_claim(symmetry: Symmetry, claim: Claim) -> Result<(), String> {
    let always_rounds = matches!(
        symmetry,
        Symmetry::TimeShift
            | Symmetry::SpaceShift
            | Symmetry::Boost
            | Symmetry::Composite
            | Symmetry::Offset
            | Symmetry::TimeInversion
    );
    match claim {
        Claim::Bitwise if always_rounds => Err(format!(
            "`{symmetry}=bitwise` cannot be claimed: that transformation itself rounds. Claim \
             `exact`"
        )),
        Claim::ConvergentAt(order) if !(order.is_finite() && order > 0.0) => {
            Err(format!("the order claimed for {symmetry} is {order}; it must be above zero"))
        }
        _ => Ok(()),
    }
}

fn validate_numbers(settings: &Settings) -> Result<(), String> {
    if let Some(tolerance) = settings.tolerance
        && !(0.0..1.0).contains(&tolerance)
    {
        return Err(format!("the tolerance is {tolerance}; it must be at least 0 and below 1"));
    }
    if let Some(tolerance) = settings.solver_tolerance
        && !(tolerance > 0.0 && tolerance < 1.0)
    {
        return Err(format!(
            "the solver's tolerance is {tolerance}; it must be above 0 and below 1"
        ));
    }
    if let Some(range) = settings.unit_range
        && !(range.is_finite() && range >= LEAST_UNIT_RANGE)
    {
        return Err(format!(
            "the range of units is {range}; give the largest factor, {LEAST_UNIT_RANGE} or more, \
             such as 1e3"
        ));
    }
    for (flag, count, most) in
        [("cases", settings.cases, MOST_CASES), ("steps", settings.steps, Problem::MOST_STEPS)]
    {
        if let Some(count) = count.filter(|count| !(1..=most).contains(count)) {
            return Err(format!("`--{flag}` is {count}; it must be from 1 to {most}"));
        }
    }
    if let Some([index, count]) = settings.shard
        && !(1..=count).contains(&index)
    {
        return Err(format!("there is no shard {index} of {count}: shards count from 1"));
    }
    Ok(())
}
