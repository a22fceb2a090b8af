//! Single runs that say whether a declaration is worth trying.

use galilei_core::extent::range;
use galilei_core::{Problem, Scheme, State};

use super::trying::{Attempt, Trying};
use crate::judge::Refinable;
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, draw_cases};

/// The share of a field's variation by which the cells at one end are changed.
const NUDGE: f64 = 0.05;
/// What reaches the other end is round-off if it is below this share of that.
const FAINT: f64 = 1e-9;

fn on_the_first_case<T>(
    trying: &Trying,
    attempt: &Attempt,
    experiment: impl FnOnce(&Solver, &Case) -> Option<T>,
) -> Option<T> {
    let settings = trying.settings_for_more(attempt);
    let solver = Solver::new(&attempt.equation, trying, &settings);
    experiment(&solver, draw_cases(&solver.declared, &settings).ok()?.cases.first()?)
}

/// Whether twice the steps leave every bit of a result as it is.
pub(super) fn chooses_its_steps(trying: &Trying, attempt: &Attempt) -> bool {
    let is_so = on_the_first_case(trying, attempt, |solver, case| {
        let [first, second] = [1, 2].map(|times| {
            solver.solve(&case.in_steps(times * case.steps).problem(&attempt.equation))
        });
        Some(first.ok()?.state == second.ok()?.state)
    });
    is_so == Some(true)
}

/// The axes on which nothing passes from one end to the other. Nothing, if that cannot be found out.
pub(super) fn axes_that_end(trying: &Trying, attempt: &Attempt) -> Option<Vec<usize>> {
    on_the_first_case(trying, attempt, |solver, case| {
        let problem = case.cut_to(1).problem(&attempt.equation);
        // A grid that follows the flow cannot have walls.
        if trying.passed_on(&problem).is_some() {
            return Some(Vec::new());
        }
        let (plain, mut axes) = (solver.solve(&problem).ok()?.state, Vec::new());
        for axis in 0..problem.axes.len() {
            let last = problem.axes[axis].cells() - 1;
            if !crosses(solver, &problem, &plain, axis, [0, last])?
                && !crosses(solver, &problem, &plain, axis, [last, 0])?
            {
                axes.push(axis);
            }
        }
        Some(axes)
    })
}

/// Whether a change in one layer of cells does more in the layer at the other end than half way there.
fn crosses(
    solver: &Solver,
    problem: &Problem,
    plain: &State,
    axis: usize,
    [from, to]: [usize; 2],
) -> Option<bool> {
    let shape = problem.shape();
    let (count, stride): (usize, usize) = (shape[axis], shape[axis + 1..].iter().product());
    let layer =
        |index: usize| (0..problem.cells()).filter(move |cell| cell / stride % count == index);
    let mut nudged = problem.clone();
    for values in nudged.fields.values_mut() {
        let step = NUDGE * range(values);
        layer(from).for_each(|cell| values[cell] += step);
    }
    let other = solver.solve(&nudged).ok()?.state;
    let effect = |index: usize| {
        let of_field = |(a, b): (&Vec<f64>, &Vec<f64>)| {
            layer(index).map(|cell| (a[cell] - b[cell]).abs()).fold(0.0, f64::max) / range(a)
        };
        plain.fields.values().zip(other.fields.values()).map(of_field).fold(0.0, f64::max)
    };
    Some(effect(to) > effect(count / 2).max(FAINT * NUDGE))
}
