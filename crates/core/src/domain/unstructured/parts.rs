//! The part of a mesh around one place: to shrink to, or to draw.

use std::collections::{HashMap, HashSet};

use crate::domain::scattered::{nearest, projected};
use crate::domain::{Sketch, Thinned};
use crate::problem::{FieldsAt, Mesh, Patch};

/// A picture has no use for more cells than this, in two and in three dimensions.
const MOST_DRAWN: [usize; 2] = [2000, 60];

/// At most this many cells, the nearest to a value's place first.
pub(super) fn cells_around(mesh: &Mesh, value: usize, most: usize) -> Vec<usize> {
    let centres: Vec<_> = mesh.cells.iter().map(|cell| mesh.centre(cell)).collect();
    let place =
        if mesh.fields_at == FieldsAt::Points { mesh.points[value] } else { centres[value] };
    nearest(&centres, place, most)
}

/// The same cells, in an order in which each shares a face with an earlier one. Those that cannot
/// be reached are left out.
pub(super) fn joined(mesh: &Mesh, cells: &[usize]) -> Vec<usize> {
    let mut beside = vec![Vec::new(); cells.len()];
    for face in with_cells(mesh, cells).inner_faces() {
        beside[face.cell].extend(face.beyond);
        face.beyond.into_iter().for_each(|beyond| beside[beyond].push(face.cell));
    }
    let (mut order, mut seen, mut next) = (vec![0], HashSet::from([0]), 0);
    while next < order.len() {
        order.extend(beside[order[next]].iter().filter(|&&cell| seen.insert(cell)));
        next += 1;
    }
    order.into_iter().map(|index| cells[index]).collect()
}

fn with_cells(mesh: &Mesh, cells: &[usize]) -> Mesh {
    Mesh {
        fields_at: mesh.fields_at,
        ..Mesh::new(mesh.dimensions, mesh.points.clone(), mesh.cells.chosen(cells), Vec::new())
    }
}

fn sorted(face: &[usize]) -> Vec<usize> {
    let mut points = face.to_vec();
    points.sort_unstable();
    points
}

/// For each face of the boundary, the index of its patch.
fn patches(mesh: &Mesh) -> HashMap<Vec<usize>, usize> {
    let each = mesh.boundaries.iter().enumerate();
    each.flat_map(|(index, patch)| patch.faces.iter().map(move |face| (sorted(face), index)))
        .collect()
}

/// Only these cells, in their old order. The cut becomes a boundary of the mesh's simplest kind.
pub(super) fn part(mesh: &Mesh, cells: &[usize]) -> Mesh {
    let (mut part, patches) = (with_cells(mesh, &sorted(cells)), patches(mesh));
    let kinds = mesh.boundaries.iter().map(|patch| patch.boundary.kind);
    part.boundaries = mesh
        .boundaries
        .iter()
        .map(|patch| Patch::new(patch.name.clone(), patch.boundary.kind))
        .collect();
    part.boundaries.push(Patch::new(None, kinds.min().unwrap_or_default()));
    for face in part.faces(|cells| cells == 1) {
        let patch = patches.get(&sorted(&face.points)).copied().unwrap_or(mesh.boundaries.len());
        part.boundaries[patch].faces.push(face.points);
    }
    part.without_the_unused()
}

pub(super) fn thinned(mesh: &Mesh, around: usize) -> Thinned {
    let cells = cells_around(mesh, around, MOST_DRAWN[mesh.dimensions - 2]);
    let outline =
        |points: &[usize]| points.iter().map(|&point| projected(mesh.points[point])).collect();
    let (mut sketch, mut points, patches) = (Sketch::default(), Vec::new(), patches(mesh));
    for &cell in &cells {
        let value = (mesh.fields_at == FieldsAt::Cells).then_some(points.len());
        points.extend(value.map(|_| cell));
        if mesh.dimensions == 2 {
            sketch.shapes.push((outline(&mesh.cells[cell]), value));
        }
        mesh.for_each_face_of(cell, |face| {
            if mesh.dimensions == 3 {
                sketch.shapes.push((outline(face), value));
            }
            if let Some(&patch) = patches.get(&sorted(face)) {
                sketch.boundary.push((outline(face), mesh.boundaries[patch].boundary.kind));
            }
        });
    }
    if mesh.fields_at == FieldsAt::Points {
        points = sorted(mesh.cells.chosen(&cells).points());
        points.dedup();
        sketch.shapes.extend(
            points.iter().enumerate().map(|(value, &point)| (outline(&[point]), Some(value))),
        );
    }
    Thinned { nodes: Vec::new(), points, sketch }
}
