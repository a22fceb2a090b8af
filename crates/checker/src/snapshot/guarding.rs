//! A check whose claims are those of a snapshot.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use galilei_core::text::printable;
use galilei_core::{Choice, Named, Symmetry, Verdict};

use super::accepting::accept;

use super::file::Snapshot;
use super::held::Held;
use super::record::Record;
use crate::judge::{Finding, Observer, Outcome, Progress, Rescaling};
use crate::matrix::{Checkable, check_each_configuration};
use crate::settings::{CheckError, Settings};

/// Under `cargo test` and pytest, this accepts without an edit of the test.
const ACCEPT: &str = "GALILEI_ACCEPT";

/// Checks a solver, with any matrix and any snapshot that the settings have.
pub fn check_as_asked<C: Checkable>(
    solver: &C,
    settings: &Settings,
    observer: Observer,
) -> Result<Outcome, C::Error> {
    let invalid = |why: String| Err(CheckError::Invalid(printable(&why)).into());
    let Some(path) = &settings.snapshot else {
        return match settings.accepts {
            true => invalid("`--accept` needs a file to write: name it with `--snapshot`".into()),
            false => with_any_matrix(solver, settings, observer),
        };
    };
    let accepts = settings.accepts || std::env::var_os(ACCEPT).is_some_and(|value| value == "1");
    let snapshot = Snapshot::load(path)?;
    if snapshot.results.is_empty() && !accepts {
        return invalid(format!(
            "there is no snapshot in {}. Write it with `--accept`, or with {ACCEPT}=1 in the environment",
            path.display()
        ));
    }
    let guarded = Guarded { solver, path, snapshot, accepted: Mutex::default() };
    let mut outcome =
        with_any_matrix(&guarded, &Settings { accepts, ..settings.clone() }, observer)?;
    let is_partial = settings.only.is_some() || settings.shard.is_some() || settings.quick;
    outcome.notes.extend(guarded.note_on_the_unchecked(&outcome).filter(|_| !is_partial));
    if accepts {
        let records = guarded.accepted.into_inner().unwrap_or_else(PoisonError::into_inner);
        outcome.notes.push(accept(path, &outcome.equation, records)?);
    }
    Ok(outcome)
}

fn with_any_matrix<C: Checkable>(
    solver: &C,
    settings: &Settings,
    observer: Observer,
) -> Result<Outcome, C::Error> {
    settings.matrix.validate(&settings.variants).map_err(CheckError::Invalid)?;
    match settings.matrix.is_empty() {
        true => solver.check(settings, observer),
        false => check_each_configuration(solver, settings, observer),
    }
}

struct Guarded<'a, C> {
    solver: &'a C,
    path: &'a Path,
    snapshot: Snapshot,
    accepted: Mutex<Vec<Record>>,
}

impl<C: Checkable> Checkable for Guarded<'_, C> {
    type Error = C::Error;

    fn check(&self, asked: &Settings, observer: Observer) -> Result<Outcome, C::Error> {
        let (records, started) = (self.snapshot.of(&asked.configuration), Instant::now());
        let settings = with_its_claims(asked, &records);
        // What is known early has not been held to the snapshot yet.
        let observer = &|progress: Progress| {
            if !matches!(progress, Progress::Known(_)) {
                observer(progress);
            }
        };
        let mut outcome = self.solver.check(&settings, observer)?;
        self.require_its_equation(&outcome)?;
        let old = |symmetry| records.iter().copied().find(|record| record.symmetry == symmetry);
        let mut results: Vec<_> = outcome
            .findings
            .drain(..)
            .map(|finding| (Record::of(&finding, &settings), finding))
            .collect();

        // A defect can be held closely only to that of the same case, so those cases are run too.
        let own_cases = |(_, finding): &(Record, Finding)| {
            let old = old(finding.symmetry)
                .filter(|_| asked.stated_claim(finding.symmetry).is_none() && !finding.refused)?;
            let (seed, quick) = (old.trials.as_ref()?.seed, old.quick);
            let is_too_dear = asked.quick && !quick;
            let is_superseded = asked.accepts && quick && !asked.quick;
            let has_failed_anyway = finding.is_refuted()
                && old.verdict <= settings.claim(old.symmetry).weakest_verdict();
            ((seed, quick) != (asked.seed, asked.quick)
                && !(is_too_dear || is_superseded || has_failed_anyway))
                .then_some((seed, quick))
        };
        for (seed, quick) in results.iter().filter_map(own_cases).collect::<BTreeSet<_>>() {
            let is_wanted = |result: &(Record, Finding)| own_cases(result) == Some((seed, quick));
            // The rescalings choose some trials of the others.
            let only = results
                .iter()
                .filter(|result| is_wanted(result) || Rescaling::of(result.1.symmetry).is_some());
            let only = Some(only.map(|(record, _)| record.symmetry).collect());
            let time_budget =
                asked.time_budget.map(|budget| budget.saturating_sub(started.elapsed()));
            let settings =
                Settings { seed, quick, only, time_budget, shard: None, ..settings.clone() };
            let again = self.solver.check(&settings, observer)?;
            outcome.solver_calls += again.solver_calls;
            for result in results.iter_mut().filter(|result| is_wanted(result)) {
                if let Some(finding) = again.finding(result.1.symmetry) {
                    *result = (Record::of(finding, &settings), finding.clone());
                }
            }
        }

        let has_a_verdict = results.iter().any(|(new, _)| !new.is_open());
        for (new, finding) in results {
            let held = Held { old: old(new.symmetry), new, asked, has_a_verdict };
            if asked.accepts {
                self.accepted
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .extend(held.to_accept(&finding));
            }
            held.report(finding, &mut outcome);
        }
        Ok(outcome)
    }

    fn saved(&self) -> Vec<(String, Named<Choice>)> {
        self.solver.saved()
    }
}

/// An exact result is claimed. One with a defect is measured as a plain check measures it, and judged
/// afterwards; its failure is accepted, and so is not shrunk or saved.
fn with_its_claims(asked: &Settings, records: &[&Record]) -> Settings {
    let mut settings = asked.clone();
    let exact =
        records.iter().filter(|record| record.verdict <= Verdict::SemiInvariant && !asked.accepts);
    settings.recorded_claims = exact.map(|record| (record.symmetry, record.claim())).collect();
    let is_accepted = |symmetry: Symmetry| {
        let weakest = settings.claim(symmetry).weakest_verdict();
        let fails = |record: &&Record| {
            record.symmetry == symmetry && record.trials.is_some() && record.verdict > weakest
        };
        asked.stated_claim(symmetry).is_none() && (asked.accepts || records.iter().any(fails))
    };
    let shrunk =
        Symmetry::every().filter(|&symmetry| asked.shrinks(symmetry) && !is_accepted(symmetry));
    Settings { shrunk: Some(shrunk.collect()), ..settings.clone() }
}

impl<C> Guarded<'_, C> {
    fn require_its_equation(&self, outcome: &Outcome) -> Result<(), CheckError> {
        let (recorded, file) = (&self.snapshot.equation, self.path.display());
        if self.snapshot.results.is_empty() || *recorded == outcome.equation {
            return Ok(());
        }
        Err(CheckError::Invalid(printable(&format!(
            "the snapshot {file} is of `{recorded}`, and this check is of `{}`. Give each check a file of its own",
            outcome.equation
        ))))
    }

    fn note_on_the_unchecked(&self, outcome: &Outcome) -> Option<String> {
        let rows = outcome.rows();
        let was_checked = |record: &&Record| {
            let mut rows = rows.iter().filter(|row| record.is_about(&row.configuration));
            record.is_open() || rows.any(|row| row.finding(record.symmetry).is_some())
        };
        let unchecked: Vec<_> =
            self.snapshot.results.iter().filter(|record| !was_checked(record)).collect();
        let (count, first) = (unchecked.len(), unchecked.first()?.subject());
        Some(format!(
            "{count} of the snapshot's results had no verdict in this check, such as {first}. They stay in the file until their lines are deleted"
        ))
    }
}
