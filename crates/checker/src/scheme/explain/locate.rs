//! Has the solver trace a failing trial, to name the line at which the frames part.

use galilei_core::tracing::{Located, NOT_TRACEABLE, Tracing};

use crate::judge::{AnyCase, Refinable, Stop, Subject, Trial, is_numerical};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, family};

const NO_DEFECT: &str = "no frame that can be traced shows the defect. To step through both frames, \
    write them out with `galilei replay --export`";
const NO_RESULT: &str = "the solver fails in one frame, so there are no two results to compare. Its \
    own message may say where. To run it on that frame, write it out with `galilei replay --export`";

/// A grid of up to this many points, times its steps, is traced as it was drawn. More points show
/// better which lines are sound, and so few cost little.
const MOST_UNSHRUNK: usize = 64;

/// `small` is `drawn`, shrunk.
pub(crate) fn locate(solver: &Solver, drawn: &Trial<Case>, small: &Trial<Case>) -> Located {
    // The user has asked for these few calls, so they do not count towards describing the failure.
    let solver = solver.allowed(f64::INFINITY);
    let (as_drawn, shrunk) = (&drawn.original.case, &small.original.case);
    let short = as_drawn.cut_to(shrunk.steps.min(as_drawn.steps));
    if short.points() * short.steps.max(1) <= MOST_UNSHRUNK
        && let Ok(lines) = in_the_first_with_a_defect(&solver, drawn, &[&short])
    {
        return Ok(lines);
    }
    // Constant fields and round numbers make values agree by chance, so the drawn data goes first.
    let Case { fields, potentials, end_values, parameters, .. } = as_drawn.clone();
    let varied = Case { fields, potentials, end_values, parameters, ..shrunk.clone() };
    in_the_first_with_a_defect(&solver, small, &[&varied, shrunk])
}

/// Tries each case in the frames that can be traced, near that of `like`.
fn in_the_first_with_a_defect(solver: &Solver, like: &Trial<Case>, cases: &[&Case]) -> Located {
    let family = family(like.transform.symmetry());
    let (transforms, likeness) =
        family.traceable(&like.transform, &solver.declared).ok_or(NOT_TRACEABLE)?;
    let mut why_not = NO_DEFECT;
    for &case in cases {
        for transform in &transforms {
            let Some(trial) = like.altered(solver, case.clone(), transform.clone()) else {
                continue;
            };
            let tolerance = match trial.compare(solver) {
                Ok(found) if !found.is_exact() => found.half_way(),
                Err(Stop::Failed(error)) if is_numerical(&error) => {
                    solver.declared.arithmetic.epsilon.sqrt()
                }
                Err(Stop::Failed(_)) => {
                    why_not = NO_RESULT;
                    continue;
                }
                Ok(_) | Err(Stop::Skipped(_)) => continue,
            };
            let frames = [trial.original.problem.clone(), solver.other_problem(&trial)];
            return solver.locate(Tracing { frames, likeness, tolerance });
        }
    }
    Err(why_not.into())
}
