//! Outcomes and saved cases, for the package to wrap.

use std::path::PathBuf;

use galilei_checker::{Counterexample, Outcome};
use galilei_report::Portable;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::caller::{Packed, packed};

#[pyclass(frozen, module = "galilei_checker._native")]
pub(crate) struct Results(Portable);

impl Results {
    pub(crate) fn new(outcome: Outcome, keys: &str) -> Self {
        Self(Portable::new(outcome, format!("galilei_checker.check, with {keys}")))
    }
}

#[pymethods]
impl Results {
    #[new]
    fn unpickle(text: &str) -> PyResult<Self> {
        Portable::from_text(text)
            .map(Self)
            .map_err(|why| PyValueError::new_err(format!("cannot unpickle the outcome: {why}")))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
        (py.get_type::<Self>(), (self.0.to_text(),))
    }

    fn json(&self) -> String {
        self.0.report.json()
    }

    fn text(&self) -> String {
        self.0.outcome().to_string()
    }

    fn html(&self) -> String {
        self.0.report.notebook()
    }

    fn annotations(&self) -> String {
        self.0.report.annotations()
    }

    fn write(&self, folder: PathBuf) -> PyResult<()> {
        Ok(self.0.write_to(&folder)?)
    }

    /// The message and the counterexample of each finding.
    fn findings(&self) -> Vec<(String, Option<SavedCase>)> {
        let findings = self.0.outcome().findings.iter();
        findings
            .map(|finding| (finding.to_string(), finding.counterexample.clone().map(SavedCase)))
            .collect()
    }
}

#[pyclass(frozen)]
pub(crate) struct SavedCase(pub(crate) Counterexample);

#[pymethods]
impl SavedCase {
    #[new]
    fn load(path: PathBuf) -> PyResult<Self> {
        Counterexample::load(path)
            .map(Self)
            .map_err(|error| PyValueError::new_err(error.to_string()))
    }

    /// As in its file.
    fn json(&self) -> String {
        serde_json::to_string(&self.0).expect("every key is a string")
    }

    fn frame(&self) -> String {
        self.0.transform().to_string()
    }

    fn problems<'py>(&self, py: Python<'py>) -> [Packed<'py>; 2] {
        self.0.problems().map(|problem| packed(py, 0, &problem))
    }
}
