//! The flow that Bihlo and Nave start from: Navier–Stokes between two walls, on a grid at rest, in
//! the convecting frame of Bernardini et al., and in the frame of the mean flow.

use galilei_core::BoundaryKind::{NoSlip, Slip};
use galilei_core::Symmetry::{Boost, Reflection, Rotation, Scaling};
use galilei_core::frame::Change;
use galilei_core::{
    Claim, Comoving, Equation, Grids, Problem, Quantity, Scheme, Solution, SolveError, equations,
};

use super::navier_stokes;
use crate::burgers::mesh;
use crate::{BuiltIn, exact};

type Solve = fn(&Problem) -> Result<Solution, SolveError>;

fn equation(dimensions: usize) -> Equation {
    equations::named("navier-stokes", dimensions).expect("it is built in")
}

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let between_walls = |name, summary, dimensions, solve: Solve| {
        let walls = vec![(1, vec![Slip, NoSlip])];
        let grids =
            Grids { boundaries_on: walls, staggered: true, stretched: vec![1], ..Grids::default() };
        BuiltIn::new(name, summary, equation(dimensions), solve)
            .on(grids)
            .verified_by(exact::channel_wave)
    };
    let at_rest = "staggered centred differences between sliding walls";
    vec![
        between_walls("channel", at_rest, 2, navier_stokes::solve),
        between_walls(
            "convecting-channel",
            "the channel's grid moves at a constant velocity c",
            2,
            convecting,
        )
        .parameter(Quantity::velocity("c", 0).fixed(1.0))
        .claim(&[Boost, Scaling, Reflection, Rotation], Claim::SemiInvariant),
        between_walls(
            "comoving-channel",
            "the channel in the frame of the mean velocity",
            2,
            comoving,
        )
        .claim(&[Boost], Claim::Exact),
        between_walls("channel", at_rest, 3, navier_stokes::solve),
    ]
}

/// On a grid that moves at c, the fluid and the walls are slower by c.
fn convecting(problem: &Problem) -> Result<Solution, SolveError> {
    let (c, fields) = (problem.parameters["c"], equation(2).fields);
    let boost = |speed: f64| Change { velocity: [speed, 0.0, 0.0], ..Change::default() };
    let mut solution = navier_stokes::solve(&boost(-c).on_velocities(&fields, problem))?;
    boost(c).on_fields(&fields, &mut solution.fields, [0.0; 3]);
    let along_x = mesh::carried(&problem.axes[0], c * (problem.t1 - problem.t0));
    Ok(solution.on_nodes(vec![along_x, problem.axes[1].nodes.clone()]))
}

fn comoving(problem: &Problem) -> Result<Solution, SolveError> {
    let wrapped = Comoving::new(equation(2), navier_stokes::solve);
    wrapped.map_err(|error| SolveError::Failed(error.to_string()))?.solve(problem)
}
