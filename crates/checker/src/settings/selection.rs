//! Validates the settings, and finds the symmetries that they select.

use galilei_core::{Claim, Symmetry};

use super::{CheckError, Declared, Settings};

/// Those of this shard, which may be none.
pub(crate) fn selected_symmetries(
    declared: &Declared,
    settings: &Settings,
) -> Result<Vec<Symmetry>, CheckError> {
    let equation = declared.equation;
    equation.validate(&declared.scheme_parameters)?;
    settings.limits.validate(declared.quantities())?;
    for &symmetry in settings.only.iter().flatten() {
        equation.require(symmetry)?;
    }
    for &(symmetry, claim) in &settings.claims {
        equation.require(symmetry)?;
        validate_claim(symmetry, claim).map_err(CheckError::Invalid)?;
    }
    validate_numbers(settings).map_err(CheckError::Invalid)?;

    let mut symmetries = equation.symmetries();
    if let Some(only) = &settings.only {
        symmetries.retain(|symmetry| only.contains(symmetry));
    }
    if symmetries.is_empty() {
        return Err(CheckError::Invalid("no symmetry is selected".into()));
    }
    let [index, count] = settings.shard.unwrap_or([1, 1]);
    Ok(symmetries.into_iter().skip(index - 1).step_by(count).collect())
}

fn validate_claim(symmetry: Symmetry, claim: Claim) -> Result<(), String> {
    let always_rounds = matches!(
        symmetry,
        Symmetry::TimeShift | Symmetry::SpaceShift | Symmetry::Boost | Symmetry::Composite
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
    if let Some([index, count]) = settings.shard
        && !(1..=count).contains(&index)
    {
        return Err(format!("there is no shard {index} of {count}: shards count from 1"));
    }
    Ok(())
}
