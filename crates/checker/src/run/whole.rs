//! A whole check: saved cases, then runs at rest, then each symmetry.

use galilei_core::text::printable;
use galilei_core::{Equation, Scheme, Symmetry};

use super::checking::Checking;
use super::saved::still_failing;
use crate::explain::shrink;
use crate::measure::{FirstRun, RunsAtRest, in_parallel};
use crate::results::{Finding, Outcome, store};
use crate::settings::{CheckError, Precision, Settings, selected_symmetries};
use crate::verdict::{Screen, decide};

const EMPTY_SHARD: &str =
    "this shard has no symmetry to check: there are more shards than symmetries";
const FEW_DIGITS: &str = "the solver keeps fewer digits than double precision has. If it works in \
    single precision, say so with `--precision f32` (in Rust, `.precision(Precision::F32)`). If \
    not, print its results with 17 digits";
const OWN_STEPS: &str = "the solver chooses its own steps, so the step at which frames part cannot \
    be found, and refinement does not control its error in time";

pub(crate) fn run(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
) -> Result<Outcome, CheckError> {
    let mut checking = Checking::new(equation, scheme, settings);
    let symmetries = selected_symmetries(&checking.solver.declared, settings)?;
    let saved = match &settings.counterexamples {
        Some(folder) => store::load(folder, settings.name())?,
        None => Vec::new(),
    };
    if symmetries.is_empty() {
        return Ok(checking.outcome(Vec::new(), vec![EMPTY_SHARD.into()]));
    }
    let mut first_run = FirstRun::new(&checking.solver, settings)?;
    if checking.solver.learn_parameters() {
        first_run = FirstRun::new(&checking.solver, settings)?;
    }
    let mut notes = Vec::new();
    let still_failing = still_failing(&checking, &saved, &symmetries, &mut notes)?;
    let at_rest = first_run.run_the_others(&checking.solver, settings)?;

    let mut findings = check_each(&checking, &at_rest, &symmetries)?;
    for finding in &mut findings {
        // A fresh counterexample is shown before a saved one, so that a seed always reads the same.
        if let (Some(folder), Some(found)) = (&settings.counterexamples, &finding.counterexample) {
            match store::save(folder, found) {
                Ok(path) => finding.saved = Some(path),
                Err(why) => {
                    notes.push(printable(&format!("a counterexample was not saved: {why}")))
                }
            }
        } else if let Some(old) = still_failing.iter().find(|old| old.symmetry == finding.symmetry)
        {
            *finding = old.clone();
        }
    }
    notes.extend(at_rest.notes.iter().cloned());
    let fails = findings.iter().any(|finding| !finding.holds);
    if fails && settings.precision == Precision::F64 && at_rest.keep_few_digits() {
        notes.push(FEW_DIGITS.into());
    }
    if settings.limits.own_steps {
        notes.push(OWN_STEPS.into());
    }
    Ok(checking.outcome(findings, notes))
}

fn check_each(
    checking: &Checking,
    at_rest: &RunsAtRest,
    selected: &[Symmetry],
) -> Result<Vec<Finding>, CheckError> {
    let Checking { solver, settings } = checking;
    let finding = |screen: &Screen| {
        let claim = settings.claim(screen.symmetry);
        checking.finding(&decide(solver, screen, claim, at_rest.doubt.as_deref()), shrink)
    };
    // `composite` is made of what is exact, so it needs every screen, selected or not.
    let has_composite = selected.contains(&Symmetry::Composite);
    let mut simple =
        if has_composite { solver.declared.equation.symmetries() } else { selected.to_vec() };
    simple.retain(|&symmetry| symmetry != Symmetry::Composite);
    let results = in_parallel(settings.jobs, &simple, |&symmetry| {
        let screen = Screen::drawn(solver, &at_rest.runs, symmetry, &[]);
        (screen.is_exact(), selected.contains(&symmetry).then(|| finding(&screen)))
    })?;

    let (mut exact, mut findings) = (Vec::new(), Vec::new());
    for (symmetry, (is_exact, finding)) in simple.into_iter().zip(results) {
        if is_exact {
            exact.push(symmetry);
        }
        findings.extend(finding);
    }
    if has_composite {
        findings.push(finding(&Screen::drawn(solver, &at_rest.runs, Symmetry::Composite, &exact)));
    }
    Ok(findings)
}
