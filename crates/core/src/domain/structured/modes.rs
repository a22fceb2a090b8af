//! Smooth modes on a grid: making a wave, and finding the longest waves in a field.

use std::f64::consts::{PI, TAU};

use realfft::num_complex::Complex64;

use crate::domain::waves::factor;
use crate::domain::{Span, Wave};
use crate::problem::{Axis, State};

/// Higher modes are too poorly resolved on the coarsest grid to be extrapolated.
const HIGHEST_MODE: [usize; 3] = [4, 2, 1];

/// Multiplies a factor for each axis, so that each needs only its own sines.
pub(super) fn add_wave(
    spans: &[Span],
    wave: &Wave,
    slope_along: Option<usize>,
    place: &[usize],
    values: &mut [f64],
) {
    let mut products = vec![Complex64::from_polar(wave.amplitude, wave.phase)];
    for (axis, span) in spans.iter().enumerate() {
        let periods = wave.mode.get(axis).copied().unwrap_or(0);
        let at = |fraction: f64| factor(span, periods, slope_along.is_some(), fraction);
        let across = |cell: usize| {
            let [low, high] = [cell, cell + 1].map(|face| span.face(face));
            (at(high)[0] - at(low)[0]) / (high - low)
        };
        let is_slope = slope_along == Some(axis);
        let factors: Vec<Complex64> = if is_slope && !place.is_empty() && !place.contains(&axis) {
            (0..span.cells).map(across).collect()
        } else {
            let fractions = span.fractions(place.contains(&axis));
            fractions.into_iter().map(|fraction| at(fraction)[usize::from(is_slope)]).collect()
        };
        if axis + 1 < spans.len() {
            products = products.iter().flat_map(|p| factors.iter().map(move |f| p * f)).collect();
            continue;
        }
        for (row, product) in values.chunks_exact_mut(factors.len()).zip(&products) {
            row.iter_mut()
                .zip(&factors)
                .for_each(|(value, factor)| *value += (product * factor).im);
        }
    }
}

pub(super) fn low_modes(state: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
    let highest = HIGHEST_MODE[state.axes.len() - 1];
    let mut amplitudes = Vec::new();
    for ((name, _), mut values) in state.fields.iter().zip(fields) {
        for (index, axis) in state.axes.iter().enumerate().rev() {
            let on_faces = state.staggered.get(name).is_some_and(|axes| axes.contains(&index));
            let basis = match axis.is_periodic() {
                true => Basis::periodic(axis, on_faces, highest),
                false => Basis::between_ends(axis, on_faces, highest),
            };
            values = basis.project(&values);
        }
        amplitudes.extend(values);
    }
    amplitudes
}

/// Quadrature weights times some smooth functions, for each value along an axis.
struct Basis {
    terms: usize,
    weights: Vec<f64>,
}

impl Basis {
    /// 1, cos πξ, cos 2πξ, …, by the midpoint rule at centres and the trapezoid rule on faces.
    fn between_ends(axis: &Axis, on_faces: bool, highest_mode: usize) -> Self {
        let (terms, mut weights) = (2 * highest_mode + 1, Vec::new());
        for (i, x) in axis.positions(on_faces).into_iter().enumerate() {
            let width = match on_faces {
                true => {
                    0.5 * (axis.face((i + 1).min(axis.cells())) - axis.face(i.saturating_sub(1)))
                }
                false => axis.face(i + 1) - axis.face(i),
            };
            let (share, angle) = (width / axis.length, PI * (x - axis.origin) / axis.length);
            weights.push(share);
            weights.extend((1..terms).map(|mode| 2.0 * share * (mode as f64 * angle).cos()));
        }
        Self { terms, weights }
    }

    /// 1, cos θ, sin θ, cos 2θ, …
    fn periodic(axis: &Axis, on_faces: bool, highest_mode: usize) -> Self {
        let axis = &Axis::with_nodes(axis.positions(on_faces), axis.origin, axis.length);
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
            add_wave(&[Span::periodic(cells, 0.3, 2.0)], &wave, None, &[], &mut values);
            let problem = crate::problem::Problem::new(
                "",
                vec![Axis::uniform(cells, 0.3, 2.0)],
                [0.0, 1.0],
                1,
            );
            let found =
                low_modes(&State::initial(&problem.with_field("u", Vec::new())), vec![values]);
            let expected = [0.25, 0.0, 0.0, 0.0, 3.0, 0.0, 0.0, 0.0, 0.0];
            assert_abs_diff_eq!(&found[..], &expected[..], epsilon = 1e-13);
        }
    }
}
