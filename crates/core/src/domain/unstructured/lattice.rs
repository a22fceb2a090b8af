//! A random mesh: a lattice whose points are moved, and whose boxes are cut, at random.
//!
//! A saved case holds only the seed, so what this makes of one must never change.

use crate::domain::Span;
use crate::domain::scattered::lattice_indices;
use crate::frame::Draws;
use crate::problem::{Cells, Mesh, Patch, Shape};

/// The most that a point moves, as a share of the spacing, in two and in three dimensions. At these,
/// no corner of a cell can fold over.
const JITTER: [f64; 2] = [0.22, 0.15];

/// The corners of a box in VTK's order, as steps along x, y and z.
const CORNERS: [[usize; 3]; 8] =
    [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];
/// Kuhn's six tetrahedra, around the diagonal from corner 0 to corner 6.
const TETRAHEDRA: [&[usize]; 6] =
    [&[0, 1, 2, 6], &[0, 2, 3, 6], &[0, 3, 7, 6], &[0, 7, 4, 6], &[0, 4, 5, 6], &[0, 5, 1, 6]];

/// The mesh of the unit box. Its patches are the low and the high end of each axis in turn.
pub(super) fn drawn(spans: &[Span], shape: Shape, seed: u64) -> Mesh {
    let boxes: Vec<usize> = spans.iter().map(|span| span.cells).collect();
    let nodes: Vec<usize> = boxes.iter().map(|cells| cells + 1).collect();
    let (dimensions, mut draws) = (spans.len(), Draws::new(seed, 0));
    let mut points = vec![[0.0; 3]; nodes.iter().product()];
    for (index, point) in points.iter_mut().enumerate() {
        for (axis, (at, &cells)) in
            lattice_indices(index, &nodes).into_iter().zip(&boxes).enumerate()
        {
            let jitter =
                if at % cells == 0 { 0.0 } else { JITTER[dimensions - 2] * draws.signed() };
            point[axis] = (at as f64 + jitter) / cells as f64;
        }
    }
    let mut mesh = Mesh::new(dimensions, points, cut(&boxes, shape, &mut draws), Vec::new());
    for cell in 0..mesh.cells.len() {
        if mesh.volume(cell) < 0.0 {
            mesh.turn_inside_out(cell);
        }
    }
    mesh.boundaries =
        spans.iter().flat_map(Span::kinds).map(|kind| Patch::new(None, kind)).collect();
    for face in mesh.faces(|cells| cells == 1) {
        let is_on = |end: usize| {
            face.points.iter().all(|&point| mesh.points[point][end / 2] == (end % 2) as f64)
        };
        let end = (0..2 * dimensions).find(|&end| is_on(end)).unwrap_or(0);
        mesh.boundaries[end].faces.push(face.points);
    }
    mesh
}

fn cut(boxes: &[usize], shape: Shape, draws: &mut Draws) -> Cells {
    // Tetrahedra meet face to face if whole layers of boxes are mirrored together.
    let mirrored: Vec<Vec<usize>> =
        boxes.iter().map(|&layers| (0..layers).map(|_| draws.below(2)).collect()).collect();
    let mut cells = Cells::default();
    for index in 0..boxes.iter().product() {
        let at = lattice_indices(index, boxes);
        let point = |&corner: &usize| {
            let mut point = 0;
            for (axis, count) in boxes.iter().enumerate() {
                let flip = if shape == Shape::Tetrahedra { mirrored[axis][at[axis]] } else { 0 };
                point = point * (count + 1) + at[axis] + (CORNERS[corner][axis] ^ flip);
            }
            point
        };
        let parts: &[&[usize]] = match shape {
            Shape::Triangles if draws.below(2) == 0 => &[&[0, 1, 2], &[0, 2, 3]],
            Shape::Triangles => &[&[0, 1, 3], &[1, 2, 3]],
            Shape::Quads => &[&[0, 1, 2, 3]],
            Shape::Tetrahedra => &TETRAHEDRA,
            _ => &[&[0, 1, 2, 3, 4, 5, 6, 7]],
        };
        parts.iter().for_each(|corners| cells.push(corners.iter().map(point)));
    }
    cells
}

/// How many cells each box is cut into.
pub(super) fn cells_in_a_box(shape: Shape) -> usize {
    match shape {
        Shape::Triangles => 2,
        Shape::Tetrahedra => TETRAHEDRA.len(),
        _ => 1,
    }
}
