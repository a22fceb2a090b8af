//! The nodes move with the flow: x′ = x + Δt u. They cross if it runs past a shock.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry, equations};

use super::{Update, mesh};
use crate::BuiltIn;
use crate::ring::Ring;
use crate::simd::vectorised;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = BuiltIn::new("lagrangian", "the nodes move with u", equations::burgers(), solve)
        .claim(&[Symmetry::Boost], Claim::Exact)
        .claim(&[Symmetry::Scaling, Symmetry::Units], Claim::Bitwise);
    vec![scheme]
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (axis, update) = (&problem.axes[0], Update::of(problem));
    let [mut u, mut next] = [(); 2].map(|()| Ring::new(&problem.fields["u"]));
    let [mut gaps, mut next_gaps] = [(); 2].map(|()| Ring::new(&mesh::gaps(axis)));
    let mut travelled = 0.0;
    vectorised(
        #[inline(always)]
        || -> Result<(), SolveError> {
            for step in 1..=problem.steps {
                travelled += update.dt * u.values()[0];
                let nodes = u
                    .triples()
                    .zip(gaps.pairs())
                    .map(|(values, gaps)| update.lagrangian(values, gaps));
                if !next.assign_with_gaps(&mut next_gaps, nodes) {
                    mesh::require_order(step, next_gaps.values())?;
                }
                std::mem::swap(&mut u, &mut next);
                std::mem::swap(&mut gaps, &mut next_gaps);
            }
            Ok(())
        },
    )?;
    let nodes = mesh::nodes(axis.nodes[0] + travelled, gaps.values());
    Ok(Solution::new([("u", u.values().to_vec())]).on_nodes(nodes))
}
