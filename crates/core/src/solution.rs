use crate::problem::field_of;
use crate::{Named, Problem, ProblemError, SolveError};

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
            if self.fields.get(name).is_some()
                || !problem.static_fields.iter().any(|known| known == name)
            {
                finite(
                    name,
                    field_of(&self.fields, name, problem.length_of(name)).map_err(malformed)?,
                )?;
            }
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
