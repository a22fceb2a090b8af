//! A grid in another frame. A mirror or a swap forces a renumbering, since nodes must increase.

use super::layout;
use crate::frame::{Change, Turn};
use crate::{Axis, State};

/// Whether a change takes each of a grid's axes to one of them.
pub(super) fn admits(dimensions: usize, change: &Change) -> bool {
    (0..dimensions).all(|axis| change.turn.sources(axis).len() == 1)
        && (dimensions..3).all(|axis| change.turn.keeps(axis))
}

pub(super) fn carry(change: &Change, state: &mut State) {
    if change.turn != Turn::NONE {
        turn(&change.turn, state);
    }
    for (axis, distance) in state.axes.iter_mut().zip(change.displacement(state.time)) {
        axis.length *= change.factors.length;
        for x in axis.nodes.iter_mut().chain([&mut axis.origin]) {
            *x = *x * change.factors.length + distance;
        }
    }
    for (axis, cells) in change.roll.into_iter().enumerate().take(state.axes.len()) {
        if cells != 0 {
            roll(state, axis, cells);
        }
    }
}

fn shape(state: &State) -> Vec<usize> {
    state.axes.iter().map(Axis::cells).collect()
}

fn turn(turn: &Turn, state: &mut State) {
    let (mut axes, mut chosen) = (Vec::new(), Vec::new());
    for new in 0..state.axes.len() {
        let (old, sign) = turn.sources(new)[0];
        let mut axis = state.axes[old].clone();
        let mut indices: Vec<usize> = (0..axis.cells()).collect();
        if sign < 0.0 {
            axis.origin = -(axis.origin + axis.length);
            axis.nodes = axis.nodes.iter().rev().map(|x| -x).collect();
            indices.reverse();
        }
        axes.push(axis);
        chosen.push((old, indices));
    }
    let order = layout::points(&shape(state), &chosen);
    for values in state.fields.values_mut().filter(|values| values.len() == order.len()) {
        *values = order.iter().map(|&point| values[point]).collect();
    }
    state.axes = axes;
}

fn roll(state: &mut State, index: usize, cells: i64) {
    let shape = shape(state);
    for values in state.fields.values_mut() {
        layout::roll(&shape, index, cells, values);
    }
    if state.mesh_moved {
        let axis = &mut state.axes[index];
        let cells = cells.checked_rem(axis.cells() as i64).unwrap_or(0) as isize;
        let distance = cells as f64 * axis.spacing();
        axis.nodes = (0..axis.cells() as isize).map(|i| axis.node(i - cells) + distance).collect();
    }
}
