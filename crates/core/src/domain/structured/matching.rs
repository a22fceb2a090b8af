//! Bringing one state's values to the nodes of another: by renumbering if the nodes are the same,
//! and else by interpolation.

use super::{carrying, indexing};
use crate::domain::Matched;
use crate::numbers::extent::largest_difference;
use crate::problem::{Axis, State};

/// Nodes that agree to this share of a cell are the same nodes.
const SAME_NODE: f64 = 1e-4;

pub(super) fn matched(state: &State, other: &State, rounding: f64) -> Matched {
    let mesh_moved = state.mesh_moved || other.mesh_moved;
    let shapes = carrying::shapes(state);
    let fields = other.fields.values().cloned().collect();
    let mut found = Matched { fields, node_defect: 0.0, interpolation: None };
    for (index, (axis, other)) in state.axes.iter().zip(&other.axes).enumerate() {
        // Between boundaries, nodes go together in their order.
        if !axis.is_periodic() {
            if mesh_moved {
                let apart = largest_difference(&axis.nodes, &other.nodes);
                found.node_defect = found.node_defect.max(apart / axis.length);
            }
            continue;
        }
        let (offset, apart) = alignment(axis, other);
        let same_nodes = apart <= (SAME_NODE * axis.spacing()).max(rounding * axis.length);
        // Between two grids at rest, the rounding of the nodes is the checker's own.
        if mesh_moved || !same_nodes {
            found.node_defect = found.node_defect.max(apart / axis.length);
        }
        if same_nodes {
            for (values, shape) in found.fields.iter_mut().zip(&shapes) {
                indexing::roll(shape, index, -offset as i64, values);
            }
            continue;
        }
        let errors = found.interpolation.get_or_insert_with(|| vec![0.0; found.fields.len()]);
        for ((values, error), shape) in found.fields.iter_mut().zip(errors).zip(&shapes) {
            let stride = indexing::stride(shape, index);
            let coarse = polynomial::<6>(values, other, &axis.nodes, stride);
            *values = polynomial::<8>(values, other, &axis.nodes, stride);
            *error = largest_difference(values, &coarse).max(*error);
        }
    }
    found
}

/// Which node of `other` is nearest to the first of `axis`, and how far the rest are from theirs.
fn alignment(axis: &Axis, other: &Axis) -> (isize, f64) {
    let (first, cells) = (axis.nodes[0], axis.cells() as isize);
    let before = node_before(other, first);
    let next_is_nearer = other.node(before + 1) - first < first - other.node(before);
    let nearest = before + isize::from(next_is_nearer);
    let (periods, offset) = (nearest.div_euclid(cells) as f64, nearest.rem_euclid(cells));
    let (wrapped, leading) = other.nodes.split_at(offset as usize);
    let leading = leading.iter().map(|x| x + periods * other.length);
    let matching = leading.chain(wrapped.iter().map(|x| x + (periods + 1.0) * other.length));
    let apart = axis.nodes.iter().zip(matching).map(|(x, other)| (x - other).abs());
    (offset, apart.fold(0.0, f64::max))
}

/// The last node of the periodic extension that is not after `x`.
fn node_before(axis: &Axis, x: f64) -> isize {
    let periods = ((x - axis.nodes[0]) / axis.length).floor().clamp(-1e9, 1e9);
    let within = axis.nodes.partition_point(|&node| node <= x - periods * axis.length);
    periods as isize * axis.cells() as isize + within as isize - 1
}

/// Interpolates along one axis of a flattened field, by Lagrange polynomials through `POINTS` nodes.
/// `stride` is the distance between neighbours along that axis.
fn polynomial<const POINTS: usize>(
    values: &[f64],
    from: &Axis,
    to: &[f64],
    stride: usize,
) -> Vec<f64> {
    let (cells, mut result) = (from.cells(), vec![0.0; values.len()]);
    for (target, &x) in to.iter().enumerate() {
        let first = node_before(from, x) + 1 - POINTS as isize / 2;
        let nodes: [f64; POINTS] = std::array::from_fn(|j| from.node(first + j as isize));
        for (j, node) in nodes.iter().enumerate() {
            let others = nodes.iter().enumerate().filter(|(k, _)| *k != j);
            let weight: f64 = others.map(|(_, other)| (x - other) / (node - other)).product();
            let source = (first + j as isize).rem_euclid(cells as isize) as usize;
            for (new, old) in
                result.chunks_exact_mut(cells * stride).zip(values.chunks_exact(cells * stride))
            {
                (0..stride)
                    .for_each(|k| new[target * stride + k] += weight * old[source * stride + k]);
            }
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn polynomials_interpolate_across_periods() {
        let wave = |axis: &Axis| -> Vec<f64> {
            axis.nodes.iter().map(|x| (TAU * x + 0.4).sin() + 0.2 * (2.0 * TAU * x).cos()).collect()
        };
        let (from, to) = (Axis::uniform(64, 0.0, 1.0), Axis::uniform(64, -3.4, 1.0));
        let found = polynomial::<8>(&wave(&from), &from, &to.nodes, 1);
        assert_abs_diff_eq!(&found[..], &wave(&to)[..], epsilon = 1e-8);
    }
}
