use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::axis::require;
use super::{Axis, Boundary, BoundaryKind, Choice, Mesh, Particles, ProblemError};
use crate::equation::{Equation, Kind};
use crate::named::Named;

/// What a scheme is asked: take `steps` equal steps from `t0` to `t1`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The equation's name.
    pub equation: String,
    /// The time of the data.
    pub t0: f64,
    /// The time of the result.
    pub t1: f64,
    /// How many equal steps to take.
    pub steps: usize,
    /// The grid: x, then y, then z. With a mesh or particles it is empty.
    pub axes: Vec<Axis>,
    /// The mesh, if the solver is declared to take one.
    pub mesh: Option<Arc<Mesh>>,
    /// The particles, if it is declared to take those.
    pub particles: Option<Arc<Particles>>,
    /// The equation's parameters, then the scheme's own.
    pub parameters: Named<f64>,
    /// The primitive variables at `t0`, flattened with the last axis fastest.
    pub fields: Named<Vec<f64>>,
    /// The relative tolerance at which to stop iterating, if the solver is declared to have one.
    pub tolerance: Option<f64>,
    /// For each field that is not at the centres of the cells, the axes on whose faces it lies.
    pub staggered: Named<Vec<usize>>,
    /// The value of each option that is declared not to change the result.
    pub variant: Named<Choice>,
    /// The value of each option of the matrix, which may change the result.
    pub configuration: Named<Choice>,
    /// The fields that a solution need not have.
    #[doc(hidden)]
    pub static_fields: Vec<String>,
    /// The complex fields, each of which is two of `fields`.
    #[doc(hidden)]
    pub complex_fields: Vec<String>,
}

impl Problem {
    /// The most nodes that Galilei sends or accepts.
    #[doc(hidden)]
    pub const MOST_NODES: usize = 20_000_000;
    /// The most steps that it sends or accepts.
    #[doc(hidden)]
    pub const MOST_STEPS: usize = 1_000_000_000;

    /// A problem with no fields or parameters yet.
    pub fn new(equation: &str, axes: Vec<Axis>, [t0, t1]: [f64; 2], steps: usize) -> Self {
        let (parameters, fields) = (Named::default(), Named::default());
        Self {
            equation: equation.into(),
            t0,
            t1,
            steps,
            axes,
            parameters,
            fields,
            mesh: None,
            particles: None,
            tolerance: None,
            staggered: Named::default(),
            variant: Named::default(),
            configuration: Named::default(),
            static_fields: Vec::new(),
            complex_fields: Vec::new(),
        }
    }

    /// Sets a parameter.
    pub fn with_parameter(mut self, name: &str, value: f64) -> Self {
        self.parameters.set(name, value);
        self
    }

    /// Sets a field.
    pub fn with_field(mut self, name: &str, values: Vec<f64>) -> Self {
        self.fields.set(name, values);
        self
    }

    /// The values of its variant and of its configuration together.
    #[doc(hidden)]
    pub fn options(&self) -> Named<Choice> {
        self.variant.clone().into_iter().chain(self.configuration.clone()).collect()
    }

    /// The length of one step.
    pub fn dt(&self) -> f64 {
        (self.t1 - self.t0) / self.steps as f64
    }

    /// The number of space dimensions.
    pub fn dimensions(&self) -> usize {
        match (&self.mesh, &self.particles) {
            (Some(mesh), _) => mesh.dimensions,
            (_, Some(particles)) => particles.dimensions,
            _ => self.axes.len(),
        }
    }

    /// The number of cells on each axis. With a mesh or particles, the number of values of a field.
    pub fn shape(&self) -> Vec<usize> {
        match (&self.mesh, &self.particles) {
            (Some(mesh), _) => vec![mesh.values()],
            (_, Some(particles)) => vec![particles.positions.len()],
            _ => self.axes.iter().map(Axis::cells).collect(),
        }
    }

    /// How many values a field has along each axis. That is one more than the cells if it lies on
    /// the faces of an axis that is not periodic.
    pub fn shape_of(&self, field: &str) -> Vec<usize> {
        if self.axes.is_empty() {
            self.shape()
        } else {
            shape_of(&self.axes, &self.staggered, field)
        }
    }

    /// How many values a field has in all.
    #[doc(hidden)]
    pub fn length_of(&self, field: &str) -> usize {
        self.shape_of(field).into_iter().product()
    }

    /// The number of cells in all. With a mesh or particles, the number of values of a field.
    pub fn cells(&self) -> usize {
        self.shape().into_iter().product()
    }

    /// Every part of the boundary that it says anything of.
    #[doc(hidden)]
    pub fn ends(&self) -> impl Iterator<Item = &Boundary> {
        let patches =
            self.mesh.iter().flat_map(|mesh| &mesh.boundaries).map(|patch| &patch.boundary);
        self.axes.iter().flat_map(|axis| axis.ends.iter().flatten()).chain(patches)
    }

    /// The same, to be changed.
    #[doc(hidden)]
    pub fn ends_mut(&mut self) -> impl Iterator<Item = &mut Boundary> {
        ends_mut(&mut self.axes, &mut self.mesh)
    }

    /// Whether any end holds its fields to given values.
    #[doc(hidden)]
    pub fn has_a_fixed_end(&self) -> bool {
        self.ends().any(|end| end.kind == BoundaryKind::Fixed)
    }

    /// Checks that this is a well-formed problem of the equation.
    pub fn validate(&self, equation: &Equation) -> Result<(), ProblemError> {
        if self.dimensions() != equation.dimensions {
            return Err(ProblemError::Axes {
                found: self.dimensions(),
                expected: equation.dimensions,
            });
        }
        self.axes.iter().enumerate().try_for_each(|(index, axis)| axis.validate(index))?;
        let flaw = self
            .mesh
            .as_deref()
            .and_then(Mesh::flaw)
            .or(self.particles.as_deref().and_then(Particles::flaw));
        flaw.map_or(Ok(()), |flaw| Err(ProblemError::Domain(flaw)))?;
        require("t0", self.t0, true, "finite")?;
        require("t1", self.t1, self.t1 > self.t0, "finite and after t0")?;
        require("steps", self.steps as f64, self.steps > 0, "at least 1")?;
        for (name, &value) in self.parameters.iter() {
            require(name, value, true, "finite")?;
        }
        for parameter in &equation.parameters {
            let name = &parameter.name;
            let &value = self.parameters.get(name).ok_or(ProblemError::Missing(name.clone()))?;
            require(name, value, parameter.kind != Kind::Positive || value >= 0.0, "0 or more")?;
        }
        for (name, axes) in self.staggered.iter() {
            if self.fields.get(name).is_none() || axes.iter().any(|&axis| axis >= self.axes.len()) {
                return Err(ProblemError::Staggering(name.into()));
            }
        }
        for field in &equation.fields {
            for end in self.ends() {
                let is_needed = end.kind == BoundaryKind::Fixed
                    || (end.kind == BoundaryKind::NoSlip && field.axis().is_some());
                if is_needed && end.values.get(&field.name).is_none() {
                    return Err(ProblemError::Missing(format!(
                        "{} at the {} end",
                        field.name, end.kind
                    )));
                }
            }
            let values = field_of(&self.fields, &field.name, self.length_of(&field.name))?;
            let (least, valid) = match field.kind {
                Kind::Positive => (0.0, "finite and above zero"),
                _ => (f64::NEG_INFINITY, "finite"),
            };
            if let Some(cell) = values.iter().position(|v| !(v.is_finite() && *v > least)) {
                require(&format!("{}[{cell}]", field.name), values[cell], false, valid)?;
            }
        }
        Ok(())
    }
}

pub(crate) fn ends_mut<'a>(
    axes: &'a mut [Axis],
    mesh: &'a mut Option<Arc<Mesh>>,
) -> impl Iterator<Item = &'a mut Boundary> {
    let patches = mesh.iter_mut().flat_map(|mesh| &mut Arc::make_mut(mesh).boundaries);
    let ends = axes.iter_mut().flat_map(|axis| axis.ends.iter_mut().flatten());
    ends.chain(patches.map(|patch| &mut patch.boundary))
}

pub(crate) fn shape_of(axes: &[Axis], staggered: &Named<Vec<usize>>, field: &str) -> Vec<usize> {
    let is_on_faces = |index| staggered.get(field).is_some_and(|axes| axes.contains(&index));
    axes.iter().enumerate().map(|(index, axis)| axis.values(is_on_faces(index))).collect()
}

pub(crate) fn field_of<'a>(
    fields: &'a Named<Vec<f64>>,
    name: &str,
    expected: usize,
) -> Result<&'a [f64], ProblemError> {
    match fields.get(name) {
        None => Err(ProblemError::Missing(name.into())),
        Some(values) if values.len() == expected => Ok(values),
        Some(values) => {
            Err(ProblemError::Length { name: name.into(), found: values.len(), expected })
        }
    }
}
