//! From the elements of a file to a mesh that a solver can be sent.

use std::collections::HashMap;

use super::faces::key;
use super::{Cells, Mesh, Patch, Shape, reorder};
use crate::numbers::digits::brief;
use crate::numbers::extent::extent;
use crate::numbers::vectors::Vector;
use crate::problem::BoundaryKind;

/// A check holds a few copies of a mesh, at some 200 bytes a cell each.
pub const MOST_CELLS: usize = 5_000_000;
/// A mesh of surfaces is flat if z varies by less than this share of its width.
const FLAT: f64 = 1e-9;
/// A cell whose thickness is below this share of its size has none.
const DEGENERATE: f64 = 1e-12;

/// What a mesh file holds, in any order and orientation.
#[derive(Debug, Default)]
pub struct Elements {
    /// Some may be unused.
    pub points: Vec<Vector>,
    /// The lines, the surfaces and the solids. The last that there are any of are the cells.
    pub by_dimension: [Cells; 3],
    /// The names of groups, each with a dimension from 1 and an element's index among those.
    pub groups: Vec<(String, usize, Vec<usize>)>,
}

impl Elements {
    /// Every face of the boundary is `slip`, in the patch of its group or in one without a name.
    pub fn assembled(self) -> Result<Mesh, String> {
        let Self { points, mut by_dimension, mut groups } = self;
        let Some(dimensions) = [3, 2].into_iter().find(|d| !by_dimension[d - 1].is_empty()) else {
            return Err(
                "it has no surfaces or solids. In Gmsh, put those in a physical group too".into()
            );
        };
        let cells = without_repeats(std::mem::take(&mut by_dimension[dimensions - 1]));
        if cells.len() > MOST_CELLS {
            return Err(format!("it has {} cells; the most is {MOST_CELLS}", cells.len()));
        }
        let mut mesh = Mesh::new(dimensions, points, cells, Vec::new());
        if let Some(flaw) = mesh.flaw() {
            return Err(flaw.into());
        }
        if dimensions == 2 {
            flatten(&mut mesh)?;
        }
        orient(&mut mesh)?;

        groups.retain(|(_, dimension, _)| dimension + 1 == dimensions);
        let mut group_of = HashMap::new();
        for (group, (name, _, faces)) in groups.iter().enumerate() {
            mesh.boundaries.push(Patch::new(Some(name.clone()), BoundaryKind::Slip));
            for &face in faces {
                group_of.entry(key(&by_dimension[dimensions - 2][face])).or_insert(group);
            }
        }
        mesh.boundaries.push(Patch::new(None, BoundaryKind::Slip));
        for face in mesh.faces(|cells| cells != 2) {
            if face.beyond.is_some() {
                return Err(format!(
                    "more than two cells meet at the face {}",
                    near(&mesh, &face.points)
                ));
            }
            let group = group_of.get(&key(&face.points)).copied().unwrap_or(groups.len());
            mesh.boundaries[group].faces.push(face.points);
        }
        Ok(mesh.without_the_unused())
    }
}

impl Mesh {
    /// Drops the points that no cell has, and the patches that have no face.
    pub(crate) fn without_the_unused(mut self) -> Self {
        self.boundaries.retain(|patch| !patch.faces.is_empty());
        let mut numbers = vec![None; self.points.len()];
        self.cells.points().iter().for_each(|&point| numbers[point] = Some(0));
        let mut kept = Vec::new();
        for (number, point) in
            numbers.iter_mut().zip(&self.points).filter(|(number, _)| number.is_some())
        {
            *number = Some(kept.len());
            kept.push(*point);
        }
        self.points = kept;
        self.renumber_points(|point| numbers[point].unwrap_or(0));
        self
    }

    /// Changes the numbers by which cells and faces name their points.
    pub(crate) fn renumber_points(&mut self, new: impl Fn(usize) -> usize) {
        let faces = self.boundaries.iter_mut().map(|patch| &mut patch.faces);
        for point in faces.chain([&mut self.cells]).flat_map(Cells::points_mut) {
            *point = new(*point);
        }
    }

    pub(crate) fn turn_inside_out(&mut self, cell: usize) {
        if let Some(shape) = Shape::of(self.dimensions, self.cells[cell].len()) {
            reorder(&mut self.cells[cell], shape.mirrored());
        }
    }
}

/// Gmsh 2.2 lists a cell once for each group that it is in, one after the other.
fn without_repeats(cells: Cells) -> Cells {
    let mut kept: Vec<usize> = (0..cells.len()).collect();
    kept.dedup_by_key(|cell| &cells[*cell]);
    if kept.len() == cells.len() { cells } else { cells.chosen(&kept) }
}

fn flatten(mesh: &mut Mesh) -> Result<(), String> {
    let along =
        |axis: usize| extent(mesh.cells.points().iter().map(|&point| mesh.points[point][axis]));
    let [x, y, z] = [0, 1, 2].map(along);
    if z[1] - z[0] > FLAT * (x[1] - x[0]).max(y[1] - y[0]) {
        return Err(format!(
            "its cells are surfaces, but z runs from {} to {}: a 2-D mesh must lie in a plane of \
             constant z, and a 3-D one needs solid cells",
            brief(z[0]),
            brief(z[1])
        ));
    }
    mesh.points.iter_mut().for_each(|point| point[2] = 0.0);
    Ok(())
}

fn orient(mesh: &mut Mesh) -> Result<(), String> {
    let power = mesh.dimensions as f64 / (mesh.dimensions - 1) as f64;
    for cell in 0..mesh.cells.len() {
        let [volume, surface] = mesh.volume_and_surface(cell);
        if !volume.is_finite() || volume.abs() <= DEGENERATE * surface.powf(power) {
            return Err(format!("the cell {} has no volume", near(mesh, &mesh.cells[cell])));
        }
        if volume < 0.0 {
            mesh.turn_inside_out(cell);
        }
    }
    Ok(())
}

fn near(mesh: &Mesh, points: &[usize]) -> String {
    format!("near ({})", mesh.centre(points).map(brief)[..mesh.dimensions].join(", "))
}
