use std::sync::Arc;

use super::{Axis, Mesh, Particles, Problem, Solution, SolveError, shape_of};
use crate::frame::{arrange, inverse};
use crate::named::Named;

/// The fields at one time, with their nodes: what a transformation acts on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// The time.
    pub time: f64,
    /// The domain, and where the nodes are now.
    pub axes: Vec<Axis>,
    /// The mesh, if there is one.
    pub mesh: Option<Arc<Mesh>>,
    /// The particles, if there are any, where they are now and in the problem's order.
    pub particles: Option<Arc<Particles>>,
    /// The primitive variables.
    pub fields: Named<Vec<f64>>,
    /// Whether the nodes have left the problem's grid.
    pub mesh_moved: bool,
    /// For each field that is not at the centres of the cells, the axes on whose faces it lies.
    pub staggered: Named<Vec<usize>>,
}

impl State {
    /// The state that a problem starts from.
    pub fn initial(problem: &Problem) -> Self {
        let (axes, fields) = (problem.axes.clone(), problem.fields.clone());
        Self {
            time: problem.t0,
            axes,
            fields,
            mesh_moved: false,
            mesh: problem.mesh.clone(),
            particles: problem.particles.clone(),
            staggered: problem.staggered.clone(),
        }
    }

    /// The state that a solution describes, once it has been validated against its problem.
    pub fn reached(problem: &Problem, mut solution: Solution) -> Result<Self, SolveError> {
        solution.validate(problem)?;
        let mut particles = problem.particles.clone();
        if let (Some(particles), Some(mut positions)) = (&mut particles, solution.positions.take())
        {
            if let Some(order) = solution.ids.as_deref().map(inverse) {
                arrange(&mut positions, &order);
                solution.fields.values_mut().for_each(|values| arrange(values, &order));
            }
            Arc::make_mut(particles).positions = positions;
        }
        let mut axes = problem.axes.clone();
        for (axis, nodes) in axes.iter_mut().zip(solution.nodes.into_iter().flatten()) {
            axis.nodes = nodes;
            if axis.is_periodic() {
                unwrap_periods(axis);
            }
        }
        let mut fields = Named::default();
        for (name, at_the_start) in problem.fields.iter() {
            fields.set(
                name,
                solution.fields.get_mut(name).map_or_else(|| at_the_start.clone(), std::mem::take),
            );
        }
        let mesh_moved = axes != problem.axes || particles != problem.particles;
        let (mesh, staggered) = (problem.mesh.clone(), problem.staggered.clone());
        Ok(Self { time: problem.t1, mesh_moved, axes, mesh, particles, fields, staggered })
    }

    /// How many values a field has along each axis.
    #[doc(hidden)]
    pub fn shape_of(&self, field: &str) -> Vec<usize> {
        shape_of(&self.axes, &self.staggered, field)
    }
}

/// Some solvers fold their nodes back into the domain; the comparison wants them increasing.
fn unwrap_periods(axis: &mut Axis) {
    for i in 1..axis.cells() {
        let periods = ((axis.nodes[i] - axis.nodes[i - 1] - axis.spacing()) / axis.length).round();
        axis.nodes[i] -= periods * axis.length;
    }
}
