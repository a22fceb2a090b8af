//! The first calls of a check, which find what sorts of noise the solver has.

use galilei_core::extent::largest_difference;
use galilei_core::{Problem, Solution, State};

use super::differencing::differences_positions;
use super::{Iteration, Printing, Singles, Solver, disturbed};
use crate::judge::{MARGIN, OriginalRun, Stop};
use crate::scheme::cases::Case;
use crate::settings::Precision;

/// A state, with the reply that it came from.
type Reply = (State, Option<Solution>);

/// Makes the original run of a case, and records in the solver the digits that it prints and the
/// tolerances that it follows.
pub(crate) fn calibrate(solver: &mut Solver, case: Case) -> Result<OriginalRun<Case>, Stop> {
    let problem = case.problem(solver.declared.equation);
    let arithmetic = solver.declared.arithmetic;
    let declared_tolerance = solver.settings.solver_tolerance;
    let mut iteration = declared_tolerance.map(|t| Iteration::new(t, arithmetic.least_tolerance));
    let mut replies = vec![solver.call(&problem, declared_tolerance, true)?];
    if let Some(iteration) = &mut iteration {
        tighten(solver, &problem, iteration, &mut replies)?;
    }
    let tightest = iteration.as_ref().map(Iteration::tightest);
    let probe = disturbed(solver, &problem, arithmetic.epsilon, 0);
    let probed = solver.call(&probe, tightest, true)?;

    let printed: Vec<_> = replies.iter().chain([&probed]).flat_map(|(_, reply)| reply).collect();
    let mut evolving = solver.field_names();
    evolving.retain(|&name| {
        solver.settings.precision == Precision::F64
            && replies[0].0.fields[name] != problem.fields[name]
    });
    solver.printing = Printing::detect(&solver.field_names(), &printed, &evolving);
    solver.calibrated_on = Some(problem.clone().into());
    if solver.printing.singles().is_some()
        && only_writes_singles(solver, &problem, &replies[replies.len() - 1].0, tightest)
    {
        solver.printing.singles.values_mut().for_each(|singles| *singles = Singles::Written);
    }
    solver.differences_positions =
        differences_positions(solver, &problem, &replies[replies.len() - 1].0, tightest);
    let read = |(state, reply): Reply| solver.read(state, reply.as_ref(), tightest, case.steps);
    let mut runs: Vec<_> = replies.into_iter().map(read).collect();
    let probed = read(probed);
    let mut original = OriginalRun::of(solver, case, problem, runs.remove(runs.len() - 1), None);
    original.take_in_probes(solver, &[probed]);

    if let Some(iteration) = &mut iteration {
        let round_off = MARGIN * original.own_estimate(solver);
        for (&tolerance, run) in iteration.tolerances.iter().zip(&runs) {
            let distance = original.distance_beyond_digits(&original.run, run);
            if distance > round_off || !iteration.is_followed {
                iteration.looser = tolerance;
                iteration.error_each_step = distance / original.case.steps as f64;
                iteration.is_followed = distance > round_off;
            }
        }
        original.iteration_error = iteration.error_each_step;
    }
    solver.iteration = iteration;
    Ok(original)
}

/// Rounds the data to single precision beforehand. A solver that would have done so itself gives the
/// same result, and one that computes in it differs by more than the last place.
fn only_writes_singles(
    solver: &Solver,
    problem: &Problem,
    state: &State,
    tolerance: Option<f64>,
) -> bool {
    let mut rounded = problem.clone();
    rounded.fields.values_mut().flatten().for_each(|value| *value = f64::from(*value as f32));
    if !solver.declared.admits(&rounded) {
        return false;
    }
    let Ok((other, _)) = solver.call(&rounded, tolerance, false) else { return false };
    let places_apart = |(name, _): (&str, _)| {
        largest_difference(&state.fields[name], &other.fields[name])
            / Singles::Written.last_place(&state.fields[name], 1)
    };
    let most = solver.printing.singles.iter().map(places_apart).fold(0.0, f64::max);
    most > 0.0 && most <= 1.0
}

/// Goes on to smaller tolerances for as long as the solver takes them.
fn tighten(
    solver: &Solver,
    problem: &Problem,
    iteration: &mut Iteration,
    replies: &mut Vec<Reply>,
) -> Result<(), Stop> {
    for &tolerance in &iteration.tolerances[1..] {
        match solver.call(problem, Some(tolerance), true) {
            Ok(reply) => replies.push(reply),
            Err(Stop::Failed(_)) => break,
            Err(skipped) => return Err(skipped),
        }
    }
    iteration.tolerances.truncate(replies.len());
    Ok(())
}
