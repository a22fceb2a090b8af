//! Whether what is declared of a solver's domains makes sense.

use super::{Grids, Layout};
use crate::equation::{Equation, Role};
use crate::frame::AXIS_NAMES;
use crate::problem::{BoundaryKind, Problem};
use crate::text::UnknownName;

impl Grids {
    /// Says in what way the declaration contradicts itself or the equation.
    pub fn validate(&self, equation: &Equation) -> Result<(), String> {
        self.validate_layout(equation)?;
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
            self.placed.iter().find(|(name, _)| equation.fields_named(name).is_empty())
        {
            return Err(UnknownName::new("field to stagger", name, names()).to_string());
        }
        if self.staggered && self.staggering(equation).is_empty() {
            return Err(format!(
                "`staggered` puts velocities and magnetic fields on faces, but `{}` has no such field. \
                 Declare a magnetic field with an `axial` kind, or give each field its own `staggered`",
                equation.name
            ));
        }
        self.validate_places(equation)?;
        let has_no_slip = self.groups.values().any(|kind| *kind == BoundaryKind::NoSlip)
            || (0..equation.dimensions).any(|a| self.kinds_on(a).contains(&BoundaryKind::NoSlip));
        if has_no_slip && equation.fields.iter().all(|field| field.axis().is_none()) {
            return Err(format!(
                "a `no-slip` wall holds a velocity, but `{}` has no velocity field; `slip` insulates a \
                 scalar, and `fixed` holds it",
                equation.name
            ));
        }
        Ok(())
    }

    /// Fields that are mixed with each other must lie at the same points.
    fn validate_places(&self, equation: &Equation) -> Result<(), String> {
        let places = self.staggering(equation);
        let complex = equation.complex_fields().map(|name| vec![name.to_owned()]);
        for group in complex.chain(equation.interchangeable_groups().iter().cloned()) {
            let fields: Vec<_> =
                group.iter().flat_map(|name| equation.fields_named(name)).collect();
            if let Some([first, second]) =
                fields.array_windows().find(|[a, b]| places.get(&a.name) != places.get(&b.name))
            {
                return Err(format!(
                    "`{}` and `{}` must be staggered alike",
                    first.name, second.name
                ));
            }
        }
        Ok(())
    }

    fn validate_particles(&self, equation: &Equation) -> Result<(), String> {
        let carried = equation.fields.iter().find(|field| field.role == Role::Carried);
        match (self.layout, carried, self.particle_count) {
            (Layout::Particles, _, Some(count)) if !(2..=Problem::MOST_NODES).contains(&count) => {
                Err(format!(
                    "`--particle-count` is {count}; it must be from 2 to {}",
                    Problem::MOST_NODES
                ))
            }
            (Layout::Particles, ..) | (_, None, None) => Ok(()),
            (_, Some(field), _) => Err(format!(
                "`{}` is carried by particles, and `--particles` is not declared. On a grid or a mesh, a field that never changes is static",
                field.name
            )),
            (_, None, Some(_)) => {
                Err("`--particle-count` is for particles, and `--particles` is not declared".into())
            }
        }
    }

    fn validate_layout(&self, equation: &Equation) -> Result<(), String> {
        self.validate_particles(equation)?;
        let of_grids = [
            ("`staggered`", self.staggered || !self.placed.is_empty()),
            ("`stretched`", !self.stretched.is_empty()),
            ("`square`", self.square),
            ("a list of `boundaries` for one axis", !self.boundaries_on.is_empty()),
        ];
        if let Some((what, _)) =
            of_grids.iter().find(|(_, is_set)| *is_set && !self.layout.is_a_grid())
        {
            return Err(format!("{what} is for grids, and not for a mesh or particles"));
        }
        if self.fields_at.is_some() && !self.layout.is_a_mesh() {
            return Err("`fields-at` is for a mesh, and no `mesh` is declared".into());
        }
        if !self.groups.is_empty() && self.layout != Layout::Mesh(None) {
            return Err("only a mesh from a file has named groups; list the kinds alone".into());
        }
        let mut kinds = self.boundaries.iter().chain(self.groups.values());
        match self.layout {
            Layout::Particles
                if kinds
                    .any(|kind| ![BoundaryKind::Periodic, BoundaryKind::Open].contains(kind)) =>
            {
                Err("particles are `periodic`, or `open` for free space".into())
            }
            Layout::Mesh(_) if kinds.any(|kind| *kind == BoundaryKind::Periodic) => {
                Err("a mesh has no `periodic` boundaries".into())
            }
            Layout::Mesh(Some(shape)) if !shape.can_be_drawn() => {
                Err(format!("there are no random meshes of {shape}"))
            }
            Layout::Mesh(_) => self.validate_mesh(equation),
            _ => Ok(()),
        }
    }

    fn validate_mesh(&self, equation: &Equation) -> Result<(), String> {
        if let Some(own) = self.mesh_dimensions().filter(|&own| own != equation.dimensions) {
            return Err(format!(
                "the mesh is {own}-D, and the equation is {}-D",
                equation.dimensions
            ));
        }
        let Some(mesh) = &self.own_mesh else { return Ok(()) };
        let names = || mesh.boundaries.iter().flat_map(|patch| &patch.name);
        match self.groups.iter().find(|(name, _)| names().all(|known| known != name)) {
            Some((name, _)) => {
                Err(UnknownName::new("group of the mesh's boundary", name, names()).to_string())
            }
            None => mesh.flaw().map_or(Ok(()), |flaw| Err(flaw.into())),
        }
    }

    /// Those of its meshes, if it takes any.
    pub fn mesh_dimensions(&self) -> Option<usize> {
        match self.layout {
            Layout::Mesh(Some(shape)) => Some(shape.dimensions()),
            _ => self.own_mesh.as_ref().map(|mesh| mesh.dimensions),
        }
    }
}
