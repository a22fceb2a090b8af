//! Particles whose velocities are differences of their positions, as in Verlet's method.
//!
//! Each step then rounds a velocity to a multiple of ε |x| / Δt, which may be thousands of its own
//! last places. No probe shows that: the same rounding swallows the probe's change.

use galilei_core::{Problem, State};

use super::Solver;

/// A change of this many last places shows in nearly every velocity that is advanced by itself.
const LAST_PLACES: f64 = 8.0;

/// Whether most velocities that the run changes come out the same, in every bit, after such a change.
pub(super) fn differences_positions(
    solver: &Solver,
    problem: &Problem,
    state: &State,
    tolerance: Option<f64>,
) -> bool {
    let velocities = || {
        solver
            .declared
            .equation
            .fields
            .iter()
            .filter(|field| field.axis().is_some())
            .map(|field| &field.name)
    };
    let has_all_digits =
        solver.printing.shortened().is_none() && solver.printing.singles().is_none();
    if problem.particles.is_none()
        || !has_all_digits
        || velocities().all(|name| state.fields[name] == problem.fields[name])
    {
        return false;
    }
    let mut slower = problem.clone();
    for name in velocities() {
        slower.fields[name]
            .iter_mut()
            .for_each(|speed| *speed *= 1.0 - LAST_PLACES * solver.declared.arithmetic.epsilon);
    }
    let Ok((other, _)) = solver.call(&slower, tolerance, false) else { return false };
    let pairs: Vec<_> =
        velocities().flat_map(|name| state.fields[name].iter().zip(&other.fields[name])).collect();
    2 * pairs.iter().filter(|(own, other)| own == other).count() > pairs.len()
}
