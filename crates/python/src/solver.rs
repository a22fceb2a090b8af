//! A Python function as a scheme.

use std::sync::atomic::{AtomicU64, Ordering};

use galilei_checker::{Problem, Quantity, Scheme, Solution, SolveError};
use galilei_core::coverage::Covered;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::vectors::padded;
use galilei_solvers::particle_id;
use pyo3::prelude::*;

use crate::caller::{Bytes, Caller, packed, values};
use crate::tracing::Traced;

/// The bytes of float64 arrays: the fields, any nodes that moved, and any particles' positions and ids.
/// Or else what went wrong.
#[derive(FromPyObject)]
enum Returned<'py> {
    Arrays(
        Vec<(String, Bytes<'py>)>,
        Option<Vec<Bytes<'py>>>,
        Option<Bytes<'py>>,
        Option<Bytes<'py>>,
    ),
    Failure(String),
}

pub(crate) struct Solver {
    caller: Caller,
    parameters: Vec<Quantity>,
    next_id: AtomicU64,
}

impl Solver {
    pub(crate) fn new(caller: Py<PyAny>, parameters: Vec<Quantity>) -> Self {
        Self { caller: Caller::new(caller), parameters, next_id: 1.into() }
    }

    pub(crate) fn raise_any_interrupt(self) -> PyResult<()> {
        self.caller.raise_any_interrupt()
    }
}

impl Scheme for Solver {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        let solved = self.caller.call(|caller| {
            Ok(
                match caller
                    .call_method1("solve", (packed(caller.py(), id, problem),))?
                    .extract()?
                {
                    Returned::Failure(why) => Err(why),
                    Returned::Arrays(fields, nodes, positions, ids) => {
                        let mut solution =
                            Solution::new(fields.iter().map(|(name, bytes)| (name, values(bytes))));
                        solution.nodes = nodes.map(|axes| axes.iter().map(values).collect());
                        solution.positions = positions.map(|bytes| {
                            values(&bytes).chunks_exact(problem.dimensions()).map(padded).collect()
                        });
                        solution.ids =
                            ids.map(|bytes| values(&bytes).into_iter().map(particle_id).collect());
                        Ok(solution)
                    }
                },
            )
        });
        solved.map_err(SolveError::Failed)
    }

    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        Some(Traced { caller: &self.caller, scheme: self }.locate(tracing))
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        Some(Traced { caller: &self.caller, scheme: self }.cover(problems))
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.parameters.clone()
    }

    fn is_interrupted(&self) -> bool {
        self.caller.is_interrupted()
    }
}
