use std::path::Path;

use galilei_core::encoding::decode;
use galilei_core::text::printable;
use galilei_core::{
    Choice, Claim, Dimension, Equation, Grids, Kind, Named, Problem, Quantity, Role, Symmetry,
    Transform, Variants,
};
use serde::{Deserialize, Serialize};

use crate::judge::{SchemeParameters, Trial};
use crate::scheme::cases::Case;
use crate::scheme::declared::{Declared, pose};
use crate::settings::{CheckError, FIXED_VALUE, Limits, Matrix, Precision, Settings};

/// A case is saved in the first format that can hold it, so that older versions read what they can.
const FIRST_FORMAT: u64 = 1;
const SECOND_FORMAT: u64 = 2;
const FORMAT: u64 = 3;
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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) solver_tolerance: Option<f64>,
    pub(crate) limits: Limits,
    #[serde(default, skip_serializing_if = "Grids::is_plain")]
    pub(crate) grids: Grids,
    #[serde(default, skip_serializing_if = "Variants::is_empty")]
    pub(crate) variants: Variants,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    configuration: Named<Choice>,
    equation: Equation,
    scheme_parameters: Vec<Quantity>,
}

impl Counterexample {
    pub(crate) fn new(
        declared: &Declared,
        settings: &Settings,
        trial: &Trial<Case>,
        claim: Claim,
    ) -> Self {
        Self {
            format: if settings.configuration.is_empty() {
                first_format_to_hold(declared, trial)
            } else {
                FORMAT
            },
            scheme: settings.name().into(),
            symmetry: trial.transform.symmetry(),
            claim,
            transform: trial.transform.clone(),
            case: trial.original.case.clone(),
            precision: settings.precision,
            tolerance: settings.tolerance,
            solver_tolerance: settings.solver_tolerance,
            limits: settings.limits.clone(),
            grids: Grids { own_mesh: None, ..declared.grids.clone() },
            variants: declared.variants.clone(),
            configuration: settings.configuration.clone(),
            equation: declared.equation.clone(),
            scheme_parameters: declared.scheme_parameters.clone(),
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

    /// The value of each option of the matrix that it was found in.
    pub fn configuration(&self) -> &Named<Choice> {
        &self.configuration
    }

    /// The number of cells on each axis.
    pub fn shape(&self) -> Vec<usize> {
        self.case.domain.spans().iter().map(|span| span.cells).collect()
    }

    /// The number of steps.
    pub fn steps(&self) -> usize {
        self.case.steps
    }

    /// The change of frame.
    pub fn transform(&self) -> &Transform {
        &self.transform
    }

    /// The problem in the original frame and in the other, as the solver is sent them.
    #[doc(hidden)]
    pub fn problems(&self) -> [Problem; 2] {
        let mut original = self.case.problem(&self.equation);
        original.tolerance = self.solver_tolerance;
        original.variant = self.variants.filled_in(&original.variant);
        original.configuration = self.configuration.clone();
        let other = pose(
            &self.equation,
            &self.scheme_parameters,
            &self.transform,
            SchemeParameters::Kept,
            &original,
        );
        [original, other]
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
        let text = decode(std::fs::read(path).map_err(|error| error.to_string())?);
        match serde_json::from_str(&text).map_err(|error| error.to_string())? {
            Version { format: FIRST_FORMAT..=FORMAT } => {}
            Version { format } => {
                return Err(format!(
                    "it has format {format}, and this version of Galilei reads formats up to {FORMAT}"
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
        self.grids.validate(equation)?;
        self.variants.validate()?;
        let options = self.configuration.map(|value| vec![value.clone()]);
        Matrix { options, ..Matrix::default() }.validate(&self.variants)?;
        let Case { domain, steps, fields, .. } = case;
        if domain.points() > Problem::MOST_NODES || *steps > Problem::MOST_STEPS {
            return Err(format!(
                "it has {} nodes and {steps} steps; the most are {} and {}",
                domain.points(),
                Problem::MOST_NODES,
                Problem::MOST_STEPS
            ));
        }
        if domain.dimensions() != equation.dimensions {
            return Err("its domain does not have the dimensions of its equation".into());
        }
        if case.block != self.limits.block || case.block == Some(0) {
            return Err("its block is not that of its limits".into());
        }
        if let Some(flaw) = case.flaw() {
            return Err(flaw);
        }
        let names = fields.iter().map(|(name, _)| name);
        if !names.eq(equation.fields.iter().map(|field| &field.name)) {
            return Err("its fields are not those of its equation, in order".into());
        }
        if transform.symmetry() != self.symmetry {
            return Err(format!("its transformation is not a {}", self.symmetry));
        }
        let problem = case.problem(equation);
        problem.validate(equation).map_err(|error| error.to_string())?;
        transform
            .problem(equation, &[], &problem)
            .validate(equation)
            .map_err(|error| format!("in the other frame, {error}"))
    }
}

fn first_format_to_hold(declared: &Declared, trial: &Trial<Case>) -> u64 {
    let Declared { equation, grids, limits, .. } = declared;
    let needs_the_last = equation.is_steady
        || equation.complex_fields().next().is_some()
        || equation.fields.iter().any(|field| field.role == Role::Carried)
        || !equation.interchangeable_groups().is_empty()
        || declared.exchanges_across
        || grids.particle_count.is_some()
        || (grids.staggered && equation.fields.iter().all(|field| field.axis().is_none()))
        || limits.block.is_some()
        || limits.range_of(FIXED_VALUE).is_some();
    let is_plain = trial.original.case.is_plain()
        && grids.is_plain()
        && declared.variants.is_empty()
        && has_only_first_kinds(declared);
    match (needs_the_last, is_plain) {
        (true, _) => FORMAT,
        (false, false) => SECOND_FORMAT,
        (false, true) => FIRST_FORMAT,
    }
}

fn has_only_first_kinds(declared: &Declared) -> bool {
    declared.quantities().all(|Quantity { kind, dimension, role, .. }| {
        matches!(kind, Kind::Scalar | Kind::Positive | Kind::Velocity(_))
            && *role == Role::Ordinary
            && *dimension == Dimension::new(dimension.length, dimension.time, dimension.mass)
    })
}
