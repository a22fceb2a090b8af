//! How a transformation acts on times, grids and values, through the table of quantities alone.

use super::Transform;
use crate::quantity::components;
use crate::{Axis, Named, Quantity, State};

/// (x, y) → (−y, x).
static QUARTER_TURN: [Transform; 2] = [Transform::AxisSwap, Transform::Reflection(0)];

/// The parts of a rotation or a product; nothing for the other transformations.
fn parts(transform: &Transform) -> Vec<&Transform> {
    match transform {
        Transform::Rotation(turns) => (0..turns % 4).flat_map(|_| &QUARTER_TURN).collect(),
        Transform::Composite(parts) => parts.iter().collect(),
        _ => Vec::new(),
    }
}

pub(super) fn on_time(transform: &Transform, time: f64) -> f64 {
    match transform {
        Transform::TimeShift(shift) => time + shift,
        Transform::Scaling(factors) | Transform::Units(factors) => time * factors.time,
        _ => parts(transform).into_iter().fold(time, |time, part| on_time(part, time)),
    }
}

/// A scaling keeps the parameters `of_equation` by definition; computing them would add round-off.
pub(super) fn on_parameters(
    transform: &Transform,
    table: &[Quantity],
    of_equation: bool,
    values: &mut Named<f64>,
) {
    for part in parts(transform) {
        on_parameters(part, table, of_equation, values);
    }
    if !(of_equation && matches!(transform, Transform::Scaling(_))) {
        on_values(transform, table, values, std::slice::from_mut);
    }
}

pub(super) fn on_state(transform: &Transform, table: &[Quantity], state: &mut State) {
    match transform {
        Transform::Rotation(_) | Transform::Composite(_) => {
            return parts(transform).into_iter().for_each(|part| on_state(part, table, state));
        }
        Transform::TimeShift(_) => {}
        Transform::SpaceShift(shift) => translate(state, *shift),
        Transform::Boost(velocity) => translate(state, velocity.map(|along| along * state.time)),
        Transform::CellShift(cells) => {
            (0..state.axes.len()).zip(cells).for_each(|(axis, &cells)| roll(state, axis, cells));
        }
        Transform::Scaling(factors) | Transform::Units(factors) => {
            for axis in &mut state.axes {
                let ends = [&mut axis.origin, &mut axis.length];
                axis.nodes.iter_mut().chain(ends).for_each(|x| *x *= factors.length);
            }
        }
        Transform::Reflection(axis) if *axis < state.axes.len() => reflect(state, *axis),
        Transform::AxisSwap if state.axes.len() == 2 => transpose(state),
        Transform::Reflection(_) | Transform::AxisSwap => return,
    }
    state.time = on_time(transform, state.time);
    on_values(transform, table, &mut state.fields, Vec::as_mut_slice);
}

fn on_values<T>(
    transform: &Transform,
    table: &[Quantity],
    values: &mut Named<T>,
    numbers: impl Fn(&mut T) -> &mut [f64],
) {
    if *transform == Transform::AxisSwap {
        components(table, 0).zip(components(table, 1)).for_each(|(x, y)| values.swap(x, y));
    }
    for quantity in table {
        let Some(values) = values.get_mut(&quantity.name) else { continue };
        let values = numbers(values).iter_mut();
        match (transform, quantity.axis()) {
            (Transform::Boost(velocity), Some(axis @ 0..2)) => {
                values.for_each(|value| *value += velocity[axis]);
            }
            (Transform::Reflection(mirror), Some(axis)) if axis == *mirror => {
                values.for_each(|value| *value = -*value);
            }
            (Transform::Scaling(factors) | Transform::Units(factors), _) => {
                let factor = factors.of(quantity.dimension);
                values.for_each(|value| *value *= factor);
            }
            _ => {}
        }
    }
}

fn translate(state: &mut State, shift: [f64; 2]) {
    for (axis, shift) in state.axes.iter_mut().zip(shift) {
        axis.nodes.iter_mut().chain([&mut axis.origin]).for_each(|x| *x += shift);
    }
}

/// Calls `change` on each run of values that spans the axis, with the stride between its nodes.
fn along(state: &mut State, axis: usize, change: impl Fn(&mut [f64], usize)) {
    let stride: usize = state.axes[axis + 1..].iter().map(Axis::cells).product();
    let span = (stride * state.axes[axis].cells()).max(1);
    for values in state.fields.values_mut() {
        values.chunks_exact_mut(span).for_each(|run| change(run, stride));
    }
}

fn roll(state: &mut State, index: usize, cells: i64) {
    let cells = cells.checked_rem(state.axes[index].cells() as i64).unwrap_or(0) as isize;
    let forward = cells.rem_euclid(state.axes[index].cells().max(1) as isize) as usize;
    along(state, index, |run, stride| run.rotate_right(forward * stride));
    if state.mesh_moved {
        let axis = &mut state.axes[index];
        let distance = cells as f64 * axis.spacing();
        axis.nodes = (0..axis.cells() as isize).map(|i| axis.node(i - cells) + distance).collect();
    }
}

fn reflect(state: &mut State, index: usize) {
    along(state, index, |run, stride| {
        run.reverse();
        if stride > 1 {
            run.chunks_exact_mut(stride).for_each(<[f64]>::reverse);
        }
    });
    let axis = &mut state.axes[index];
    axis.origin = -(axis.origin + axis.length);
    axis.nodes.reverse();
    axis.nodes.iter_mut().for_each(|x| *x = -*x);
}

fn transpose(state: &mut State) {
    let columns = state.axes[1].cells();
    for values in state.fields.values_mut() {
        let column = |j| values.iter().skip(j).step_by(columns).copied();
        *values = (0..columns).flat_map(column).collect();
    }
    state.axes.swap(0, 1);
}
