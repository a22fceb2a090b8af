//! Has the solver trace a failing trial, to name the line at which the frames part.

use galilei_core::tracing::{Located, Tracing};

use crate::cases::family;
use crate::measure::{Solver, Stop, Trial, is_numerical};

const NOT_TRACEABLE: &str = "under this symmetry even sound lines give other numbers, so none can be \
    blamed. Step through both frames of the saved case";
const NO_DEFECT: &str = "no frame that can be traced shows the defect. Step through both frames of \
    the saved case";

pub(crate) fn locate(solver: &Solver, small: &Trial) -> Located {
    let (declared, family) = (&solver.declared, family(small.transform.symmetry()));
    let (transforms, likeness) =
        family.traceable(&small.transform, declared).ok_or(NOT_TRACEABLE)?;
    // The user has asked for these few calls, so they do not count towards describing the failure.
    let solver = solver.allowed(f64::INFINITY);
    for transform in transforms {
        let Some(trial) = small.variant(&solver, small.rest.case.clone(), transform) else {
            continue;
        };
        let tolerance = match trial.compare(&solver) {
            // Half way, in digits, from the noise to the fault.
            Ok(found) if !found.is_exact() => (found.threshold * found.defect().min(1.0)).sqrt(),
            Err(Stop::Failed(error)) if is_numerical(&error) => declared.arithmetic.epsilon.sqrt(),
            _ => continue,
        };
        let frames = [trial.rest.problem.clone(), trial.posed(declared)];
        return solver.locate(Tracing { frames, likeness, tolerance });
    }
    Err(NO_DEFECT.into())
}
