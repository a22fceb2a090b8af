use crate::axis::require;
use crate::{Axis, Equation, Kind, Named, ProblemError, SolveError};

/// What a scheme is asked: take `steps` equal steps from `t0` to `t1` on a periodic grid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The equation's name.
    pub equation: String,
    /// The time of the data.
    pub t0: f64,
    /// The time of the result.
    pub t1: f64,
    /// How many equal steps to take.
    pub steps: usize,
    /// The grid: x, then y.
    pub axes: Vec<Axis>,
    /// The equation's parameters, then the scheme's own.
    pub parameters: Named<f64>,
    /// The primitive variables at `t0`, flattened with the last axis fastest.
    pub fields: Named<Vec<f64>>,
    /// The relative tolerance at which to stop iterating, if the solver is declared to have one.
    pub tolerance: Option<f64>,
}

impl Problem {
    /// The most nodes that Galilei sends or accepts.
    #[doc(hidden)]
    pub const MOST_NODES: usize = 20_000_000;
    /// The most steps that it sends or accepts.
    #[doc(hidden)]
    pub const MOST_STEPS: usize = 1_000_000_000;

    /// A problem with no fields or parameters yet.
    pub fn new(equation: &str, axes: Vec<Axis>, [t0, t1]: [f64; 2], steps: usize) -> Self {
        let (parameters, fields) = (Named::default(), Named::default());
        Self { equation: equation.into(), t0, t1, steps, axes, parameters, fields, tolerance: None }
    }

    /// Sets a parameter.
    pub fn with_parameter(mut self, name: &str, value: f64) -> Self {
        self.parameters.set(name, value);
        self
    }

    /// Sets a field.
    pub fn with_field(mut self, name: &str, values: Vec<f64>) -> Self {
        self.fields.set(name, values);
        self
    }

    /// The length of one step.
    pub fn dt(&self) -> f64 {
        (self.t1 - self.t0) / self.steps as f64
    }

    /// The number of cells on each axis.
    pub fn shape(&self) -> Vec<usize> {
        self.axes.iter().map(Axis::cells).collect()
    }

    /// The number of cells in all.
    pub fn cells(&self) -> usize {
        self.axes.iter().map(Axis::cells).product()
    }

    /// Checks that this is a well-formed problem of the equation.
    pub fn validate(&self, equation: &Equation) -> Result<(), ProblemError> {
        if self.axes.len() != equation.dimensions {
            return Err(ProblemError::Axes {
                found: self.axes.len(),
                expected: equation.dimensions,
            });
        }
        self.axes.iter().enumerate().try_for_each(|(index, axis)| axis.validate(index))?;
        require("t0", self.t0, true, "finite")?;
        require("t1", self.t1, self.t1 > self.t0, "finite and after t0")?;
        require("steps", self.steps as f64, self.steps > 0, "at least 1")?;
        for (name, &value) in self.parameters.iter() {
            require(name, value, true, "finite")?;
        }
        for parameter in &equation.parameters {
            let name = &parameter.name;
            let &value = self.parameters.get(name).ok_or(ProblemError::Missing(name.clone()))?;
            require(name, value, parameter.kind != Kind::Positive || value >= 0.0, "0 or more")?;
        }
        for field in &equation.fields {
            let values = field_of(&self.fields, &field.name, self.cells())?;
            let (least, valid) = match field.kind {
                Kind::Positive => (0.0, "finite and above zero"),
                _ => (f64::NEG_INFINITY, "finite"),
            };
            if let Some(cell) = values.iter().position(|v| !(v.is_finite() && *v > least)) {
                require(&format!("{}[{cell}]", field.name), values[cell], false, valid)?;
            }
        }
        Ok(())
    }
}

fn field_of<'a>(
    fields: &'a Named<Vec<f64>>,
    name: &str,
    expected: usize,
) -> Result<&'a [f64], ProblemError> {
    match fields.get(name) {
        None => Err(ProblemError::Missing(name.into())),
        Some(values) if values.len() == expected => Ok(values),
        Some(values) => {
            Err(ProblemError::Length { name: name.into(), found: values.len(), expected })
        }
    }
}

/// What a scheme answers: the fields at `t1`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The primitive variables, laid out as in the problem.
    pub fields: Named<Vec<f64>>,
    /// The nodes on each axis, if the mesh moved.
    pub nodes: Option<Vec<Vec<f64>>>,
}

impl Solution {
    /// A solution on the problem's own grid: `Solution::new([("u", u)])`.
    pub fn new(fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>) -> Self {
        Self { fields: fields.into_iter().collect(), nodes: None }
    }

    /// Says where a moving mesh has taken the nodes of each axis.
    pub fn on_nodes(mut self, nodes: Vec<Vec<f64>>) -> Self {
        self.nodes = Some(nodes);
        self
    }

    /// Checks that this answers the problem: every field is there, whole and finite.
    pub fn validate(&self, problem: &Problem) -> Result<(), SolveError> {
        let malformed = |error: ProblemError| SolveError::Failed(format!("in the result, {error}"));
        for (name, _) in problem.fields.iter() {
            finite(name, field_of(&self.fields, name, problem.cells()).map_err(malformed)?)?;
        }
        let Some(nodes) = &self.nodes else { return Ok(()) };
        let shape: Vec<usize> = nodes.iter().map(Vec::len).collect();
        if shape != problem.shape() {
            return Err(SolveError::Failed(format!(
                "in the result, `x` has the shape {shape:?}; the grid has {:?}",
                problem.shape()
            )));
        }
        nodes.iter().try_for_each(|nodes| finite("x", nodes))
    }
}

fn finite(name: &str, values: &[f64]) -> Result<(), SolveError> {
    match values.iter().position(|value| !value.is_finite()) {
        Some(cell) => Err(SolveError::BlowUp {
            field: name.into(),
            cell,
            value: values[cell],
            log: String::new(),
        }),
        None => Ok(()),
    }
}

/// The fields at one time, with their nodes: what a transformation acts on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// The time.
    pub time: f64,
    /// The domain, and where the nodes are now.
    pub axes: Vec<Axis>,
    /// The primitive variables.
    pub fields: Named<Vec<f64>>,
    /// Whether the nodes have left the problem's grid.
    pub mesh_moved: bool,
}

impl State {
    /// The state that a problem starts from.
    pub fn initial(problem: &Problem) -> Self {
        let (axes, fields) = (problem.axes.clone(), problem.fields.clone());
        Self { time: problem.t0, axes, fields, mesh_moved: false }
    }

    /// The state that a solution describes, once it has been validated against its problem.
    pub fn reached(problem: &Problem, mut solution: Solution) -> Result<Self, SolveError> {
        solution.validate(problem)?;
        let mut axes = problem.axes.clone();
        for (axis, nodes) in axes.iter_mut().zip(solution.nodes.into_iter().flatten()) {
            axis.nodes = nodes;
            unwrap_periods(axis);
        }
        let names = problem.fields.iter().map(|(name, _)| name);
        let fields = names.map(|name| (name, std::mem::take(&mut solution.fields[name]))).collect();
        Ok(Self { time: problem.t1, mesh_moved: axes != problem.axes, axes, fields })
    }
}

/// Some solvers fold their nodes back into the domain; the comparison wants them increasing.
fn unwrap_periods(axis: &mut Axis) {
    for i in 1..axis.cells() {
        let periods = ((axis.nodes[i] - axis.nodes[i - 1] - axis.spacing()) / axis.length).round();
        axis.nodes[i] -= periods * axis.length;
    }
}
