use galilei_core::{Axis, Equation, Named, Problem, Scheme, SolveError, State};

/// The fields, in the equation's order, at a time and a point.
type Formula = Box<dyn Fn(f64, [f64; 2]) -> Vec<f64> + Send + Sync>;

/// A problem whose solution is known.
pub struct Reference {
    name: &'static str,
    equation: Equation,
    length: f64,
    duration: f64,
    parameters: Named<f64>,
    formula: Formula,
}

/// How far a result is from the exact solution, in its worst field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// The largest error at a node.
    pub max: f64,
    /// The mean error over the nodes.
    pub mean: f64,
}

impl Reference {
    /// `parameters` are in the equation's order.
    pub(super) fn new(
        name: &'static str,
        equation: &Equation,
        [length, duration]: [f64; 2],
        parameters: &[f64],
        formula: impl Fn(f64, [f64; 2]) -> Vec<f64> + Send + Sync + 'static,
    ) -> Self {
        let names = equation.parameters.iter().map(|parameter| parameter.name.as_str());
        let parameters = names.zip(parameters.iter().copied()).collect();
        Self {
            name,
            equation: equation.clone(),
            length,
            duration,
            parameters,
            formula: Box::new(formula),
        }
    }

    /// What the solution is.
    pub fn name(&self) -> &str {
        self.name
    }

    /// The problem on this many cells an axis, in as few steps as the step rule allows.
    pub fn problem(&self, cells: usize) -> Problem {
        let mut problem =
            self.on(vec![Axis::uniform(cells, 0.0, self.length); self.equation.dimensions]);
        problem.steps = (self.equation.least_steps(&[], &problem).ceil() as usize).max(1);
        problem
    }

    pub(super) fn on(&self, axes: Vec<Axis>) -> Problem {
        let mut problem = Problem::new(&self.equation.name, axes, [0.0, self.duration], 1);
        problem.fields = self.fields(0.0, &problem.axes);
        problem.parameters = self.parameters.clone();
        problem
    }

    /// The exact fields at a time, on the nodes of these axes.
    pub fn fields(&self, time: f64, axes: &[Axis]) -> Named<Vec<f64>> {
        let nodes = |axis: usize| axes.get(axis).map_or(&[0.0][..], |axis| &axis.nodes);
        let mut fields: Named<Vec<f64>> =
            self.equation.fields.iter().map(|f| (&f.name, Vec::new())).collect();
        for &x in nodes(0) {
            for &y in nodes(1) {
                let values = (self.formula)(time, [x, y]);
                fields.values_mut().zip(values).for_each(|(field, value)| field.push(value));
            }
        }
        fields
    }

    /// Runs a scheme on one of this solution's problems, and compares wherever its nodes end up.
    pub fn error(&self, scheme: &dyn Scheme, problem: &Problem) -> Result<Errors, SolveError> {
        Ok(self.error_of(&State::reached(problem, scheme.solve(problem)?)?))
    }

    /// Compares a state with the solution.
    pub fn error_of(&self, state: &State) -> Errors {
        let mut worst = Errors { max: 0.0, mean: 0.0 };
        for (exact, found) in
            self.fields(state.time, &state.axes).values().zip(state.fields.values())
        {
            let errors = || exact.iter().zip(found).map(|(a, b)| (a - b).abs());
            worst.max = errors().fold(worst.max, f64::max);
            worst.mean = worst.mean.max(errors().sum::<f64>() / exact.len() as f64);
        }
        worst
    }
}

/// Whether an equation is the built-in one of its name, ranges and step rule apart.
pub(super) fn is_built_in(equation: &Equation) -> bool {
    let table = |e: &Equation| -> Vec<_> {
        e.quantities().map(|q| (q.name.clone(), q.dimension)).collect()
    };
    galilei_core::equations::named(&equation.name, equation.dimensions)
        .is_ok_and(|built_in| table(&built_in) == table(equation))
}

/// The distance from `centre` to the nearest periodic image of `x`.
pub(super) fn from_centre(x: f64, centre: f64, length: f64) -> f64 {
    x - centre - length * ((x - centre) / length).round()
}
