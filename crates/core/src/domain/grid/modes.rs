//! Fourier modes on a periodic grid: making a wave, and finding the longest waves in a field.

use std::f64::consts::TAU;

use crate::Axis;
use crate::domain::{Span, Wave};

/// Higher modes are too poorly resolved on the coarsest grid to be extrapolated.
fn highest_mode(dimensions: usize) -> usize {
    if dimensions == 1 { 4 } else { 2 }
}

/// How far along its axis each cell's centre is.
pub(super) fn centres(cells: usize) -> impl Iterator<Item = f64> {
    (0..cells).map(move |i| (i as f64 + 0.5) / cells as f64)
}

/// Adds the angles of the axes by the sum formulas, so that each needs only its own sines.
pub(super) fn add_wave(spans: &[Span], wave: &Wave, values: &mut [f64]) {
    let angle = |axis: usize, fraction: f64| {
        TAU * f64::from(wave.mode.get(axis).copied().unwrap_or(0)) * fraction
    };
    let mut across = vec![(0.0, 1.0)];
    for (axis, span) in spans.iter().enumerate().skip(1) {
        let along: Vec<_> = centres(span.cells).map(|at| angle(axis, at).sin_cos()).collect();
        let sums = |(sin, cos): (f64, f64)| {
            along.iter().map(move |(s, c)| (sin * c + cos * s, cos * c - sin * s))
        };
        across = across.into_iter().flat_map(sums).collect();
    }
    for (row, at) in values.chunks_exact_mut(across.len()).zip(centres(spans[0].cells)) {
        let (sin, cos) = (angle(0, at) + wave.phase).sin_cos();
        for (value, (s, c)) in row.iter_mut().zip(&across) {
            *value += wave.amplitude * (sin * c + cos * s);
        }
    }
}

pub(super) fn low_modes(axes: &[Axis], fields: Vec<Vec<f64>>) -> Vec<f64> {
    let bases: Vec<Basis> =
        axes.iter().map(|axis| Basis::new(axis, highest_mode(axes.len()))).collect();
    let mut amplitudes = Vec::new();
    for mut values in fields {
        for basis in bases.iter().rev() {
            values = basis.project(&values);
        }
        amplitudes.extend(values);
    }
    amplitudes
}

/// Quadrature weights times 1, cos θ, sin θ, cos 2θ, …, for each node of an axis.
struct Basis {
    terms: usize,
    weights: Vec<f64>,
}

impl Basis {
    fn new(axis: &Axis, highest_mode: usize) -> Self {
        let terms = 2 * highest_mode + 1;
        let mut weights = Vec::with_capacity(axis.cells() * terms);
        for (i, x) in (0..).zip(&axis.nodes) {
            let share = (axis.node(i + 1) - axis.node(i - 1)) / (2.0 * axis.length);
            let (sin, cos) = (TAU * (x - axis.origin) / axis.length).sin_cos();
            weights.push(share);
            let mut mode = [2.0 * share, 0.0];
            for _ in 0..highest_mode {
                mode = [mode[0] * cos - mode[1] * sin, mode[0] * sin + mode[1] * cos];
                weights.extend(mode);
            }
        }
        Self { terms, weights }
    }

    /// Replaces the last axis of a flattened field by its amplitudes, which become the first axis.
    fn project(&self, values: &[f64]) -> Vec<f64> {
        let cells = self.weights.len() / self.terms;
        let runs = values.len() / cells;
        let mut amplitudes = vec![0.0; runs * self.terms];
        for (run, values) in values.chunks_exact(cells).enumerate() {
            for (value, weights) in values.iter().zip(self.weights.chunks_exact(self.terms)) {
                for (term, weight) in weights.iter().enumerate() {
                    amplitudes[term * runs + run] += value * weight;
                }
            }
        }
        amplitudes
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn a_wave_has_the_same_amplitudes_on_every_grid() {
        for cells in [16, 45] {
            let mut values = vec![0.25; cells];
            let wave = Wave { mode: vec![2], amplitude: 3.0, phase: 0.0 };
            add_wave(&[Span { cells, origin: 0.3, length: 2.0 }], &wave, &mut values);
            let found = low_modes(&[Axis::uniform(cells, 0.3, 2.0)], vec![values]);
            let expected = [0.25, 0.0, 0.0, 0.0, 3.0, 0.0, 0.0, 0.0, 0.0];
            assert_abs_diff_eq!(&found[..], &expected[..], epsilon = 1e-13);
        }
    }
}
