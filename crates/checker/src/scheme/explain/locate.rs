//! Has the solver trace a failing trial, to name the line at which the frames part.

use galilei_core::tracing::{Located, NOT_TRACEABLE, Tracing};

use crate::judge::{Stop, Subject, Trial, is_numerical};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, family};

const NO_DEFECT: &str = "no frame that can be traced shows the defect. To step through both frames, \
    write them out with `galilei replay --export`";

/// `small` is `drawn`, shrunk.
pub(crate) fn locate(solver: &Solver, drawn: &Trial<Case>, small: &Trial<Case>) -> Located {
    let (declared, family) = (&solver.declared, family(small.transform.symmetry()));
    let (transforms, likeness) =
        family.traceable(&small.transform, declared).ok_or(NOT_TRACEABLE)?;
    // The user has asked for these few calls, so they do not count towards describing the failure.
    let solver = solver.allowed(f64::INFINITY);
    // Constant fields and round numbers make values agree by chance, so the drawn data goes first.
    let Case { fields, potentials, end_values, parameters, .. } = drawn.original.case.clone();
    let varied = Case { fields, potentials, end_values, parameters, ..small.original.case.clone() };
    for case in [&varied, &small.original.case] {
        for transform in &transforms {
            let Some(trial) = small.altered(&solver, case.clone(), transform.clone()) else {
                continue;
            };
            let Some(tolerance) = tolerance(&solver, &trial) else { continue };
            let frames = [trial.original.problem.clone(), solver.other_problem(&trial)];
            return solver.locate(Tracing { frames, likeness, tolerance });
        }
    }
    Err(NO_DEFECT.into())
}

/// Nothing, if the trial has no defect.
fn tolerance(solver: &Solver, trial: &Trial<Case>) -> Option<f64> {
    match trial.compare(solver) {
        Ok(found) if !found.is_exact() => Some(found.half_way()),
        Err(Stop::Failed(error)) if is_numerical(&error) => {
            Some(solver.declared.arithmetic.epsilon.sqrt())
        }
        _ => None,
    }
}
