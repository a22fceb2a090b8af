//! Running saved counterexamples again.

use std::path::PathBuf;
use std::sync::Arc;

use galilei_core::{Claim, Equation, Symmetry, Verdict};

use crate::baseline::Baseline;
use crate::compare::Trial;
use crate::judge::{Judge, Subject};
use crate::lab::{Lab, Own, Stop};
use crate::plan::transforms::Plan;
use crate::rest::{blindness, triviality};
use crate::screen::{OUT_OF_TIME, Screen};
use crate::shrink::is_numerical;
use crate::support::printable;
use crate::{CheckError, Counterexample, Finding};

/// For each symmetry, the first saved case that still fails. Those that do not suit get a note.
pub(crate) fn relapses(
    lab: &Lab,
    saved: &[(PathBuf, Counterexample)],
    symmetries: &[Symmetry],
    notes: &mut Vec<String>,
) -> Result<Vec<Finding>, CheckError> {
    let mut relapses: Vec<Finding> = Vec::new();
    for (path, saved) in saved.iter().filter(|(_, saved)| symmetries.contains(&saved.symmetry)) {
        let claim = lab.settings.claim(saved.symmetry);
        // A case that was shrunk to show inexactness is too small to say what refinement does, and
        // one from double precision may be out of the range of single.
        let strict = |claim: Claim| claim.weakest_verdict() < Verdict::Convergent;
        let applies =
            saved.precision == lab.settings.precision && (strict(claim) || !strict(saved.claim));
        if !applies || relapses.iter().any(|found| found.symmetry == saved.symmetry) {
            continue;
        }
        match judge_saved(lab, saved, claim) {
            Ok(finding) if finding.holds => {}
            Ok(finding) => relapses.push(Finding { saved: Some(path.clone()), ..finding }),
            Err(CheckError::Invalid(why)) => {
                notes.push(printable(&format!("{} was not run: {why}", path.display())))
            }
            Err(error) => return Err(error),
        }
    }
    Ok(relapses)
}

/// Judges a saved case alone. It is `Invalid` if it does not suit this check.
pub(crate) fn judge_saved(
    lab: &Lab,
    saved: &Counterexample,
    claim: Claim,
) -> Result<Finding, CheckError> {
    let unsuited = |why: &str| Err(CheckError::Invalid(why.into()));
    let table = |equation: &Equation| -> Vec<_> {
        equation.quantities().map(|q| (q.name.clone(), q.dimension, q.kind)).collect()
    };
    let theirs = saved.equation();
    if (&theirs.name, theirs.dimensions, table(theirs))
        != (&lab.equation.name, lab.equation.dimensions, table(lab.equation))
    {
        return unsuited("it was saved for another equation");
    }
    let mut case = saved.case.clone();
    for own in lab.own.iter().filter(|own| saved.case.parameters.get(&own.name).is_none()) {
        case.parameters.set(&own.name, own.range[0]);
    }
    let problem = lab.problem(&case);
    if !(lab.admits(&problem) && lab.admits(&lab.pose(&saved.transform, Own::Kept, &problem))) {
        return unsuited("it is outside the solver's limits or its step rule");
    }
    let undecided = |reason: String| Ok(Finding::undecided(saved.symmetry, claim, Some(reason)));
    let base = match Baseline::probed(lab, case.clone()) {
        Ok(base) => Arc::new(base),
        Err(Stop::OutOfTime) => return undecided(OUT_OF_TIME.into()),
        Err(Stop::Failed(error)) if is_numerical(&error) => {
            return undecided(format!("the solver failed at rest: {error}"));
        }
        Err(Stop::Failed(error)) => {
            return Err(CheckError::CannotRun { case: case.to_string(), error });
        }
    };
    if let Some(reason) =
        blindness(lab, &base).or_else(|| triviality(lab, std::slice::from_ref(&base)))
    {
        return undecided(reason);
    }
    let trials = vec![Trial { base, transform: saved.transform.clone(), own: Own::Kept }];
    let screen = Screen::of(lab, &trials, Own::Kept);
    let plan = Plan { trials, limited_by: None };
    Ok(Judge { lab, bases: &[], doubt: None, shrinks: false }.decide(Subject {
        symmetry: saved.symmetry,
        claim,
        plan,
        screen,
    }))
}
