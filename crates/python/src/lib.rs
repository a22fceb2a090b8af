//! `galilei_checker._native`. The package in python/ gives it types and arrays.

mod caller;
mod log;
mod results;
mod solver;
mod tracing;

use std::ffi::OsString;
use std::path::PathBuf;

use galilei::Embedded;
use galilei_checker::{CheckError, Outcome, UnknownName};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use log::Log;
use results::{Results, SavedCase};
use solver::Solver;

pyo3::create_exception!(
    galilei_checker,
    SolverError,
    PyRuntimeError,
    "The solver fails on plain problems, before any transformation."
);

fn raised(error: anyhow::Error) -> PyErr {
    match error.downcast_ref() {
        Some(CheckError::CannotRun { .. }) => SolverError::new_err(error.to_string()),
        _ => PyValueError::new_err(format!("{error:#}")),
    }
}

#[pyfunction]
fn check(
    caller: Py<PyAny>,
    names: (String, String),
    file: Option<PathBuf>,
    keys: &str,
    log: &Log,
) -> PyResult<Results> {
    let settings = Embedded::new(file.as_deref(), keys).map_err(raised)?;
    let solver = Solver::new(caller, settings.scheme_parameters().map_err(raised)?);
    let (name, name_in_files) = names;
    let outcome = log.watch().over(|| settings.check(&name, &name_in_files, &solver));
    results(solver, outcome, keys)
}

#[pyfunction]
fn replay(
    caller: Py<PyAny>,
    name: &str,
    saved: &SavedCase,
    keys: &str,
    log: &Log,
) -> PyResult<Results> {
    let settings = Embedded::new(None, keys).map_err(raised)?;
    let solver = Solver::new(caller, saved.0.scheme_parameters().to_vec());
    let outcome = log.watch().over(|| settings.replay(name, &solver, &saved.0));
    results(solver, outcome, keys)
}

/// An interrupt is raised again, and takes along what was found before it.
fn results(solver: Solver, outcome: anyhow::Result<Outcome>, keys: &str) -> PyResult<Results> {
    let results = outcome.map(|outcome| Results::new(outcome, keys)).map_err(raised);
    let Err(interrupt) = solver.raise_any_interrupt() else { return results };
    if let Ok(results) = results {
        // An exception that takes no attributes must still get through.
        Python::attach(|py| interrupt.value(py).setattr("_galilei_results", results)).ok();
    }
    Err(interrupt)
}

#[pyfunction]
fn answer(caller: Py<PyAny>, request: &[u8]) -> PyResult<Vec<u8>> {
    let solver = Solver::new(caller, Vec::new());
    let reply = galilei_solvers::answer(&solver, request);
    solver.raise_any_interrupt()?;
    Ok(reply)
}

#[pyfunction]
fn setting_names() -> Vec<&'static str> {
    Embedded::names()
}

#[pyfunction]
fn unknown(given: &str, valid: Vec<String>) -> String {
    UnknownName::new("name", given, valid).to_string()
}

#[pyfunction]
fn command_line(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| galilei::exit_code(words))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("SolverError", module.py().get_type::<SolverError>())?;
    module.add("MOST_PLACES", galilei_locate::MOST_PLACES)?;
    module.add("MOST_VALUES", galilei_locate::MOST_VALUES)?;
    module.add_class::<Log>()?;
    module.add_class::<Results>()?;
    module.add_class::<SavedCase>()?;
    module.add_function(wrap_pyfunction!(check, module)?)?;
    module.add_function(wrap_pyfunction!(replay, module)?)?;
    module.add_function(wrap_pyfunction!(answer, module)?)?;
    module.add_function(wrap_pyfunction!(setting_names, module)?)?;
    module.add_function(wrap_pyfunction!(tracing::pass_gate, module)?)?;
    module.add_function(wrap_pyfunction!(unknown, module)?)?;
    module.add_function(wrap_pyfunction!(command_line, module)?)
}
