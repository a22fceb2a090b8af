//! A whole check: saved cases, then original runs, then each symmetry.

use galilei_core::text::printable;
use galilei_core::{Equation, Scheme};

use super::FirstRun;
use super::outcome::outcome;
use super::replay::still_failing;
use super::unreached::add_unreached_lines;
use crate::judge::{Judged, Observer, Outcome, Stop, findings, select};
use crate::scheme::calling::Solver;
use crate::scheme::declared::validate;
use crate::scheme::saved::store;
use crate::settings::{CheckError, Settings};

const EMPTY_SHARD: &str =
    "this shard has no symmetry to check: there are more shards than symmetries";

pub(crate) fn run_check(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
    observer: Observer,
) -> Result<Outcome, CheckError> {
    let mut solver = Solver::new(equation, scheme, settings);
    validate(&solver.declared, settings)?;
    let selection = select(&solver)?;
    let mut notes = Vec::new();
    let mut saved = store::load_all(settings, &mut notes)?;
    // In a matrix, the other configurations run the other cases.
    saved.retain(|(_, case)| {
        settings.matrix.is_empty() || settings.configuration.includes(case.configuration())
    });
    if selection.shard.is_empty() {
        return Ok(outcome(
            &solver,
            Judged { notes: vec![EMPTY_SHARD.into()], ..Judged::default() },
        ));
    }
    let first_run = match solver.prepare().and_then(|()| FirstRun::new(&mut solver)) {
        Err(CheckError::CannotRun { error, .. }) if !settings.matrix.is_empty() => {
            return Ok(outcome(&solver, Judged::unrun(&selection, settings, &Stop::Failed(error))));
        }
        first_run => first_run?,
    };
    // Saved cases are judged in full, and take no calls from the trials of a quick check.
    let in_full = Settings { quick: false, ..settings.clone() };
    let replaying = solver.with_settings(&in_full);
    let still_failing = solver
        .budget
        .besides(|| still_failing(&replaying, &saved, &selection.shard, &mut notes))?;
    let originals = first_run.run_the_others(&mut solver)?;

    let mut judged = findings(&solver, &originals, &selection, observer)?;
    for finding in &mut judged.findings {
        // A fresh counterexample is shown before a saved one, so that a seed always reads the same.
        if let (Some(folder), Some(found)) = (&settings.counterexamples, &finding.counterexample) {
            match store::save(folder, found) {
                Ok(path) => finding.saved = Some(path),
                Err(why) => {
                    notes.push(printable(&format!("a counterexample was not saved: {why}")))
                }
            }
        } else if let Some(old) = still_failing.iter().find(|old| old.symmetry == finding.symmetry)
            && (settings.shrinks(old.symmetry) || !finding.is_refuted())
        {
            *finding = old.clone();
        }
    }
    for old in &still_failing {
        if judged.left_out.iter().any(|left| left.symmetry == old.symmetry) {
            judged.left_out.retain(|left| left.symmetry != old.symmetry);
            judged.findings.insert(
                judged.findings.partition_point(|other| other.symmetry < old.symmetry),
                old.clone(),
            );
        }
    }
    let all_hold = judged.findings.iter().all(|finding| finding.holds);
    judged.notes.splice(..0, notes);
    judged.notes.extend(super::notes::notes(&solver, &originals, all_hold));
    let mut outcome = outcome(&solver, judged);
    if all_hold && settings.locate {
        add_unreached_lines(&solver, &mut outcome);
    }
    Ok(outcome)
}
