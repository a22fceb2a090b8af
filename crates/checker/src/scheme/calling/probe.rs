//! Problems that differ from another only slightly, to see how far the result moves.

use galilei_core::Problem;
use galilei_core::domain::Domain;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::Solver;

/// The problem with its numbers changed by a relative amount of about `size`. Zeros stay, and
/// nothing leaves a declared range.
pub(crate) fn disturbed(solver: &Solver, problem: &Problem, size: f64, stream: u64) -> Problem {
    let mut random = ChaCha8Rng::seed_from_u64(solver.settings.seed ^ !stream);
    let mut disturb =
        |value: &mut f64| *value *= if random.random() { 1.0 + size } else { 1.0 - size };
    let is_free = |name| solver.declared.limits.range_of(name).is_none();
    let mut problem = problem.clone();
    for field in &solver.declared.equation.fields {
        let everything = [f64::NEG_INFINITY, f64::INFINITY];
        let [low, high] = solver.declared.limits.range_of(&field.name).unwrap_or(everything);
        for value in &mut problem.fields[&field.name] {
            let before = *value;
            disturb(value);
            *value = value.clamp(low.min(before), high.max(before));
        }
    }
    if is_free("t0") && is_free("duration") {
        disturb(&mut problem.t0);
        disturb(&mut problem.t1);
    }
    let domain = Domain::of(&problem).resized(|spans| {
        for span in spans.iter_mut() {
            if is_free("origin") {
                disturb(&mut span.origin);
            }
            if is_free("length") {
                disturb(&mut span.length);
            }
        }
        if solver.declared.grids.square {
            let length = spans[0].length;
            spans.iter_mut().for_each(|span| span.length = length);
        }
    });
    domain.refit(&mut problem);
    domain.disturb_points(&mut problem, &mut disturb);
    problem
}
