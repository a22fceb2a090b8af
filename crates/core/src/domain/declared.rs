//! The grids that a solver takes, or its meshes or particles.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::claims::{Claim, Symmetry};
use crate::equation::{Equation, Kind};
use crate::named::Named;
use crate::problem::{BoundaryKind, FieldsAt, Mesh, Problem, ProblemError, Shape};

/// The kind of domain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// Cells in rows.
    #[default]
    Grid,
    /// Random meshes of this shape, or the user's own.
    Mesh(Option<Shape>),
    /// In a periodic box, or in free space if `open` is declared.
    Particles,
}

impl Layout {
    /// Whether it is a grid.
    pub fn is_a_grid(&self) -> bool {
        *self == Self::Grid
    }

    /// Whether it is a mesh.
    pub fn is_a_mesh(&self) -> bool {
        matches!(self, Self::Mesh(_))
    }
}

/// By default every axis is periodic, its cells are equal, and all fields lie at their centres.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grids {
    /// The kinds of boundary on every axis that has no list of its own.
    pub boundaries: Vec<BoundaryKind>,
    /// Axes with their own kinds.
    pub boundaries_on: Vec<(usize, Vec<BoundaryKind>)>,
    /// Whether velocities and magnetic fields lie on the faces across their own axes, and an electric
    /// field on the edges along its own.
    pub staggered: bool,
    /// Fields with places of their own: the axes on whose faces each lies.
    pub placed: Named<Vec<usize>>,
    /// The axes that have cells of unequal width.
    pub stretched: Vec<usize>,
    /// Whether every axis has the same size and length.
    pub square: bool,
    /// The kind of domain.
    #[serde(skip_serializing_if = "Layout::is_a_grid")]
    pub layout: Layout,
    /// Where a mesh has its fields, if that is declared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fields_at: Option<FieldsAt>,
    /// The kinds of the named groups of the user's mesh.
    #[serde(skip_serializing_if = "Named::is_empty")]
    pub groups: Named<BoundaryKind>,
    /// About how many particles a case has, if that is declared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub particle_count: Option<usize>,
    /// The user's mesh. A saved case holds the part of it that it needs.
    #[serde(skip)]
    pub own_mesh: Option<Arc<Mesh>>,
}

impl Grids {
    /// Whether nothing is declared.
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// With what the equation implies, where nothing else is declared.
    pub fn completed_for(mut self, equation: &Equation) -> Self {
        if equation.is_of_free_bodies && !self.layout.is_a_mesh() {
            self.layout = Layout::Particles;
            if self.boundaries.is_empty() {
                self.boundaries.push(BoundaryKind::Open);
            }
        }
        self
    }

    /// Whether requests say what their ends are.
    pub fn has_boundaries(&self) -> bool {
        self.layout.is_a_mesh() || !self.boundaries.is_empty() || !self.boundaries_on.is_empty()
    }

    /// The kinds that an axis may have, from the simplest.
    pub fn kinds_on(&self, axis: usize) -> Vec<BoundaryKind> {
        let own = self.boundaries_on.iter().filter(|(its, _)| *its == axis);
        let mut kinds: Vec<_> = own.flat_map(|(_, kinds)| kinds).copied().collect();
        if kinds.is_empty() {
            kinds.clone_from(&self.boundaries);
        }
        if kinds.is_empty() {
            kinds.push(if self.layout.is_a_mesh() {
                BoundaryKind::Slip
            } else {
                BoundaryKind::Periodic
            });
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }

    /// Whether an axis can be periodic with equal cells, as boosts and rolls need.
    pub fn can_slide_along(&self, axis: usize) -> bool {
        self.kinds_on(axis)[0] == BoundaryKind::Periodic && !self.stretched.contains(&axis)
    }

    /// Whether there can be particles in free space.
    pub fn has_free_particles(&self) -> bool {
        self.layout == Layout::Particles && self.boundaries.contains(&BoundaryKind::Open)
    }

    /// Whether its domains can be turned by any angle.
    pub fn turns_freely(&self) -> bool {
        self.layout.is_a_mesh() || self.has_free_particles()
    }

    /// What is expected of a scheme that declares nothing more.
    pub fn default_claim(&self, symmetry: Symmetry) -> Claim {
        match (self.layout, symmetry) {
            (Layout::Particles, Symmetry::Boost) => Claim::Exact,
            _ => symmetry.default_claim(),
        }
    }

    /// The places of the fields that are not at the centres.
    pub fn staggering(&self, equation: &Equation) -> Named<Vec<usize>> {
        let (mut places, is_yee) =
            (Named::default(), self.staggered && is_electromagnetic(equation));
        for field in &equation.fields {
            let own = self
                .placed
                .get(&field.name)
                .or(field.part_of().and_then(|whole| self.placed.get(whole)));
            let mut axes = match (own, field.kind) {
                (Some(axes), _) => axes.clone(),
                (None, Kind::Vector(along)) if is_yee => {
                    (0..equation.dimensions).filter(|&axis| axis != along).collect()
                }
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
        self.require_its_layout(problem).map_err(ProblemError::Domain)?;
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

    fn require_its_layout(&self, problem: &Problem) -> Result<(), &'static str> {
        let kinds = self.kinds_on(0);
        let takes = |kind: BoundaryKind| {
            kinds.contains(&kind) || self.groups.values().any(|own| *own == kind)
        };
        let takes_its_boundaries = match (self.layout, &problem.mesh, &problem.particles) {
            (Layout::Grid, None, None) => true,
            (Layout::Mesh(_), Some(mesh), None) => {
                if mesh.fields_at != self.fields_at.unwrap_or_default() {
                    return Err("the scheme has its fields elsewhere on the mesh");
                }

                problem.ends().all(|end| takes(end.kind))
            }
            (Layout::Particles, None, Some(particles)) => takes(if particles.period.is_empty() {
                BoundaryKind::Open
            } else {
                BoundaryKind::Periodic
            }),
            (Layout::Grid, ..) => return Err("the scheme takes a grid"),
            (Layout::Mesh(_), ..) => return Err("the scheme takes a mesh"),
            (Layout::Particles, ..) => return Err("the scheme takes particles"),
        };
        takes_its_boundaries.then_some(()).ok_or("the scheme does not take those kinds of boundary")
    }
}

/// Whether a vector and an axial vector evolve together, with no flow.
fn is_electromagnetic(equation: &Equation) -> bool {
    let has = |is_it: fn(Kind) -> bool| {
        equation.fields.iter().any(|field| is_it(field.kind) && !field.role.is_given())
    };
    has(|kind| matches!(kind, Kind::Vector(_)))
        && has(|kind| matches!(kind, Kind::Axial(_)))
        && !has(|kind| matches!(kind, Kind::Velocity(_)))
}
