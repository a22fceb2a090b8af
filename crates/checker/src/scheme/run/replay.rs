//! Running saved counterexamples again.

use std::path::PathBuf;
use std::sync::Arc;

use galilei_core::text::printable;
use galilei_core::{Equation, Problem, Scheme, Symmetry, Transform};

use super::notes::on_noise;
use super::outcome::outcome;
use crate::judge::{
    AnyCase, Decision, Finding, Judged, OriginalRun, Outcome, SchemeParameters, Screen, Stop,
    Subject, Trial, coverage, decide, explained, is_numerical, select, why_too_noisy, why_trivial,
};
use crate::scheme::calling::{Solver, calibrate};
use crate::scheme::cases::Case;
use crate::scheme::declared::{Declared, validate};
use crate::scheme::saved::Counterexample;
use crate::settings::{CheckError, Settings, needs_refinement};

/// Describing a saved case may cost as much as this many runs of it, or this many cells times
/// steps, which is less than any whole check.
const DESCRIBING_RUNS: f64 = 60.0;
const DESCRIBING_WORK: f64 = 1e5;

pub(crate) fn replay(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
    saved: &Counterexample,
) -> Result<Outcome, CheckError> {
    let settings = as_saved(settings, saved);
    let mut solver = Solver::new(equation, scheme, &settings);
    validate(&solver.declared, &settings)?;
    select(&solver)?;
    let case = suited_case(&solver.declared, saved)?;
    solver.prepare()?;
    let original = calibrate(&mut solver, case.clone());
    let mut finding = check_saved(&solver, saved, &case, original)?;
    finding.configuration = settings.configuration.clone();
    solver.budget.require_a_sound_machine()?;
    let notes = on_noise(&solver).into_iter().chain(solver.budget.note_on_repeats()).collect();
    Ok(outcome(&solver, Judged { findings: vec![finding], left_out: Vec::new(), notes }))
}

/// The solver is not called. One that iterates is sent its declared tolerance.
pub(crate) fn frames_of(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
    saved: &Counterexample,
) -> Result<[Problem; 2], CheckError> {
    let settings = as_saved(settings, saved);
    let solver = Solver::new(equation, scheme, &settings);
    validate(&solver.declared, &settings)?;
    let original = suited_case(&solver.declared, saved)?.problem(equation);
    let other = solver.declared.pose(&saved.transform, SchemeParameters::Kept, &original);
    Ok([original, other].map(|mut problem| {
        solver.complete(&mut problem, settings.solver_tolerance);
        scheme.passed_on(&problem).unwrap_or(problem)
    }))
}

/// With what the case was found under.
fn as_saved(settings: &Settings, saved: &Counterexample) -> Settings {
    let mut settings = Settings {
        precision: saved.precision,
        tolerance: saved.tolerance,
        solver_tolerance: saved.solver_tolerance.or(settings.solver_tolerance),
        quick: false,
        configuration: settings.matrix.filled_in(saved.configuration()),
        grids: saved.grids.clone(),
        limits: saved.limits.clone(),
        variants: if saved.variants.is_empty() { &settings.variants } else { &saved.variants }
            .clone(),
        ..settings.clone()
    };
    let claim = settings.stated_claim(saved.symmetry).unwrap_or(saved.claim);
    settings.claims.push((saved.symmetry, claim));
    settings
}

/// For each symmetry, the first saved case that still fails. Those that do not suit get a note.
pub(super) fn still_failing(
    solver: &Solver,
    saved: &[(PathBuf, Counterexample)],
    symmetries: &[Symmetry],
    notes: &mut Vec<String>,
) -> Result<Vec<Finding>, CheckError> {
    let mut failing: Vec<Finding> = Vec::new();

    for (path, saved) in saved {
        let has_failed = failing.iter().any(|found| found.symmetry == saved.symmetry);
        if has_failed || !symmetries.contains(&saved.symmetry) {
            continue;
        }
        let checked = applies(solver.settings, saved)
            .and_then(|()| suited_case(&solver.declared, saved))
            .and_then(|case| {
                check_saved(solver, saved, &case, OriginalRun::probed(solver, case.clone()))
            });
        match checked {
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
fn applies(settings: &Settings, saved: &Counterexample) -> Result<(), CheckError> {
    let claim = settings.claim(saved.symmetry);
    let why = if saved.precision != settings.precision {
        format!("it was saved in the precision {}", saved.precision)
    } else if !settings.configuration.includes(saved.configuration()) {
        format!("it was saved with {}", saved.configuration().in_words())
    } else if needs_refinement(claim) && !needs_refinement(saved.claim) {
        format!(
            "it was saved under the claim `{}`, and is too small to test `{claim}`",
            saved.claim
        )
    } else {
        return Ok(());
    };
    Err(CheckError::Invalid(why))
}

/// Checks a saved case alone, from its original run.
fn check_saved(
    solver: &Solver,
    saved: &Counterexample,
    case: &Case,
    original: Result<OriginalRun<Case>, Stop>,
) -> Result<Finding, CheckError> {
    let claim = solver.settings.claim(saved.symmetry);
    let inconclusive =
        |why| Ok(Finding::new(&Decision::<Case>::inconclusive(saved.symmetry, claim, Some(why))));
    let original = match original {
        Ok(original) => Arc::new(original),
        Err(Stop::Failed(error)) if !is_numerical(&error) => {
            return Err(CheckError::CannotRun { case: case.to_string(), error });
        }
        Err(stop) => return inconclusive(stop.in_the_original_frame()),
    };
    let trivial = || why_trivial(solver, std::slice::from_ref(&original));
    if let Some(why) = why_too_noisy(solver, &original).or_else(trivial) {
        return inconclusive(why);
    }
    let fields = coverage(solver, std::slice::from_ref(&original));
    let screen = Screen::of_one(solver, Trial::new(original, saved.transform.clone()));
    let work = DESCRIBING_WORK.max(DESCRIBING_RUNS * case.work());
    let describing = solver.allowed(if needs_refinement(claim) { f64::INFINITY } else { work });
    let decision = decide(solver, &describing, &screen, claim, None);
    let mut finding = Finding::new(&decision);
    finding.cover(&fields);
    match decision.witness.clone() {
        Some(already_small) => {
            explained(&describing, &decision, finding, already_small, Some(&screen))
        }
        None => Ok(finding),
    }
}

/// The saved case, with any parameters that the scheme has gained since. It is `Invalid` if it does
/// not suit this check.
fn suited_case(declared: &Declared, saved: &Counterexample) -> Result<Case, CheckError> {
    let unsuited = |why: &str| Err(CheckError::Invalid(why.into()));
    if !declared.is_within_unit_range(&saved.transform) {
        return unsuited("it is outside the range of units");
    }
    if let Transform::Variant { option, usual, value } = &saved.transform
        && !declared.variants.others().any(|other| other == (option, value, usual))
    {
        return unsuited("its variant is not declared");
    }
    if !is_same_equation(saved.equation(), declared.equation) {
        return unsuited("it was saved for another equation");
    }
    let mut case = Case { block: declared.limits.block, ..saved.case.clone() };
    for parameter in &declared.scheme_parameters {
        if case.parameters.get(&parameter.name).is_none() {
            case.parameters.set(&parameter.name, parameter.range[0]);
        }
    }
    let problem = case.problem(declared.equation);
    if !declared.admits_both(&saved.transform, SchemeParameters::Kept, &problem) {
        return unsuited("it is outside the solver's limits, grids or step rule");
    }
    Ok(case)
}

/// Ranges and step rules may differ.
fn is_same_equation(first: &Equation, second: &Equation) -> bool {
    let table = |equation: &Equation| -> Vec<_> {
        equation.quantities().map(|q| (q.name.clone(), q.dimension, q.kind, q.role)).collect()
    };
    first.name == second.name
        && first.dimensions == second.dimensions
        && first.is_steady == second.is_steady
        && table(first) == table(second)
}
