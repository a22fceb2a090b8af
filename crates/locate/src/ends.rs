//! The numbers that went into a run, and those that came out.

use galilei_core::{Problem, Solution, SolveError};

/// Their order and their signs do not matter.
#[derive(Default)]
pub struct Ends {
    /// What the solver was given.
    pub inputs: Vec<f64>,
    /// What it returned.
    pub outputs: Vec<f64>,
}

impl Ends {
    /// A blow-up is a result like any other. It is an error if the solver failed in another way.
    pub fn of(problem: &Problem, result: Result<Solution, SolveError>) -> Result<Self, String> {
        let outputs = match result {
            Ok(solution) => numbers_from(&solution),
            Err(SolveError::BlowUp { value, .. }) => vec![value],
            Err(error) => return Err(error.to_string()),
        };
        Ok(Self { inputs: numbers_in(problem), outputs })
    }
}

fn numbers_in(problem: &Problem) -> Vec<f64> {
    let mut numbers = vec![problem.t0, problem.t1];
    numbers.extend(problem.parameters.values());
    numbers.extend(problem.fields.values().flatten());
    for axis in &problem.axes {
        numbers.extend([axis.origin, axis.length]);
        numbers.extend(axis.nodes.iter().chain(axis.faces.iter().flatten()));
        numbers.extend(axis.ends.iter().flatten().flat_map(|end| end.values.values()));
    }
    if let Some(mesh) = &problem.mesh {
        numbers.extend(mesh.points.as_flattened());
    }
    if let Some(particles) = &problem.particles {
        numbers.extend(particles.positions.as_flattened().iter().chain(&particles.volumes));
    }
    numbers
}

fn numbers_from(solution: &Solution) -> Vec<f64> {
    let lists = solution.fields.values().chain(solution.nodes.iter().flatten());
    lists.flatten().chain(solution.positions.iter().flatten().flatten()).copied().collect()
}
