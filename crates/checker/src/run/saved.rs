//! Running saved counterexamples again.

use std::path::PathBuf;
use std::sync::Arc;

use galilei_core::text::printable;
use galilei_core::{Claim, Equation, Scheme, Symmetry, Verdict};

use super::checking::Checking;
use crate::cases::Case;
use crate::measure::{RunAtRest, Stop, Trial, is_numerical, why_too_noisy, why_trivial};
use crate::results::{Counterexample, Finding, Outcome};
use crate::settings::{CheckError, Declared, SchemeParameters, Settings, selected_symmetries};
use crate::verdict::{Decision, Screen, decide};

pub(crate) fn replay(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
    saved: &Counterexample,
) -> Result<Outcome, CheckError> {
    let settings = Settings {
        precision: saved.precision,
        tolerance: saved.tolerance,
        limits: saved.limits.clone(),
        ..settings.clone()
    };
    let checking = Checking::new(equation, scheme, &settings);
    selected_symmetries(&checking.solver.declared, &settings)?;
    let claim = settings.stated_claim(saved.symmetry).unwrap_or(saved.claim);
    let finding = check_saved(&checking, saved, claim)?;
    Ok(checking.outcome(vec![finding], Vec::new()))
}

/// For each symmetry, the first saved case that still fails. Those that do not suit get a note.
pub(super) fn still_failing(
    checking: &Checking,
    saved: &[(PathBuf, Counterexample)],
    symmetries: &[Symmetry],
    notes: &mut Vec<String>,
) -> Result<Vec<Finding>, CheckError> {
    let mut failing: Vec<Finding> = Vec::new();
    for (path, saved) in saved {
        let has_failed = failing.iter().any(|found| found.symmetry == saved.symmetry);
        if has_failed || !symmetries.contains(&saved.symmetry) || !applies(checking.settings, saved)
        {
            continue;
        }
        match check_saved(checking, saved, checking.settings.claim(saved.symmetry)) {
            Ok(finding) if finding.holds => {}
            Ok(finding) => failing.push(Finding { saved: Some(path.clone()), ..finding }),
            Err(CheckError::Invalid(why)) => {
                notes.push(printable(&format!("{} was not run: {why}", path.display())));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(failing)
}

/// A case that was shrunk to show inexactness is too small to say what refinement does, and one
/// from double precision may be out of the range of single.
fn applies(settings: &Settings, saved: &Counterexample) -> bool {
    let needs_refinement = |claim: Claim| claim.weakest_verdict() >= Verdict::Convergent;
    saved.precision == settings.precision
        && (needs_refinement(saved.claim) || !needs_refinement(settings.claim(saved.symmetry)))
}

/// Checks a saved case alone. It is `Invalid` if it does not suit this check.
fn check_saved(
    checking: &Checking,
    saved: &Counterexample,
    claim: Claim,
) -> Result<Finding, CheckError> {
    let solver = &checking.solver;
    let case =
        suited_case(&solver.declared, saved).map_err(|why| CheckError::Invalid(why.into()))?;
    let inconclusive =
        |why| Ok(Finding::new(&Decision::inconclusive(saved.symmetry, claim, Some(why))));
    let rest = match RunAtRest::probed(solver, case.clone()) {
        Ok(rest) => Arc::new(rest),
        Err(Stop::Failed(error)) if !is_numerical(&error) => {
            return Err(CheckError::CannotRun { case: case.to_string(), error });
        }
        Err(stop) => return inconclusive(stop.at_rest()),
    };
    let data_is_given = checking.settings.initial.is_some();
    let trivial = || why_trivial(solver, std::slice::from_ref(&rest), data_is_given);
    if let Some(why) = why_too_noisy(solver, &rest).or_else(trivial) {
        return inconclusive(why);
    }
    let screen = Screen::of_one(solver, Trial::new(rest, saved.transform.clone()));
    let decision = decide(solver, &screen, claim, None);
    Ok(checking.finding(&decision, |_, already_small| already_small.trial.clone()))
}

/// The saved case, with any parameters that the scheme has gained since.
fn suited_case(declared: &Declared, saved: &Counterexample) -> Result<Case, &'static str> {
    if !is_same_equation(saved.equation(), declared.equation) {
        return Err("it was saved for another equation");
    }
    let mut case = saved.case.clone();
    for parameter in &declared.scheme_parameters {
        if case.parameters.get(&parameter.name).is_none() {
            case.parameters.set(&parameter.name, parameter.range[0]);
        }
    }
    let problem = case.problem(declared.equation);
    if !declared.admits_both(&saved.transform, SchemeParameters::Kept, &problem) {
        return Err("it is outside the solver's limits or its step rule");
    }
    Ok(case)
}

/// Ranges and step rules may differ.
fn is_same_equation(first: &Equation, second: &Equation) -> bool {
    let table = |equation: &Equation| -> Vec<_> {
        equation.quantities().map(|q| (q.name.clone(), q.dimension, q.kind)).collect()
    };
    first.name == second.name
        && first.dimensions == second.dimensions
        && table(first) == table(second)
}
