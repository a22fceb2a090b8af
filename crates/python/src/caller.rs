//! Calls into the Python package, with problems as it takes them.

use std::sync::OnceLock;

use galilei_checker::Problem;
use galilei_solvers::request_without_fields;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

pub(crate) type Bytes<'py> = Bound<'py, PyBytes>;
type Array<'py> = Bound<'py, PyByteArray>;

/// A request without its long lists, then `x`, then the name, shape and values of each field.
pub(crate) type Packed<'py> = (Vec<u8>, Vec<Array<'py>>, Vec<(String, Vec<usize>, Array<'py>)>);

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

/// The package's `Caller`, which turns the solver's own exceptions into words.
pub(crate) struct Caller {
    caller: Py<PyAny>,
    /// What it let through, such as Ctrl-C.
    interrupt: OnceLock<PyErr>,
}

impl Caller {
    pub(crate) fn new(caller: Py<PyAny>) -> Self {
        Self { caller, interrupt: OnceLock::new() }
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.get().is_some()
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
