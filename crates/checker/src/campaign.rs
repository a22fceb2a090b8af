//! A whole check: saved cases, then runs at rest, then each symmetry.

use galilei_core::{Claim, Equation, Scheme, Symmetry};
use rayon::prelude::*;

use crate::judge::{Judge, Subject};
use crate::lab::{Lab, Own};
use crate::plan::transforms::plan;
use crate::replay::{judge_saved, relapses};
use crate::rest::Rest;
use crate::screen::Screen;
use crate::settings::Settings;
use crate::support::printable;
use crate::{CheckError, Counterexample, Finding, Outcome, store};

pub(crate) fn run(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
) -> Result<Outcome, CheckError> {
    let mut lab = Lab::new(equation, scheme, settings);
    let symmetries = selection(&lab)?;
    let saved = match &settings.counterexamples {
        Some(folder) => store::load(folder, settings.name())?,
        None => Vec::new(),
    };
    if symmetries.is_empty() {
        return Ok(outcome(
            &lab,
            Vec::new(),
            vec![
                "this shard has no symmetry to check: there are more shards than symmetries".into(),
            ],
        ));
    }
    let mut notes = Vec::new();
    let mut opening = Rest::open(&lab)?;
    if lab.learn_parameters() {
        opening = Rest::open(&lab)?;
    }
    let relapses = relapses(&lab, &saved, &symmetries, &mut notes)?;
    let rest = opening.finish(&lab)?;
    let mut findings = judge_all(&lab, &rest, &symmetries)?;
    for finding in &mut findings {
        // A fresh counterexample is shown before a saved one, so that a seed always reads the same.
        if let (Some(folder), Some(found)) = (&settings.counterexamples, &finding.counterexample) {
            match store::save(folder, found) {
                Ok(path) => finding.saved = Some(path),
                Err(error) => {
                    notes.push(printable(&format!("a counterexample was not saved: {error}")))
                }
            }
        } else if let Some(relapse) = relapses.iter().find(|old| old.symmetry == finding.symmetry) {
            *finding = relapse.clone();
        }
    }
    notes.extend(rest.notes(&lab, findings.iter().all(|finding| finding.holds)));
    Ok(outcome(&lab, findings, notes))
}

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
    let lab = Lab::new(equation, scheme, &settings);
    selection(&lab)?;
    let finding =
        judge_saved(&lab, saved, settings.stated_claim(saved.symmetry).unwrap_or(saved.claim))?;
    Ok(outcome(&lab, vec![finding], Vec::new()))
}

fn outcome(lab: &Lab, findings: Vec<Finding>, notes: Vec<String>) -> Outcome {
    Outcome {
        scheme: lab.settings.name().into(),
        equation: printable(&lab.equation.name),
        dimensions: lab.equation.dimensions,
        precision: lab.settings.precision,
        seed: lab.settings.seed,
        solver_calls: lab.calls(),
        findings,
        notes,
    }
}

/// Validates the settings, and gives the symmetries that they select.
fn selection(lab: &Lab) -> Result<Vec<Symmetry>, CheckError> {
    let (equation, settings) = (lab.equation, lab.settings);
    let invalid = |problem: String| Err(CheckError::Invalid(problem));
    equation.validate(&lab.own)?;
    settings.limits.validate(equation.quantities().chain(&lab.own))?;
    settings.only.iter().flatten().try_for_each(|&symmetry| equation.require(symmetry))?;
    for &(symmetry, claim) in &settings.claims {
        equation.require(symmetry)?;
        let rounds = matches!(
            symmetry,
            Symmetry::TimeShift | Symmetry::SpaceShift | Symmetry::Boost | Symmetry::Composite
        );
        match claim {
            Claim::Bitwise if rounds => {
                return invalid(format!(
                    "`{symmetry}=bitwise` cannot be claimed: that transformation itself rounds. Claim `exact`"
                ));
            }
            Claim::ConvergentAt(order) if !(order.is_finite() && order > 0.0) => {
                return invalid(format!(
                    "the order claimed for {symmetry} is {order}; it must be above zero"
                ));
            }
            _ => {}
        }
    }
    if let Some(tolerance) = settings.tolerance.filter(|tolerance| !(0.0..1.0).contains(tolerance))
    {
        return invalid(format!("the tolerance is {tolerance}; it must be at least 0 and below 1"));
    }
    let [index, count] = settings.shard.unwrap_or([1, 1]);
    if !(1..=count).contains(&index) {
        return invalid(format!("there is no shard {index} of {count}: shards count from 1"));
    }
    let mut symmetries = equation.symmetries();
    symmetries.retain(|symmetry| settings.only.as_ref().is_none_or(|only| only.contains(symmetry)));
    if symmetries.is_empty() {
        return invalid("no symmetry is selected".into());
    }
    Ok(symmetries.into_iter().skip(index - 1).step_by(count).collect())
}

/// Maps on the check's threads, and keeps the order.
pub(crate) fn in_parallel<T: Sync, U: Send>(
    lab: &Lab,
    items: &[T],
    work: impl Fn(&T) -> U + Sync + Send,
) -> Result<Vec<U>, CheckError> {
    let jobs = lab.settings.jobs.min(items.len());
    if jobs <= 1 {
        return Ok(items.iter().map(work).collect());
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
    let pool =
        pool.map_err(|error| CheckError::Invalid(format!("cannot start {jobs} threads: {error}")))?;
    Ok(pool.install(|| items.par_iter().with_max_len(1).map(work).collect()))
}

fn judge_all(lab: &Lab, rest: &Rest, symmetries: &[Symmetry]) -> Result<Vec<Finding>, CheckError> {
    let screened = |symmetry: Symmetry, exact: &[Symmetry]| {
        let plan = plan(lab, &rest.bases, symmetry, exact);
        let screen =
            Screen::of(lab, &plan.trials, Own::Kept).widened(lab, symmetry, &rest.bases, Own::Kept);
        Subject { symmetry, claim: lab.settings.claim(symmetry), plan, screen }
    };
    let judge = Judge { lab, bases: &rest.bases, doubt: rest.doubt.as_deref(), shrinks: true };
    // `composite` is made of what is exact, so it needs every screen, selected or not.
    let composite = symmetries.contains(&Symmetry::Composite);
    let mut simple = if composite { lab.equation.symmetries() } else { symmetries.to_vec() };
    simple.retain(|&symmetry| symmetry != Symmetry::Composite);
    let results = in_parallel(lab, &simple, |&symmetry| {
        let subject = screened(symmetry, &[]);
        (subject.screen.is_exact(), symmetries.contains(&symmetry).then(|| judge.decide(subject)))
    })?;
    let exact: Vec<Symmetry> =
        simple.iter().zip(&results).filter(|(_, result)| result.0).map(|(&s, _)| s).collect();
    let mut findings: Vec<Finding> =
        results.into_iter().filter_map(|(_, finding)| finding).collect();
    findings.extend(composite.then(|| judge.decide(screened(Symmetry::Composite, &exact))));
    Ok(findings)
}
