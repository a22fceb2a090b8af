//! The first calls of a check, which find what sorts of noise the solver has.

use galilei_core::{Problem, Solution, State};

use super::iteration::Iteration;
use super::printing::Printing;
use super::probe::disturbed;
use super::{MARGIN, RunAtRest, Solver, Stop};
use crate::cases::Case;

/// A state, with the reply that it came from.
type Reply = (State, Option<Solution>);

/// Runs a case at rest, and records in the solver the digits that it prints and the tolerances
/// that it follows.
pub(crate) fn calibrate(solver: &mut Solver, case: Case) -> Result<RunAtRest, Stop> {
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
    solver.printing = Printing::detect(&solver.field_names(), &printed);
    let read = |(state, reply): Reply| solver.read(state, reply.as_ref(), tightest);
    let mut runs: Vec<_> = replies.into_iter().map(read).collect();
    let mut rest = RunAtRest::of(solver, case, problem, runs.remove(runs.len() - 1), None);
    rest.take_in_probe(solver, &read(probed));

    if let Some(iteration) = &mut iteration {
        let round_off = MARGIN * rest.estimate_at_rest(&solver.declared);
        for (&tolerance, run) in iteration.tolerances.iter().zip(&runs) {
            let distance = rest.distance_beyond_digits(&rest.run, run);
            if distance > round_off || !iteration.is_followed {
                iteration.looser = tolerance;
                iteration.error_each_step = distance / rest.case.steps as f64;
                iteration.is_followed = distance > round_off;
            }
        }
        rest.iteration_error = iteration.error_each_step;
    }
    solver.iteration = iteration;
    Ok(rest)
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
