//! The grids that a solver takes.

use serde::{Deserialize, Serialize};

use crate::frame::AXIS_NAMES;
use crate::{BoundaryKind, Equation, Kind, Named, Problem, ProblemError, UnknownName};

/// By default every axis is periodic, its cells are equal, and all fields lie at their centres.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grids {
    /// The kinds of boundary on every axis that has no list of its own.
    pub boundaries: Vec<BoundaryKind>,
    /// Axes with their own kinds.
    pub boundaries_on: Vec<(usize, Vec<BoundaryKind>)>,
    /// Whether velocities and magnetic fields lie on the faces across their own axes.
    pub staggered: bool,
    /// Fields with places of their own: the axes on whose faces each lies.
    pub placed: Named<Vec<usize>>,
    /// The axes that have cells of unequal width.
    pub stretched: Vec<usize>,
    /// Whether every axis has the same size and length.
    pub square: bool,
}

impl Grids {
    /// Whether nothing is declared.
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// Whether requests say what their ends are.
    pub fn has_boundaries(&self) -> bool {
        !self.boundaries.is_empty() || !self.boundaries_on.is_empty()
    }

    /// The kinds that an axis may have, from the simplest.
    pub fn kinds_on(&self, axis: usize) -> Vec<BoundaryKind> {
        let own = self.boundaries_on.iter().filter(|(its, _)| *its == axis);
        let mut kinds: Vec<_> = own.flat_map(|(_, kinds)| kinds).copied().collect();
        if kinds.is_empty() {
            kinds.clone_from(&self.boundaries);
        }
        if kinds.is_empty() {
            kinds.push(BoundaryKind::Periodic);
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }

    /// Whether an axis can be periodic with equal cells, as boosts and rolls need.
    pub fn can_slide_along(&self, axis: usize) -> bool {
        self.kinds_on(axis)[0] == BoundaryKind::Periodic && !self.stretched.contains(&axis)
    }

    /// The places of the fields that are not at the centres.
    pub fn staggering(&self, equation: &Equation) -> Named<Vec<usize>> {
        let mut places = Named::default();
        for field in &equation.fields {
            let mut axes = match (self.placed.get(&field.name), field.kind) {
                (Some(axes), _) => axes.clone(),
                // In a plane, an axial component along z is a vorticity or a field out of the plane.
                (None, Kind::Velocity(axis) | Kind::Axial(axis))
                    if self.staggered && axis < equation.dimensions =>
                {
                    vec![axis]
                }
                _ => Vec::new(),
            };
            axes.sort();
            axes.dedup();
            if !axes.is_empty() {
                places.set(&field.name, axes);
            }
        }
        places
    }

    /// Fails, with the cause, if a problem's grid is not one of these.
    pub fn require(&self, equation: &Equation, problem: &Problem) -> Result<(), ProblemError> {
        for (index, axis) in problem.axes.iter().enumerate() {
            let (first, kinds) = (&problem.axes[0], self.kinds_on(index));
            let problem = if !axis.kinds().iter().all(|kind| kinds.contains(kind)) {
                "the scheme does not take those kinds of boundary"
            } else if !self.stretched.contains(&index) && axis.is_stretched() {
                "the scheme takes only equal cells along it"
            } else if self.square && (axis.cells(), axis.length) != (first.cells(), first.length) {
                "the scheme takes only the size and length of the first axis"
            } else {
                continue;
            };
            return Err(ProblemError::Grid { axis: index, problem });
        }
        let places = self.staggering(equation);
        match equation.fields.iter().find(|f| places.get(&f.name) != problem.staggered.get(&f.name))
        {
            Some(field) => Err(ProblemError::Staggering(field.name.clone())),
            None => Ok(()),
        }
    }

    /// Says in what way the declaration contradicts itself or the equation.
    pub fn validate(&self, equation: &Equation) -> Result<(), String> {
        let own_axes = self.boundaries_on.iter().map(|(axis, _)| axis);
        let named = [
            ("`boundaries`", own_axes.copied().collect()),
            ("`stretched`", self.stretched.clone()),
        ];
        let placed = ("`staggered`", self.placed.values().flatten().copied().collect::<Vec<_>>());
        for (what, axes) in named.into_iter().chain([placed]) {
            if let Some(&axis) = axes.iter().find(|&&axis| axis >= equation.dimensions) {
                let name = AXIS_NAMES.get(axis).map_or(axis.to_string(), |name| (*name).into());
                let dimensions = equation.dimensions;
                return Err(format!(
                    "{what} names the axis {name}, which a {dimensions}-D equation does not have"
                ));
            }
        }
        let names = || equation.fields.iter().map(|field| &field.name);
        if let Some((name, _)) =
            self.placed.iter().find(|(name, _)| names().all(|known| known != name))
        {
            return Err(UnknownName::new("field to stagger", name, names()).to_string());
        }
        if self.staggered && self.staggering(equation).is_empty() {
            return Err(format!(
                "`staggered` puts velocities and magnetic fields on faces, but `{}` has no such field; \
                 place a field by name in galilei.toml",
                equation.name
            ));
        }
        let has_no_slip =
            (0..equation.dimensions).any(|a| self.kinds_on(a).contains(&BoundaryKind::NoSlip));
        if has_no_slip && equation.fields.iter().all(|field| field.axis().is_none()) {
            return Err(format!(
                "a `no-slip` wall holds a velocity, but `{}` has no velocity field; `slip` insulates a \
                 scalar, and `fixed` holds it",
                equation.name
            ));
        }
        Ok(())
    }
}
