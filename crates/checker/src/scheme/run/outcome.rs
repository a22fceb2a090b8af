use galilei_core::text::printable;

use crate::judge::{Judged, Outcome};
use crate::scheme::calling::Solver;

pub(super) fn outcome(solver: &Solver, Judged { findings, left_out, notes }: Judged) -> Outcome {
    let (equation, settings) = (solver.declared.equation, solver.settings);
    Outcome {
        scheme: settings.name().into(),
        equation: printable(&equation.name),
        dimensions: equation.dimensions,
        precision: settings.precision,
        seed: settings.seed,
        solver_calls: solver.budget.calls(),
        findings,
        left_out,
        notes,
        advice: None,
        unreached: Vec::new(),
    }
}
