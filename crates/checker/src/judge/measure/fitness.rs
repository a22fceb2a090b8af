//! Whether runs at rest are fit to judge a symmetry by.

use std::sync::Arc;

use galilei_core::Role;
use galilei_core::digits::small;
use galilei_core::extent::range;

use super::probe::disturbed;
use super::{MARGIN, MOST_ITERATION_ERROR, RunAtRest, Solver};

/// An undeclared single-precision solver changes the input that it hands back by less than this.
const SINGLE_ROUNDING: f64 = 1e-6;
/// A change of the data that any solver's result must show.
const NUDGE: f64 = 1e-3;

/// Says so if a run's round-off is high enough to hide a fault.
pub(crate) fn why_too_noisy(solver: &Solver, run: &RunAtRest) -> Option<String> {
    let iteration = run.iteration_bound(None);
    if iteration > MOST_ITERATION_ERROR {
        return Some(format!(
            "at the smallest tolerance that the solver follows, its iteration may leave an error of \
             {}, which could hide a fault\non {}",
            small(iteration),
            run.case
        ));
    }
    let noise = run.amplification * run.estimate_at_rest(&solver.declared);
    if run.amplification <= solver.declared.arithmetic.most_amplification
        || solver.settings.tolerance.is_some_and(|tolerance| noise <= tolerance)
    {
        return None;
    }
    let cause = if solver.run(&run.problem).is_ok_and(|again| again.state == run.run.state) {
        "The run is unstable or ill-conditioned"
    } else {
        "The solver gives different answers to the same request: look for random numbers, races, \
         or state kept between calls"
    };
    Some(format!(
        "changing the input in its last bit moves the result by {}, which could hide a fault. \
         {cause}\non {}",
        small(noise),
        run.case
    ))
}

/// Says so if the solver does nothing that a symmetry could test.
pub(crate) fn why_trivial(
    solver: &Solver,
    runs: &[Arc<RunAtRest>],
    data_is_given: bool,
) -> Option<String> {
    let first = runs.first()?;
    let what = if runs.iter().all(|run| returns_its_input(solver, run)) {
        if data_is_given {
            "returns this data unchanged, as it would a steady state"
        } else {
            "returns its input unchanged"
        }
    } else if runs.iter().all(|run| returns_a_constant(solver, run)) {
        "returns a constant"
    } else if ignores_the_data(solver, first) {
        "returns the same values whatever the initial data"
    } else {
        return None;
    };
    Some(format!("the solver {what}, so no symmetry is tested"))
}

/// What arithmetic and printing alone can do to the values.
fn rounding(solver: &Solver, run: &RunAtRest) -> f64 {
    let places = run.run.last_places.fields.iter().zip(&run.scales);
    let printing = places.map(|(place, scale)| place / scale).fold(0.0, f64::max);
    MARGIN * run.rounding(&solver.declared) + printing.min(NUDGE)
}

fn returns_its_input(solver: &Solver, run: &RunAtRest) -> bool {
    let is_exact = solver.iteration.is_none() && run.amplification == 0.0;
    let only_rounds = is_exact && run.change < SINGLE_ROUNDING;
    !run.mesh_moves && (run.change <= rounding(solver, run) || only_rounds)
}

fn returns_a_constant(solver: &Solver, run: &RunAtRest) -> bool {
    let round_off = rounding(solver, run);
    let mut fields = run.run.state.fields.iter().zip(&run.scales);
    let is_static = |name: &str| run.problem.static_fields.iter().any(|known| known == name);
    fields.all(|((name, values), scale)| is_static(name) || range(values) / scale <= round_off)
}

fn ignores_the_data(solver: &Solver, run: &RunAtRest) -> bool {
    let mut nudged = run.problem.clone();
    // The same change everywhere leaves a flow without divergence.
    let has_a_constraint =
        solver.declared.equation.fields.iter().any(|f| f.role == Role::DivergenceFree);
    nudged.fields = match has_a_constraint {
        true => run.problem.fields.map(|values| values.iter().map(|v| v * (1.0 - NUDGE)).collect()),
        false => disturbed(solver, &run.problem, NUDGE, 0).fields,
    };
    for name in &run.problem.static_fields {
        nudged.fields[name].clone_from(&run.problem.fields[name]);
    }
    solver.run(&nudged).is_ok_and(|other| other.state == run.run.state)
}
