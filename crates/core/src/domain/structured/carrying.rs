//! A grid in another frame. A mirror or a swap forces a renumbering, since nodes must increase.

use super::indexing;
use crate::domain::Span;
use crate::frame::{Change, Turn};
use crate::problem::{Axis, State};

/// Whether a change takes each of a grid's axes to one of them, and boosts and rolls only along
/// those that are periodic with equal cells.
pub(super) fn admits(spans: &[Span], change: &Change) -> bool {
    let suits = |axis: usize| match change.turn.sources(axis)[..] {
        [(old, _)] if old < spans.len() => {
            spans[old].can_slide() || (change.velocity[axis] == 0.0 && change.roll[axis] == 0)
        }
        _ => false,
    };
    spans.len() <= 3
        && change.shuffle.is_none()
        && change.inversion == 0.0
        && (0..spans.len()).all(suits)
        && (spans.len()..3).all(|axis| change.turn.keeps(axis))
}

pub(super) fn carry(change: &Change, state: &mut State) {
    if change.turn != Turn::NONE {
        turn(&change.turn, state);
    }
    for (axis, distance) in state.axes.iter_mut().zip(change.displacement(state.time)) {
        axis.length *= change.factors.length;
        for x in
            axis.nodes.iter_mut().chain(axis.faces.iter_mut().flatten()).chain([&mut axis.origin])
        {
            *x = *x * change.factors.length + distance;
        }
    }
    for (axis, cells) in change.roll.into_iter().enumerate().take(state.axes.len()) {
        if cells != 0 {
            roll(state, axis, cells);
        }
    }
}

/// The shape of each field.
pub(super) fn shapes(state: &State) -> Vec<Vec<usize>> {
    state.fields.iter().map(|(name, _)| state.shape_of(name)).collect()
}

fn mirrored(axis: &Axis) -> Axis {
    let reversed = |positions: &Vec<f64>| positions.iter().rev().map(|x| -x).collect();
    let mut mirrored =
        Axis::with_nodes(reversed(&axis.nodes), -(axis.origin + axis.length), axis.length);
    mirrored.faces = axis.faces.as_ref().map(reversed);
    mirrored.ends = axis.ends.clone().map(|[low, high]| [high, low]);
    mirrored
}

fn turn(turn: &Turn, state: &mut State) {
    let sources: Vec<(usize, f64)> =
        (0..state.axes.len()).map(|new| turn.sources(new)[0]).collect();
    let mut orders = Vec::new();
    for ((name, _), shape) in state.fields.iter().zip(shapes(state)) {
        let mut chosen = Vec::new();
        for &(old, sign) in &sources {
            let mut indices: Vec<usize> = (0..shape[old]).collect();
            // The first face of a periodic axis is the last one too, so a mirror leaves it first.
            let on_faces = state.staggered.get(name).is_some_and(|axes| axes.contains(&old));
            let kept = usize::from(on_faces && state.axes[old].is_periodic()).min(indices.len());
            if sign < 0.0 {
                indices[kept..].reverse();
            }
            chosen.push((old, indices));
        }
        orders.push(indexing::points(&shape, &chosen));
    }
    for (values, order) in state.fields.values_mut().zip(orders) {
        if values.len() == order.len() {
            *values = order.iter().map(|&point| values[point]).collect();
        }
    }
    for place in state.staggered.values_mut() {
        *place = (0..sources.len()).filter(|&new| place.contains(&sources[new].0)).collect();
    }
    let turned = |&(old, sign): &(usize, f64)| {
        if sign < 0.0 { mirrored(&state.axes[old]) } else { state.axes[old].clone() }
    };
    state.axes = sources.iter().map(turned).collect();
}

fn roll(state: &mut State, index: usize, cells: i64) {
    let shapes = shapes(state);
    for (values, shape) in state.fields.values_mut().zip(shapes) {
        indexing::roll(&shape, index, cells, values);
    }
    if state.mesh_moved {
        let axis = &mut state.axes[index];
        let cells = cells.checked_rem(axis.cells() as i64).unwrap_or(0) as isize;
        let distance = cells as f64 * axis.spacing();
        axis.nodes = (0..axis.cells() as isize).map(|i| axis.node(i - cells) + distance).collect();
    }
}
