use super::Scheme;
use super::coverage::Covered;
use super::tracing::{Located, Tracing};
use crate::claims::Symmetry;
use crate::equation::{Equation, EquationError, Quantity};
use crate::frame::Change;
use crate::named::Named;
use crate::numbers::vectors::Vector;
use crate::problem::{Choice, Problem, Solution, SolveError};

/// Runs a scheme in the frame of the data's mean velocity, which makes it exact under boosts.
///
/// Every boosted copy of a problem has the same mean frame, so the scheme inside does the same
/// work for all of them. The result lies on the problem's grid, carried along at the mean velocity.
/// Only axes that are periodic, with equal cells, are followed.
#[derive(Clone, Debug)]
pub struct Comoving<S> {
    equation: Equation,
    scheme: S,
}

impl<S: Scheme> Comoving<S> {
    /// Wraps a scheme for an equation that has boosts.
    pub fn new(equation: Equation, scheme: S) -> Result<Self, EquationError> {
        equation.require(Symmetry::Boost)?;
        Ok(Self { equation, scheme })
    }

    /// The mean of the velocity field or, for advection, the velocity parameter.
    fn mean_velocity(&self, problem: &Problem, axis: usize) -> f64 {
        let along = |quantity: &&Quantity| quantity.axis() == Some(axis);
        if let Some(field) = self.equation.fields.iter().find(along) {
            return mean(&problem.fields[&field.name]);
        }
        let parameter = self.equation.parameters.iter().find(along);
        parameter.map_or(0.0, |parameter| problem.parameters[&parameter.name])
    }

    /// The mean velocity along the axes that can slide, and the problem in its frame. Walls and
    /// inflows along those axes are left behind at that speed.
    fn carried(&self, problem: &Problem) -> (Vector, Problem) {
        let mut velocity = [0.0; 3];
        for (index, axis) in problem.axes.iter().enumerate() {
            if axis.is_periodic() && !axis.is_stretched() {
                velocity[index] = self.mean_velocity(problem, index);
            }
        }
        let change = Change { velocity: velocity.map(|along| -along), ..Change::default() };
        let mut carried = change.on_velocities(&self.equation.fields, problem);
        change.on_values(&self.equation.parameters, &mut carried.parameters, [0.0; 3]);
        (velocity, carried)
    }
}

/// Sums differences from the first value, so that a fast bulk flow costs no digits.
fn mean(values: &[f64]) -> f64 {
    values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64
}

impl<S: Scheme> Scheme for Comoving<S> {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        Ok(self.solve_with_reply(problem)?.0)
    }

    fn passed_on(&self, problem: &Problem) -> Option<Problem> {
        problem.validate(&self.equation).ok()?;
        Some(self.carried(problem).1)
    }

    fn solve_with_reply(
        &self,
        problem: &Problem,
    ) -> Result<(Solution, Option<Solution>), SolveError> {
        problem.validate(&self.equation)?;
        if problem.axes.is_empty() {
            return Err(crate::problem::ProblemError::Domain(
                "only a grid can be made to move with the flow",
            )
            .into());
        }
        let (velocity, carried) = self.carried(problem);
        let reply = self.scheme.solve(&carried)?;
        reply.validate(&carried)?;
        let mut solution = reply.clone();
        Change { velocity, ..Change::default() }.on_fields(
            &self.equation.fields,
            &mut solution.fields,
            [0.0; 3],
        );
        let grid = || carried.axes.into_iter().map(|axis| axis.nodes).collect();
        let mut nodes = solution.nodes.take().unwrap_or_else(grid);
        for (nodes, speed) in nodes.iter_mut().zip(velocity) {
            nodes.iter_mut().for_each(|x| *x += speed * (problem.t1 - problem.t0));
        }
        Ok((solution.on_nodes(nodes), Some(reply)))
    }

    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        let frames = tracing.frames.each_ref().map(|problem| self.carried(problem).1);
        self.scheme.locate(&Tracing { frames, ..tracing.clone() })
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        let carried: Vec<Problem> = problems.iter().filter_map(|it| self.passed_on(it)).collect();
        self.scheme.cover(&carried)
    }

    fn prepare(&self, configuration: &Named<Choice>) -> Result<(), SolveError> {
        self.scheme.prepare(configuration)
    }

    fn is_interrupted(&self) -> bool {
        self.scheme.is_interrupted()
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }
}
