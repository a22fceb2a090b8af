//! Outcomes and saved cases, for the package to wrap.

use std::path::PathBuf;

use galilei_checker::{Counterexample, Outcome};
use galilei_report::{Checked, Report};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::solver::{Packed, packed};

#[pyclass(frozen)]
pub(crate) struct Results(Report);

impl Results {
    pub(crate) fn new(outcome: Outcome, keys: &str) -> Self {
        let command = format!("galilei_checker.check, with {keys}");
        Self(Report::of(Checked { outcome, replay_arguments: None }, command, String::new()))
    }
}

#[pymethods]
impl Results {
    fn json(&self) -> String {
        self.0.json()
    }

    fn text(&self) -> String {
        self.0.checks[0].outcome.to_string()
    }

    fn html(&self) -> String {
        self.0.notebook()
    }

    fn annotations(&self) -> String {
        self.0.annotations()
    }

    fn write(&self, folder: PathBuf) -> PyResult<()> {
        Ok(self.0.write_to(&folder)?)
    }

    /// The message and the counterexample of each finding.
    fn findings(&self) -> Vec<(String, Option<SavedCase>)> {
        let findings = self.0.checks[0].outcome.findings.iter();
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

    fn frame(&self) -> String {
        self.0.transform().to_string()
    }

    fn problems<'py>(&self, py: Python<'py>) -> [Packed<'py>; 2] {
        self.0.problems().map(|problem| packed(py, 0, &problem))
    }
}
