use super::{Problem, ProblemError, SolveError, field_of};
use crate::named::Named;

/// The widest stencils in use reach this far.
const MOST_GHOST_LAYERS: usize = 8;

/// What a scheme answers: the fields at `t1`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The primitive variables, laid out as in the problem.
    pub fields: Named<Vec<f64>>,
    /// The nodes on each axis, if the mesh moved.
    pub nodes: Option<Vec<Vec<f64>>>,
    /// Where the particles are, if the problem has any. They may be folded back into their box.
    pub positions: Option<Vec<[f64; 3]>>,
    /// For each particle, its index in the problem, if the solver has reordered them.
    pub ids: Option<Vec<usize>>,
}

impl Solution {
    /// A solution on the problem's own grid: `Solution::new([("u", u)])`.
    pub fn new(fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>) -> Self {
        Self { fields: fields.into_iter().collect(), nodes: None, positions: None, ids: None }
    }

    /// Says where a moving mesh has taken the nodes of each axis.
    pub fn on_nodes(mut self, nodes: Vec<Vec<f64>>) -> Self {
        self.nodes = Some(nodes);
        self
    }

    /// Says where the particles have gone.
    pub fn at_positions(mut self, positions: Vec<[f64; 3]>) -> Self {
        self.positions = Some(positions);
        self
    }

    /// Says in which order the particles are: for each, its index in the problem.
    pub fn with_ids(mut self, ids: Vec<usize>) -> Self {
        self.ids = Some(ids);
        self
    }

    /// Checks that this answers the problem: every field is there, whole and finite.
    pub fn validate(&self, problem: &Problem) -> Result<(), SolveError> {
        let malformed = |error: ProblemError| {
            let advice = match error {
                ProblemError::Length { found, .. } if has_ghost_cells(problem, found) => {
                    ". That is the grid with ghost cells around it: leave them out"
                }
                _ => "",
            };
            SolveError::Failed(format!("in the result, {error}{advice}"))
        };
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
        if problem.particles.is_some() {
            return self.validate_particles(problem.cells());
        }
        let Some(nodes) = &self.nodes else { return Ok(()) };
        if problem.mesh.is_some() {
            return Err(SolveError::Failed(
                "the result has `x`, but a mesh must stay where it is".into(),
            ));
        }
        let shape: Vec<usize> = nodes.iter().map(Vec::len).collect();
        if shape != problem.shape() {
            return Err(SolveError::Failed(format!(
                "in the result, `x` has the shape {shape:?}; the grid has {:?}",
                problem.shape()
            )));
        }
        nodes.iter().try_for_each(|nodes| finite("x", nodes))
    }

    fn validate_particles(&self, count: usize) -> Result<(), SolveError> {
        let failed = |why: String| Err(SolveError::Failed(format!("in the result, {why}")));
        let Some(positions) = &self.positions else {
            return failed("`positions` is missing".into());
        };
        if positions.len() != count {
            return failed(format!(
                "there are {} positions, of {count} particles",
                positions.len()
            ));
        }
        if let Some(mut ids) = self.ids.clone() {
            ids.sort_unstable();
            if !ids.into_iter().eq(0..count) {
                return failed(format!("`ids` must hold each number from 0 to {} once", count - 1));
            }
        }
        (0..3).try_for_each(|axis| {
            finite("positions", &positions.iter().map(|x| x[axis]).collect::<Vec<_>>())
        })
    }
}

/// Whether a grid would have this many values with some layers of ghost cells at every end.
fn has_ghost_cells(problem: &Problem, values: usize) -> bool {
    let with_layers = |layers: usize| {
        problem.axes.iter().map(|axis| axis.cells() + 2 * layers).product::<usize>()
    };
    !problem.axes.is_empty()
        && (1..=MOST_GHOST_LAYERS).map(with_layers).any(|count| count == values)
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
