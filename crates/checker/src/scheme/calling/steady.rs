//! Whether a solver that is declared steady is so.

use galilei_core::Problem;
use galilei_core::extent::range;

use super::Solver;
use crate::judge::OriginalRun;
use crate::scheme::cases::Case;

/// An iteration with a tolerance that is not declared remembers less than this of its first guess.
const MOST_REMEMBERED: f64 = 0.01;

pub(crate) const UNSTEADY: &str = "the solver is declared steady, and is not";

/// The problem with all that a steady result may depend on changed by about this share.
pub(crate) fn with_other_givens(problem: &Problem, share: f64) -> Problem {
    let mut other = problem.clone();
    for name in &problem.static_fields {
        other.fields[name].iter_mut().for_each(|value| *value *= 1.0 - share);
    }
    // By another share, since a source and a conductivity that change alike change nothing.
    other.parameters.values_mut().for_each(|value| *value *= 1.0 - share / 3.0);
    other
        .ends_mut()
        .flat_map(|end| end.values.values_mut())
        .for_each(|value| *value *= 1.0 - share);
    other
}

/// Says so if the result follows the initial data or the duration. Only its mean may, where no end is fixed.
pub(crate) fn why_unsteady(solver: &Solver, run: &OriginalRun<Case>) -> Option<String> {
    let equation = solver.declared.equation;
    let unknowns =
        || equation.fields.iter().enumerate().filter(|(_, field)| !field.role.is_given());
    let mut halved = run.problem.clone();
    unknowns().for_each(|(_, field)| {
        halved.fields[&field.name].iter_mut().for_each(|value| *value /= 2.0)
    });
    if solver.declared.limits.range_of("duration").is_none() {
        halved.t1 -= run.case.duration / 2.0;
    }
    if !equation.is_steady || !solver.declared.admits(&halved) {
        return None;
    }
    let other = solver.solve(&halved).ok()?;
    let (_, field) = unknowns().find(|(index, field)| {
        let pairs = run.run.state.fields[&field.name].iter().zip(&other.state.fields[&field.name]);
        range(&pairs.map(|(a, b)| a - b).collect::<Vec<_>>()) > MOST_REMEMBERED * run.scales[*index]
    })?;
    Some(format!(
        "{UNSTEADY}: its `{}` depends on the initial data or the time. Either it has not converged, or it advances in time and `time-shift` and `boost` should be checked",
        field.name
    ))
}
