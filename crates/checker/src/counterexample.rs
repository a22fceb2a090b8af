use std::path::Path;

use galilei_core::{Claim, Equation, Quantity, Symmetry, Transform};
use serde::{Deserialize, Serialize};

use crate::case::{Case, Profile};
use crate::compare::Trial;
use crate::lab::Lab;
use crate::support::{MOST_NODES, MOST_STEPS, printable};
use crate::{CheckError, Limits, Precision};

const FORMAT: u64 = 1;
const MOST_BYTES: u64 = 4 << 30;

/// A concrete case on which a claim failed. It holds all that a replay needs but the solver.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    format: u64,
    pub(crate) scheme: String,
    pub(crate) symmetry: Symmetry,
    pub(crate) claim: Claim,
    pub(crate) transform: Transform,
    pub(crate) case: Case,
    pub(crate) precision: Precision,
    pub(crate) tolerance: Option<f64>,
    pub(crate) limits: Limits,
    equation: Equation,
    scheme_parameters: Vec<Quantity>,
}

impl Counterexample {
    pub(crate) fn new(lab: &Lab, trial: &Trial, symmetry: Symmetry, claim: Claim) -> Self {
        Self {
            format: FORMAT,
            scheme: lab.settings.name().into(),
            symmetry,
            claim,
            transform: trial.transform.clone(),
            case: trial.base.case.clone(),
            precision: lab.settings.precision,
            tolerance: lab.settings.tolerance,
            limits: lab.settings.limits.clone(),
            equation: lab.equation.clone(),
            scheme_parameters: lab.own.clone(),
        }
    }

    /// Reads a saved counterexample.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, CheckError> {
        let path = path.as_ref();
        Self::read(path).map_err(|problem| CheckError::Counterexample {
            path: path.into(),
            problem: printable(&problem),
        })
    }

    /// The equation that it was found on.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// The parameters that the scheme had of its own.
    pub fn scheme_parameters(&self) -> &[Quantity] {
        &self.scheme_parameters
    }

    /// The number of cells on each axis.
    pub fn shape(&self) -> Vec<usize> {
        self.case.axes.iter().map(|span| span.cells).collect()
    }

    /// The number of steps.
    pub fn steps(&self) -> usize {
        self.case.steps
    }

    /// The change of frame.
    pub fn transform(&self) -> &Transform {
        &self.transform
    }

    fn read(path: &Path) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let found = path.metadata().map_err(|error| error.to_string())?;
        if !found.is_file() || found.len() > MOST_BYTES {
            return Err("it must be a file of at most 4 GiB".into());
        }
        let text = crate::support::decode(std::fs::read(path).map_err(|error| error.to_string())?);
        match serde_json::from_str(&text).map_err(|error| error.to_string())? {
            Version { format: FORMAT } => {}
            Version { format } => {
                return Err(format!(
                    "it has format {format}, and this version of Galilei reads format {FORMAT}"
                ));
            }
        }
        let saved: Self = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        saved.validate()?;
        Ok(saved)
    }

    fn validate(&self) -> Result<(), String> {
        let Self { case, equation, transform, .. } = self;
        equation.validate(&self.scheme_parameters).map_err(|error| error.to_string())?;
        equation.require(self.symmetry).map_err(|error| error.to_string())?;
        if case.cells() > MOST_NODES || case.steps > MOST_STEPS {
            return Err(format!(
                "it has {} nodes and {} steps; the most are {MOST_NODES} and {MOST_STEPS}",
                case.cells(),
                case.steps
            ));
        }
        let bad_table = |profile: &Profile| matches!(profile, Profile::Table { values, .. } if values.len() < 3 || case.axes.len() != 1);
        if case.axes.len() != equation.dimensions
            || case.axes.iter().any(|span| span.cells < 3)
            || case.fields.values().any(bad_table)
        {
            return Err(
                "its grid does not suit its equation: each axis needs three cells or more".into()
            );
        }
        if !case
            .fields
            .iter()
            .map(|(name, _)| name)
            .eq(equation.fields.iter().map(|field| &field.name))
        {
            return Err("its fields are not those of its equation, in order".into());
        }
        if transform.symmetry() != self.symmetry {
            return Err(format!("its transformation is not a {}", self.symmetry));
        }
        let problem = case.problem(&equation.name);
        problem.validate(equation).map_err(|error| error.to_string())?;
        transform
            .problem(equation, &[], &problem)
            .validate(equation)
            .map_err(|error| format!("in the other frame, {error}"))
    }
}
