//! The equal cells that some rounded coordinates stand for.

use std::f64::consts::PI;

use anyhow::{Result, bail};
use galilei_core::digits::{brief, rounded};

pub(super) const LEAST_NODES: usize = 4;
/// Six significant digits are good to this share of the largest value, with room for two of them.
const ROUNDING: f64 = 1.2e-5;

/// Evenly spaced nodes.
pub(super) struct Spacing {
    first: f64,
    step: f64,
    /// How far rounding may have moved a length.
    tolerance: f64,
}

impl Spacing {
    /// The nodes must increase. `place` says where a node stands in the file.
    pub(super) fn of(name: &str, nodes: &[f64], place: impl Fn(usize) -> String) -> Result<Self> {
        let (first, last) = (nodes[0], nodes[nodes.len() - 1]);
        let step = (last - first) / (nodes.len() - 1) as f64;
        if !(step.is_finite() && step > 0.0) {
            bail!("{name} runs from {first:e} to {last:e}, which gives no cells");
        }
        let rounding = ROUNDING * first.abs().max(last.abs());
        let slack = rounding.clamp(0.02 * step, 0.3 * step);
        if !nodes.iter().enumerate().all(|(at, x)| (x - first - at as f64 * step).abs() <= slack) {
            let misfit = |at: usize| (nodes[at] - nodes[at - 1] - step).abs();
            let worst = (1..nodes.len()).map(misfit).fold(0.0, f64::max);
            let at = (1..nodes.len()).find(|&at| misfit(at) >= 0.9 * worst).unwrap_or(1);
            bail!(
                "{}: {name} steps by {} here, and by {} on average; the nodes must be evenly spaced",
                place(at),
                brief(nodes[at] - nodes[at - 1]),
                brief(step)
            );
        }
        Ok(Self { first, step, tolerance: (2.0 * rounding).min(1e-4 * (last - first)) })
    }

    /// The digits that the length of this many cells takes to write.
    pub(super) fn digits_of_length(&self, cells: usize) -> usize {
        simplest(cells as f64 * self.step, self.tolerance).0
    }

    /// The cells, the origin and the length, if there are this many cells.
    pub(super) fn axis(&self, cells: usize) -> (usize, f64, f64) {
        let length = simplest(cells as f64 * self.step, self.tolerance).1;
        let half = length / cells as f64 / 2.0;
        let [edge, node] = [self.first - half, self.first].map(|x| simplest(x, self.tolerance));
        (cells, if edge.0 <= node.0 { edge.1 } else { node.1 - half }, length)
    }
}

/// The simplest number within a tolerance, after its count of digits: a short decimal, or a multiple
/// of π. A rounded and a full column then give the same grid.
fn simplest(value: f64, tolerance: f64) -> (usize, f64) {
    let halves_of_pi =
        Some((2.0 * value / PI).round()).filter(|count| count.abs() <= 64.0).unwrap_or(0.0);
    let candidates = [(0, 0.0), (1, rounded(value, 1)), (2, halves_of_pi * PI / 2.0)];
    let mut candidates =
        candidates.into_iter().chain((2..17).map(|digits| (digits, rounded(value, digits))));
    candidates.find(|(_, simple)| (simple - value).abs() <= tolerance).unwrap_or((17, value))
}
