//! Meshes and particles in a request. A point has only the coordinates that its space has.

use std::borrow::Cow;

use galilei_core::vectors::{Vector, padded};
use galilei_core::{Cells, FieldsAt, Mesh, Particles, Patch};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::syntax::{Value, plain};

pub(super) struct Points<'a> {
    pub(super) dimensions: usize,
    pub(super) points: Cow<'a, [Vector]>,
}

impl Serialize for Points<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.points.iter().map(|point| &point[..self.dimensions]))
    }
}

impl<'de> Deserialize<'de> for Points<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a point must be a list of its coordinates")]
        enum Point {
            Coordinates(Vec<Value>),
            OnALine(Value),
        }
        let coordinates = |point| match point {
            Point::Coordinates(values) => plain(values),
            Point::OnALine(value) => plain(vec![value]),
        };
        let points: Vec<Vec<f64>> =
            Vec::deserialize(deserializer)?.into_iter().map(coordinates).collect();
        let dimensions = points.first().map_or(1, Vec::len);
        if !(1..=3).contains(&dimensions) || points.iter().any(|point| point.len() != dimensions) {
            return Err(de::Error::custom(
                "every point needs the same one, two or three coordinates",
            ));
        }
        Ok(Self { dimensions, points: points.iter().map(|point| padded(point)).collect() })
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct MeshKey<'a> {
    points: Points<'a>,
    cells: Cow<'a, Cells>,
    boundaries: Cow<'a, [Patch]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fields_at: Option<FieldsAt>,
}

impl<'a> MeshKey<'a> {
    pub(super) fn of(mesh: &'a Mesh) -> Self {
        Self {
            points: Points { dimensions: mesh.dimensions, points: (&mesh.points).into() },
            cells: Cow::Borrowed(&mesh.cells),
            boundaries: (&mesh.boundaries).into(),
            fields_at: Some(mesh.fields_at).filter(|place| *place == FieldsAt::Points),
        }
    }

    /// Without `fields_at`, the number of values of a field says where they are.
    pub(super) fn mesh(self, values: usize) -> Mesh {
        let Points { dimensions, points } = self.points;
        let mut mesh =
            Mesh::new(dimensions, points.into(), self.cells.into_owned(), self.boundaries.into());
        let is_at_points = values == mesh.points.len() && values != mesh.cells.len();
        mesh.fields_at =
            self.fields_at.unwrap_or(if is_at_points { FieldsAt::Points } else { FieldsAt::Cells });
        mesh
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct ParticlesKey<'a> {
    positions: Points<'a>,
    volumes: Cow<'a, [f64]>,
}

impl<'a> ParticlesKey<'a> {
    pub(super) fn of(particles: &'a Particles) -> Self {
        let positions =
            Points { dimensions: particles.dimensions, points: (&particles.positions).into() };
        Self { positions, volumes: (&particles.volumes).into() }
    }

    pub(super) fn particles(self, period: Vec<[f64; 2]>) -> Particles {
        Particles::new(
            self.positions.dimensions,
            self.positions.points.into(),
            self.volumes.into(),
            period,
        )
    }
}
