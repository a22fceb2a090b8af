//! Traces the solver in both frames of a failure, to name the functions in which they part.

use galilei_checker::Symmetry::{Reflection, Renumbering, Rotation};
use galilei_checker::Transform;
use galilei_checker::judge::{SchemeParameters, Subject, Trial};
use galilei_core::tracing::{Likeness, Located, NOT_TRACEABLE, printable_lines};
use galilei_tracer::{Ends, TOO_LONG};

use super::{CaseSolver, ShortCase};
use crate::case::{Case, Field};
use crate::running::{Effort, set_effort};

/// A trace is first made of this many steps, in which a term that uses the step before has acted.
const FIRST_STEPS: usize = 2;

/// `tolerance` is below the defect.
pub(super) fn locate(solver: &CaseSolver, trial: &Trial<ShortCase>, tolerance: f64) -> Located {
    let (frame, likeness) = traceable(&trial.transform).ok_or(NOT_TRACEABLE)?;
    let original = solver.problem(&trial.original.case);
    let other = solver
        .posed(&original, &frame, SchemeParameters::Kept)
        .map_err(|_| "the case cannot be put in a frame that can be traced")?;
    let mut cases = [original.case, other.case];
    let effort = if likeness == Likeness::Rescaled { Effort::FEW } else { Effort::FULL };
    cases.iter_mut().for_each(|case| set_effort(case, effort));
    let after = |steps: usize| {
        galilei_tracer::locate(&likeness, tolerance, |frame, gate| {
            let case = &cases[frame];
            let fields =
                solver.runner.run_through(gate, case, steps).map_err(|error| error.to_string())?;
            let inputs =
                [numbers_in(&case.fields, case), case.mesh.points.as_flattened().into()].concat();
            Ok(Ends { inputs, outputs: numbers_in(&fields, case) })
        })
    };
    printable_lines(match after(FIRST_STEPS) {
        Err(why) if solver.steps > FIRST_STEPS && why != TOO_LONG => after(solver.steps),
        located => located,
    })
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
