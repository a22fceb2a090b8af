//! The remedy of Bernardini et al., as Bihlo and Nave restate it: the mesh moves at a constant
//! velocity `c`. Each symmetry that changes velocities must change `c` too.

use galilei_core::Symmetry::{Boost, Reflection, Scaling};
use galilei_core::{Claim, Problem, Quantity, Solution, SolveError, equations};

use super::{ftcs, mesh};
use crate::BuiltIn;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "the grid moves at a constant velocity c";
    let scheme = BuiltIn::new("convecting", summary, equations::burgers(), solve)
        .parameter(Quantity::velocity("c", 0).fixed(1.0))
        .claim(&[Boost, Scaling, Reflection], Claim::SemiInvariant);
    vec![scheme]
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let c = problem.parameters["c"];
    let nodes = mesh::carried(&problem.axes[0], c * (problem.t1 - problem.t0));
    Ok(ftcs::on_rigid_mesh(problem, c)?.on_nodes(vec![nodes]))
}
