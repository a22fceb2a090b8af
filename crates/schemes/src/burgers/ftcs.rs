//! Forward in time, centred in space: the update of the paper on a mesh at rest. A mesh at rest singles
//! out one frame, so boosts hold only to second order.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry, equations};

use crate::BuiltIn;
use crate::ring::Ring;
use crate::simd::vectorised;
use crate::uniform::Uniform;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme =
        BuiltIn::new("ftcs", "centred differences on a fixed grid", equations::burgers(), solve)
            .claim(&[Symmetry::Boost], Claim::ConvergentAt(2.0))
            .claim(&[Symmetry::CellShift, Symmetry::Scaling, Symmetry::Units], Claim::Bitwise);
    vec![scheme]
}

pub(super) fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    on_rigid_mesh(problem, 0.0)
}

/// Runs on a uniform mesh that moves as a whole. The caller says where the nodes end up.
#[inline(always)]
pub(super) fn on_rigid_mesh(problem: &Problem, velocity: f64) -> Result<Solution, SolveError> {
    let (h, dt) = (Uniform::of(problem)?.spacing[0], problem.dt());
    // Equal gaps cancel from the general update, which saves a third of its arithmetic.
    let (diffusion, advection) = (problem.parameters["nu"] * dt / (h * h), dt / (2.0 * h));
    let update = |[left, u, right]: [f64; 3]| {
        u + (diffusion * ((left + right) - (u + u)) - advection * (u - velocity) * (right - left))
    };
    let [mut u, mut next] = [(); 2].map(|()| Ring::new(&problem.fields["u"]));
    vectorised(
        #[inline(always)]
        || {
            for _ in 0..problem.steps {
                next.assign(u.triples().map(update));
                std::mem::swap(&mut u, &mut next);
            }
        },
    );
    Ok(Solution::new([("u", u.values().to_vec())]))
}
