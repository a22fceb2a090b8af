//! A moving mesh, held as the gaps between its nodes: a distant origin or a fast bulk flow then
//! costs no digits.

use galilei_core::{Axis, SolveError};

/// The distance from each node to the next.
pub(crate) fn gaps(axis: &Axis) -> Vec<f64> {
    let inner = axis.nodes.windows(2).map(|pair| pair[1] - pair[0]);
    inner.chain([axis.length - (axis.nodes[axis.cells() - 1] - axis.nodes[0])]).collect()
}

/// The nodes that have these gaps, as the `nodes` of a solution.
pub(crate) fn nodes(first: f64, gaps: &[f64]) -> Vec<Vec<f64>> {
    let offsets =
        gaps.iter().scan(0.0, |offset, gap| Some(std::mem::replace(offset, *offset + gap)));
    vec![offsets.map(|offset: f64| first + offset).collect()]
}

/// The nodes of an axis that has moved as a whole.
pub(crate) fn carried(axis: &Axis, distance: f64) -> Vec<f64> {
    axis.nodes.iter().map(|x| x + distance).collect()
}

/// Fails if two nodes have met in this step.
pub(crate) fn require_order(step: usize, gaps: &[f64]) -> Result<(), SolveError> {
    match gaps.iter().position(|&gap| gap <= 0.0) {
        Some(node) => Err(SolveError::NodesCrossed { step, node, gap: gaps[node] }),
        None => Ok(()),
    }
}
