//! Traces the solver in both frames of a failure, to name the functions in which they part.

use galilei_checker::Transform;
use galilei_checker::judge::{SchemeParameters, Subject, Trial};
use galilei_core::tracing::{Likeness, Located, NOT_TRACEABLE, printable_lines};
use galilei_tracer::Ends;

use super::{CaseSolver, ShortCase};
use crate::case::{Case, Field};
use crate::running::{Effort, set_effort};

/// `tolerance` is below the defect.
pub(super) fn locate(solver: &CaseSolver, trial: &Trial<ShortCase>, tolerance: f64) -> Located {
    let (frame, likeness) = traceable(&trial.transform).ok_or(NOT_TRACEABLE)?;
    let original = solver.problem(&trial.original.case);
    let other = solver
        .posed(&original, &frame, SchemeParameters::Kept)
        .map_err(|_| "the case cannot be put in a frame that can be traced")?;
    let mut cases = [original.case, other.case];
    cases.iter_mut().for_each(|case| set_effort(case, Effort::FULL));
    printable_lines(galilei_tracer::locate(&likeness, tolerance, |frame, gate| {
        let case = &cases[frame];
        let fields = solver
            .runner
            .run_through(gate, case, solver.steps)
            .map_err(|error| error.to_string())?;
        let inputs =
            [numbers_in(&case.fields, case), case.mesh.points.as_flattened().into()].concat();
        Ok(Ends { inputs, outputs: numbers_in(&fields, case) })
    }))
}

/// A frame like this one, in which a sound solver rounds as it does in the original frame.
fn traceable(frame: &Transform) -> Option<(Transform, Likeness)> {
    match frame {
        Transform::Units(factors) => {
            let farther = |fours: f64| fours.abs().ceil().copysign(fours) as i32;
            let exact = factors.map(|factor| 4.0_f64.powi(farther(factor.log(4.0))));
            Some((Transform::Units(exact), Likeness::Rescaled))
        }
        Transform::Turn { .. } => None,
        _ => {
            use galilei_checker::Symmetry::{Reflection, Renumbering, Rotation};
            let has_twins = frame.symmetry() != Renumbering;
            [Reflection, Renumbering, Rotation]
                .contains(&frame.symmetry())
                .then(|| (frame.clone(), Likeness::Renumbered { has_twins }))
        }
    }
}

fn numbers_in(fields: &[Field], case: &Case) -> Vec<f64> {
    let arrays = fields.iter().filter_map(|field| field.in_cells(case.mesh.cells).ok());
    arrays.flat_map(|array| array.values).collect()
}
