//! Which cells meet at each face.

use super::Mesh;

/// The points of a face in rising order, which is the same from both sides.
pub(super) type Key = [u32; 4];

/// A face of a mesh, as its first cell has it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Face {
    /// The cell that it faces out of.
    pub cell: usize,
    /// The cell on its other side, unless it is on the boundary.
    pub beyond: Option<usize>,
    /// Its points.
    pub points: Vec<usize>,
}

pub(super) fn key(face: &[usize]) -> Key {
    let mut key = [u32::MAX; 4];
    key.iter_mut().zip(face).for_each(|(slot, &point)| *slot = point as u32);
    key.sort_unstable();
    key
}

impl Mesh {
    /// The faces between two cells, in the order of the first of them.
    pub fn inner_faces(&self) -> Vec<Face> {
        self.faces(|cells| cells == 2)
    }

    /// For each patch, the cell beside each of its faces.
    pub fn cells_at_the_boundary(&self) -> Vec<Vec<usize>> {
        let mut outer: Vec<_> = self
            .faces(|cells| cells == 1)
            .iter()
            .map(|face| (key(&face.points), face.cell))
            .collect();
        outer.sort_unstable();
        let cell_of = |face: &[usize]| {
            Some(outer[outer.binary_search_by_key(&key(face), |found| found.0).ok()?].1)
        };
        self.boundaries
            .iter()
            .map(|patch| patch.faces.iter().filter_map(cell_of).collect())
            .collect()
    }

    /// The faces at which a wanted number of cells meet.
    pub(crate) fn faces(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<Face> {
        let mut sides: Vec<(Key, u32)> = Vec::new();
        for cell in 0..self.cells.len() {
            self.for_each_face_of(cell, |face| sides.push((key(face), cell as u32)));
        }
        sides.sort_unstable();
        let mut faces = Vec::new();
        for shared in sides.chunk_by(|a, b| a.0 == b.0).filter(|shared| is_wanted(shared.len())) {
            let (cell, beyond) = (shared[0].1 as usize, shared.get(1).map(|side| side.1 as usize));
            self.for_each_face_of(cell, |face| {
                if key(face) == shared[0].0 {
                    faces.push(Face { cell, beyond, points: face.to_vec() });
                }
            });
        }
        faces.sort_by_key(|face| face.cell);
        faces
    }
}
