use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Cells, Shape};
use crate::numbers::vectors::{Vector, cross, dot, minus, norm};
use crate::problem::{Boundary, BoundaryKind};
use crate::text::UnknownName;

/// Where the fields of a mesh have their values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FieldsAt {
    /// One in each cell, as finite volumes have them.
    #[default]
    Cells,
    /// One at each point, as linear finite elements have them.
    Points,
}

impl FromStr for FieldsAt {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        match name {
            "cells" => Ok(Self::Cells),
            "points" => Ok(Self::Points),
            _ => Err(UnknownName::new("place for fields", name, ["cells", "points"])),
        }
    }
}

/// An unstructured mesh.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mesh {
    /// 2 or 3.
    pub dimensions: usize,
    /// In two dimensions, z is zero.
    pub points: Vec<[f64; 3]>,
    /// Each is positively oriented, with its points in the order of its [`Shape`].
    pub cells: Cells,
    /// Together they hold each face of the boundary once.
    pub boundaries: Vec<Patch>,
    /// Where the fields have their values.
    pub fields_at: FieldsAt,
}

/// A group of faces on the boundary of a mesh.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Patch {
    /// Its name in the user's file, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What happens there.
    #[serde(flatten)]
    pub boundary: Boundary,
    /// Each faces outwards: in two dimensions, the mesh is on its left.
    pub faces: Cells,
}

impl Patch {
    pub(crate) fn new(name: Option<String>, kind: BoundaryKind) -> Self {
        Self { name, boundary: Boundary::new(kind, []), faces: Cells::default() }
    }
}

impl Mesh {
    /// A mesh of these parts, as they are.
    #[doc(hidden)]
    pub fn new(
        dimensions: usize,
        points: Vec<Vector>,
        cells: Cells,
        boundaries: Vec<Patch>,
    ) -> Self {
        Self { dimensions, points, cells, boundaries, fields_at: FieldsAt::Cells }
    }

    /// How many values each field has.
    pub fn values(&self) -> usize {
        if self.fields_at == FieldsAt::Points { self.points.len() } else { self.cells.len() }
    }

    /// The mean of the points of a cell or a face.
    pub fn centre(&self, points: &[usize]) -> [f64; 3] {
        let (first, mut sum) = (self.points[points[0]], [0.0; 3]);
        for &point in points {
            sum = minus(sum, minus(first, self.points[point]));
        }
        [0, 1, 2].map(|axis| first[axis] + sum[axis] / points.len() as f64)
    }

    /// The normal of a face, times its area.
    pub fn area(&self, face: &[usize]) -> [f64; 3] {
        let along = |from: usize, to: usize| minus(self.points[face[to]], self.points[face[from]]);
        match face.len() {
            2 => cross(along(0, 1), [0.0, 0.0, 1.0]),
            3 => cross(along(0, 1), along(0, 2)).map(|twice| twice / 2.0),
            _ => cross(along(0, 2), along(1, 3)).map(|twice| twice / 2.0),
        }
    }

    /// The volume of a cell, or in two dimensions its area.
    pub fn volume(&self, cell: usize) -> f64 {
        self.volume_and_surface(cell)[0]
    }

    /// The volume is negative if the cell is inside out.
    pub(crate) fn volume_and_surface(&self, cell: usize) -> [f64; 2] {
        let (first, mut sums) = (self.points[self.cells[cell][0]], [0.0; 2]);
        self.for_each_face_of(cell, |face| {
            let area = self.area(face);
            let heights = face.iter().map(|&point| dot(minus(self.points[point], first), area));
            sums[0] += heights.sum::<f64>() / (face.len() * self.dimensions) as f64;
            sums[1] += norm(area);
        });
        sums
    }

    /// Where the values of the fields are.
    pub fn sites(&self) -> Vec<[f64; 3]> {
        match self.fields_at {
            FieldsAt::Points => self.points.clone(),
            FieldsAt::Cells => self.cells.iter().map(|cell| self.centre(cell)).collect(),
        }
    }

    /// Calls `visit` with the points of each face of a cell.
    #[doc(hidden)]
    pub fn for_each_face_of(&self, cell: usize, mut visit: impl FnMut(&[usize])) {
        let (points, mut face) = (&self.cells[cell], [0; 4]);
        for corners in Shape::of(self.dimensions, points.len()).map_or(&[][..], Shape::faces) {
            face.iter_mut().zip(*corners).for_each(|(point, &corner)| *point = points[corner]);
            visit(&face[..corners.len()]);
        }
    }

    /// Says what keeps it from being a mesh at all.
    #[doc(hidden)]
    pub fn flaw(&self) -> Option<&'static str> {
        let faces = || self.boundaries.iter().map(|patch| &patch.faces);
        let mut indices = faces().chain([&self.cells]).flat_map(Cells::points);
        let face_sizes = if self.dimensions == 2 { 2..=2 } else { 3..=4 };
        Some(if self.cells.is_empty() {
            "the mesh has no cells"
        } else if self.cells.iter().any(|cell| Shape::of(self.dimensions, cell.len()).is_none()) {
            "a cell has a number of points that no shape has"
        } else if faces().flat_map(Cells::iter).any(|face| !face_sizes.contains(&face.len())) {
            "a face has a number of points that no cell's face has"
        } else if indices.any(|&point| point >= self.points.len()) {
            "a cell or a face names a point that the mesh does not have"
        } else if !self.points.as_flattened().iter().all(|x| x.is_finite()) {
            "a point of the mesh is not finite"
        } else if self.boundaries.iter().any(|patch| patch.boundary.kind == BoundaryKind::Periodic)
        {
            "a mesh has no periodic boundaries"
        } else {
            return None;
        })
    }
}
