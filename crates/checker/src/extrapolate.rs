//! What is left of a defect as h → 0.
//!
//! Norms cannot show a small δ in C·h² + δ. The lowest Fourier modes of the defect can: they are
//! signed, smooth in h, and the same numbers on every grid, so they can be extrapolated.

use std::f64::consts::TAU;

use galilei_core::Axis;

/// The slowest decay per refinement that is extrapolated; anything slower is taken as this.
const SLOWEST_DECAY: f64 = 0.75;

pub(crate) const METHODS: usize = 4;

/// Quadrature weights times 1, cos θ, sin θ, cos 2θ, …, for each node of an axis.
pub(crate) struct Basis {
    terms: usize,
    weights: Vec<f64>,
}

impl Basis {
    pub(crate) fn new(axis: &Axis, highest_mode: usize) -> Self {
        let mut weights = Vec::with_capacity(axis.cells() * (2 * highest_mode + 1));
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
        Self { terms: 2 * highest_mode + 1, weights }
    }

    /// Replaces the last axis of a flattened field by its amplitudes, which become the first axis.
    pub(crate) fn project(&self, values: &[f64]) -> Vec<f64> {
        let cells = self.weights.len() / self.terms;
        let runs = values.len() / cells;
        let mut amplitudes = vec![0.0; runs * self.terms];
        for (run, values) in values.chunks_exact(cells).enumerate() {
            for (value, weights) in values.iter().zip(self.weights.chunks_exact(self.terms)) {
                weights
                    .iter()
                    .enumerate()
                    .for_each(|(term, weight)| amplitudes[term * runs + run] += value * weight);
            }
        }
        amplitudes
    }
}

fn minus(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(crate) fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    norm(&minus(a, b))
}

/// Aitken's limit of three vectors, with one rate of decay fitted to all components.
pub(crate) fn limit([coarse, middle, fine]: [&[f64]; 3]) -> Vec<f64> {
    let (first, second) = (minus(middle, coarse), minus(fine, middle));
    let decay = dot(&first, &second) / dot(&first, &first);
    let decay = if decay.is_finite() { decay.clamp(0.0, SLOWEST_DECAY) } else { 0.0 };
    fine.iter().zip(second).map(|(value, step)| value + step * decay / (1.0 - decay)).collect()
}

/// The limit of three vectors by each method: Aitken's, and Richardson's for the two leading powers
/// of h that first-order, second-order and centred schemes have.
pub(crate) fn limits(grids @ [coarse, middle, fine]: [&[f64]; 3]) -> [Vec<f64>; METHODS] {
    let richardson = |powers: [i32; 2]| {
        let [p, q] = powers.map(|power| 2.0_f64.powi(power));
        let combined = |m: usize| p * q * fine[m] - (p + q) * middle[m] + coarse[m];
        (0..fine.len()).map(|m| combined(m) / ((p - 1.0) * (q - 1.0))).collect()
    };
    [limit(grids), richardson([1, 2]), richardson([2, 3]), richardson([2, 4])]
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn each_of_richardsons_methods_removes_its_two_powers() {
        for (method, [p, q]) in [(1, [1, 2]), (2, [2, 3]), (3, [2, 4])] {
            let [a, b, c] = [0.4_f64, 0.2, 0.1].map(|h| [7.0 + 3.0 * h.powi(p) - 5.0 * h.powi(q)]);
            assert_abs_diff_eq!(limits([&a, &b, &c])[method][0], 7.0, epsilon = 1e-13);
        }
    }

    #[test]
    fn a_faint_constant_is_recovered_from_under_a_second_order_wave() {
        let modes = [16, 32, 64].map(|cells| {
            let axis = Axis::uniform(cells, 0.3, 2.0);
            let defect = axis.nodes.iter().map(|x| 1e-6 + axis.spacing().powi(2) * (TAU * x).sin());
            Basis::new(&axis, 3).project(&defect.collect::<Vec<_>>())
        });
        assert_abs_diff_eq!(norm(&limit([&modes[0], &modes[1], &modes[2]])), 1e-6, epsilon = 1e-12);
    }
}
