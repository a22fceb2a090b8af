//! Declarations that would explain a failure, if the solver is sound and only lacks them.

use crate::cases::family;
use crate::measure::Solver;
use crate::verdict::{Decision, Symptom};

/// An iteration that is stopped early leaves defects below this.
const ITERATION_ERROR: f64 = 1e-3;

const ITERATES: &str = "if the solver iterates, the error of its iteration: declare that with \
    `--solver-tolerance`, and read `tolerance` from each request";
const IGNORES_TOLERANCE: &str = "the error of an iteration that does not read `tolerance` from the \
    request: a smaller one did not change the result";

pub(crate) fn hints(solver: &Solver, decision: &Decision) -> Vec<String> {
    let Some(witness) = &decision.witness else { return Vec::new() };
    let mut hints = Vec::new();
    let stays = match (witness.symptom, decision.limit) {
        (Symptom::Persists(_), Some(limit)) => limit.value,
        (Symptom::Inexact, _) => {
            decision.trials.iter().map(|trial| trial.defect).fold(0.0, f64::max)
        }
        _ => f64::INFINITY,
    };
    let is_truncation =
        family(decision.symmetry).shows_truncation_error() && decision.order.is_some();
    if witness.found.is_some() && stays < ITERATION_ERROR && !is_truncation {
        match &solver.iteration {
            None => hints.push(ITERATES.into()),
            Some(iteration) if !iteration.is_followed => hints.push(IGNORES_TOLERANCE.into()),
            Some(_) => {}
        }
    }
    hints
}
