//! Where the parts of a mesh are, and which way they face.

use galilei_core::extent::extent;
use galilei_core::vectors::{Vector, cross, minus};

use super::mesh::{Mesh, Patch};

impl Mesh {
    /// The least and the greatest coordinate along each axis.
    pub(crate) fn bounds(&self) -> [[f64; 2]; 3] {
        [0, 1, 2].map(|axis| extent(self.points.iter().map(|point| point[axis])))
    }

    /// The sides of the box around it.
    pub(crate) fn extent(&self) -> Vector {
        self.bounds().map(|[low, high]| high - low)
    }

    /// For each face of a patch, twice its area times its normal.
    pub(crate) fn areas(&self, patch: &Patch) -> impl Iterator<Item = Vector> {
        self.faces[patch.faces.clone()].iter().map(|face| {
            let from_the_first = |point: usize| minus(self.points[point], self.points[face[0]]);
            face.windows(2).fold([0.0; 3], |area, edge| {
                minus(area, cross(from_the_first(edge[1]), from_the_first(edge[0])))
            })
        })
    }

    /// The axes across which patches of this type lie. OpenFOAM wants those of the types `empty` and
    /// `wedge` to face along an axis.
    pub(crate) fn axes_across(&self, kind: &str) -> Vec<usize> {
        let patches = self.patches.iter().filter(|patch| patch.kind() == kind);
        let mut is_faced = [false; 3];
        for area in patches.flat_map(|patch| self.areas(patch)) {
            let axis = (0..3).max_by(|&a, &b| area[a].abs().total_cmp(&area[b].abs()));
            is_faced[axis.unwrap_or(0)] = true;
        }
        (0..3).filter(|&axis| is_faced[axis]).collect()
    }

    /// Says so if an `empty` patch is not just the front and the back of every cell. That is usually a
    /// wall that the mesher was not told of.
    pub(crate) fn warning_of_empty_patches(&self) -> Option<String> {
        let (axes, patches) = (self.axes_across("empty"), self.patches.iter());
        let faces: usize = patches.filter(|it| it.kind() == "empty").map(|it| it.faces.len()).sum();
        let names: Vec<_> = axes.iter().map(|&axis| ["x", "y", "z"][axis]).collect();
        (faces != 2 * self.cells * axes.len()).then(|| {
            format!(
                "the `empty` patches are not just the front and the back of a flat mesh. OpenFOAM solves for no component along an axis that they face: {}",
                names.join(", ")
            )
        })
    }

    /// Those along which the mesh has more than one cell.
    pub(crate) fn solved_axes(&self) -> Vec<usize> {
        let flat = [self.axes_across("empty"), self.axes_across("wedge")].concat();
        (0..3).filter(|axis| !flat.contains(axis)).collect()
    }

    /// For each cell, the mean of the points of its faces.
    pub(crate) fn centres(&self) -> Vec<Vector> {
        let mut sums = vec![([0.0; 3], 0.0); self.cells];
        let sides =
            self.owner.iter().zip(&self.faces).chain(self.neighbour.iter().zip(&self.faces));
        for (&cell, face) in sides {
            let (sum, count) = &mut sums[cell];
            for &point in face {
                (0..3).for_each(|axis| sum[axis] += self.points[point][axis]);
                *count += 1.0;
            }
        }
        sums.into_iter().map(|(sum, count)| sum.map(|along| along / count)).collect()
    }

    /// The centre of a cell, and the patches that it touches.
    pub(crate) fn whereabouts(&self, cell: usize) -> (Vector, Vec<&str>) {
        let touches = |patch: &&Patch| {
            patch.kind() != "empty" && self.owner[patch.faces.clone()].contains(&cell)
        };
        let patches = self.patches.iter().filter(touches).map(|patch| patch.name.as_str());
        (self.centres()[cell], patches.collect())
    }
}
