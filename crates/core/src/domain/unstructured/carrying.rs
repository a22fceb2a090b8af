//! A mesh in another frame.

use std::sync::Arc;

use crate::frame::{Change, Numbering, Shuffle, arrange, inverse};
use crate::named::Named;
use crate::problem::{FieldsAt, Mesh, Shape, State, reorder};

pub(super) fn carry(change: &Change, state: &mut State) {
    let Some(mesh) = state.mesh.as_mut().map(Arc::make_mut) else { return };
    change.on_points(&mut mesh.points, mesh.dimensions, state.time);
    if change.turn.determinant() < 0.0 {
        (0..mesh.cells.len()).for_each(|cell| mesh.turn_inside_out(cell));
        for faces in mesh.boundaries.iter_mut().map(|patch| &mut patch.faces) {
            (0..faces.len()).for_each(|face| faces[face].reverse());
        }
    }
    match &change.shuffle {
        // Corners are turned by the cell's and the face's place in the old order.
        Some(shuffle) if shuffle.is_undone => {
            reorder_lists(shuffle, mesh, &mut state.fields);
            turn_corners(shuffle, mesh);
        }
        Some(shuffle) => {
            turn_corners(shuffle, mesh);
            reorder_lists(shuffle, mesh, &mut state.fields);
        }
        None => {}
    }
}

fn reorder_lists(shuffle: &Shuffle, mesh: &mut Mesh, fields: &mut Named<Vec<f64>>) {
    let points = shuffle.order(Numbering::Points, 0, mesh.points.len());
    let cells = shuffle.order(Numbering::Cells, 0, mesh.cells.len());
    if let Some(order) = if mesh.fields_at == FieldsAt::Points { &points } else { &cells } {
        fields.values_mut().for_each(|values| arrange(values, order));
    }
    if let Some(order) = points {
        arrange(&mut mesh.points, &order);
        let numbers = inverse(&order);
        mesh.renumber_points(|point| numbers[point]);
    }
    if let Some(order) = cells {
        mesh.cells = mesh.cells.chosen(&order);
    }
    for (index, patch) in mesh.boundaries.iter_mut().enumerate() {
        if let Some(order) = shuffle.order(Numbering::Faces, 1 + index, patch.faces.len()) {
            patch.faces = patch.faces.chosen(&order);
        }
    }
}

fn turn_corners(shuffle: &Shuffle, mesh: &mut Mesh) {
    if let Some(mut draws) = shuffle.draws(Numbering::Corners, 0) {
        let turns_of = |corners: usize| {
            let turns = Shape::of(mesh.dimensions, corners).map(Shape::turns).unwrap_or_default();
            if shuffle.is_undone { turns.iter().map(|turn| inverse(turn)).collect() } else { turns }
        };
        let by_corners: Vec<_> = (0..=8).map(turns_of).collect();
        for cell in 0..mesh.cells.len() {
            let turns = &by_corners[mesh.cells[cell].len()];
            reorder(&mut mesh.cells[cell], &turns[draws.below(turns.len())]);
        }
    }
    // An edge has only one order that faces outwards.
    if let Some(mut draws) = shuffle.draws(Numbering::Faces, 0).filter(|_| mesh.dimensions == 3) {
        for faces in mesh.boundaries.iter_mut().map(|patch| &mut patch.faces) {
            for face in 0..faces.len() {
                let steps = draws.below(faces[face].len());
                if shuffle.is_undone {
                    faces[face].rotate_right(steps)
                } else {
                    faces[face].rotate_left(steps)
                }
            }
        }
    }
}
