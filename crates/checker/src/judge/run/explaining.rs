//! What a whole check and a replay share.

use galilei_core::text::printable;

use crate::explain::{Cause, diagnose, hints, locate};
use crate::measure::Solver;
use crate::results::{BothFrames, Counterexample, Finding, Outcome};
use crate::verdict::{Decision, Witness};

/// A finding that shows and records the small form of its witness. Only a root is diagnosed.
pub(super) fn explained(
    solver: &Solver,
    decision: &Decision,
    mut finding: Finding,
    small: Witness,
    is_a_root: bool,
) -> Finding {
    let Witness { trial, mut found, symptom } = small;
    if found.is_none() && !symptom.is_failure() {
        found = trial.compare(solver).ok();
    }
    // If there is no time left to compare it, the trial that was shown so far says more.
    if found.is_some() || symptom.is_failure() || finding.defect.is_none() {
        finding.show(&trial, found.as_ref());
    }
    finding.both_frames = found.and_then(|found| BothFrames::new(&solver.declared, &trial, &found));
    if is_a_root && let Some(witness) = &decision.witness {
        finding.diagnosis = diagnose(solver, decision.verdict, witness, &trial);
    }
    if let Some(diagnosis) = &mut finding.diagnosis {
        diagnosis.hints = hints(solver, decision, diagnosis.cause);
    }
    // A solver that stops has said where, and one that is not repeatable parts from itself.
    let is_repeatable = finding.diagnosis.as_ref().is_none_or(|d| d.cause != Cause::NotRepeatable);
    if solver.settings.locate && !symptom.is_failure() && is_repeatable {
        match locate(
            solver,
            decision.witness.as_ref().map_or(&trial, |witness| &witness.trial),
            &trial,
        ) {
            Ok(lines) => finding.source = lines,
            Err(why) => finding.why_no_source = Some(why),
        }
    }
    finding.counterexample =
        Some(Counterexample::new(&solver.declared, solver.settings, &trial, decision.claim));
    finding
}

pub(super) fn outcome(solver: &Solver, findings: Vec<Finding>, notes: Vec<String>) -> Outcome {
    let (equation, settings) = (solver.declared.equation, solver.settings);
    Outcome {
        scheme: settings.name().into(),
        equation: printable(&equation.name),
        dimensions: equation.dimensions,
        precision: settings.precision,
        seed: settings.seed,
        solver_calls: solver.calls(),
        findings,
        notes,
    }
}
