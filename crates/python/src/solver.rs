//! A Python function as a scheme.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use galilei_checker::{Problem, Quantity, Scheme, Solution, SolveError};
use galilei_core::coverage::Covered;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::vectors::padded;
use galilei_solvers::{particle_id, request_without_fields};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

use crate::tracing;

pub(crate) type Bytes<'py> = Bound<'py, PyBytes>;
type Array<'py> = Bound<'py, PyByteArray>;

/// A request without its long lists, then `x`, then the name, shape and values of each field.
pub(crate) type Packed<'py> = (Vec<u8>, Vec<Array<'py>>, Vec<(String, Vec<usize>, Array<'py>)>);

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

pub(crate) fn packed<'py>(py: Python<'py>, id: u64, problem: &Problem) -> Packed<'py> {
    let array = |values: &[f64]| {
        let bytes: Vec<[u8; 8]> = values.iter().map(|value| value.to_ne_bytes()).collect();
        PyByteArray::new(py, bytes.as_flattened())
    };
    let nodes = problem.axes.iter().map(|axis| array(&axis.nodes));
    let fields = problem
        .fields
        .iter()
        .map(|(name, values)| (name.into(), problem.shape_of(name), array(values)));
    (request_without_fields(id, problem), nodes.collect(), fields.collect())
}

pub(crate) fn values(bytes: &Bound<PyBytes>) -> Vec<f64> {
    bytes.as_bytes().as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect()
}

pub(crate) struct Solver {
    /// The package's `Caller`, which turns the solver's own exceptions into words.
    caller: Py<PyAny>,
    parameters: Vec<Quantity>,
    next_id: AtomicU64,
    /// What the caller let through, such as Ctrl-C.
    interrupt: OnceLock<PyErr>,
}

impl Solver {
    pub(crate) fn new(caller: Py<PyAny>, parameters: Vec<Quantity>) -> Self {
        Self { caller, parameters, next_id: 1.into(), interrupt: OnceLock::new() }
    }

    pub(crate) fn raise_any_interrupt(self) -> PyResult<()> {
        self.interrupt.into_inner().map_or(Ok(()), Err)
    }

    pub(crate) fn call<T>(
        &self,
        call: impl FnOnce(&Bound<PyAny>) -> PyResult<Result<T, String>>,
    ) -> Result<T, String> {
        Python::attach(|py| call(self.caller.bind(py))).unwrap_or_else(|interrupt| {
            self.interrupt.get_or_init(|| interrupt);
            Err("it was interrupted".into())
        })
    }
}

impl Scheme for Solver {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        let solved = self.call(|caller| {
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
        Some(tracing::locate(self, tracing))
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        Some(tracing::cover(self, problems))
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.parameters.clone()
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.get().is_some()
    }
}
