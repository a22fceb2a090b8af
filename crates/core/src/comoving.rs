use crate::{Equation, EquationError, Problem, Quantity, Scheme, Solution, SolveError, Symmetry};

/// Runs a scheme in the frame of the data's mean velocity, which makes it exact under boosts.
///
/// Every boosted copy of a problem has the same mean frame, so the scheme inside does the same
/// work for all of them. The result lies on the problem's grid, carried along at the mean velocity.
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

    /// The mean velocity, and the problem in its frame.
    fn carried(&self, problem: &Problem) -> (Vec<f64>, Problem) {
        let velocity: Vec<f64> =
            (0..problem.axes.len()).map(|axis| self.mean_velocity(problem, axis)).collect();
        let mut carried = problem.clone();
        self.add_velocity(&mut carried.fields, &velocity, -1.0);
        for parameter in &self.equation.parameters {
            if let Some(axis) = parameter.axis() {
                carried.parameters[&parameter.name] -= velocity[axis];
            }
        }
        (velocity, carried)
    }

    fn add_velocity(&self, fields: &mut crate::Named<Vec<f64>>, velocity: &[f64], sign: f64) {
        for field in &self.equation.fields {
            if let Some(axis) = field.axis() {
                fields[&field.name].iter_mut().for_each(|u| *u += sign * velocity[axis]);
            }
        }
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
        let (velocity, carried) = self.carried(problem);
        let reply = self.scheme.solve(&carried)?;
        reply.validate(&carried)?;
        let mut solution = reply.clone();
        self.add_velocity(&mut solution.fields, &velocity, 1.0);
        let grid = || carried.axes.into_iter().map(|axis| axis.nodes).collect();
        let mut nodes = solution.nodes.take().unwrap_or_else(grid);
        for (nodes, speed) in nodes.iter_mut().zip(velocity) {
            nodes.iter_mut().for_each(|x| *x += speed * (problem.t1 - problem.t0));
        }
        Ok((solution.on_nodes(nodes), Some(reply)))
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }
}
