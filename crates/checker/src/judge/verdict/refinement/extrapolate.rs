//! What is left of a defect as h → 0.
//!
//! Norms cannot show a small δ in C·h² + δ. The lowest Fourier modes of the defect can: they are
//! signed, smooth in h, and the same numbers on every grid, so they can be extrapolated.

use galilei_core::vectors::cross;

/// The powers of h that are extrapolated. A slower or a faster fall is taken as the nearer of these.
/// The slowest leaves three quarters of a term with each halving.
const POWERS: [f64; 2] = [0.415, 40.0];
/// These find a power to the last bit.
const BISECTIONS: usize = 60;

/// The spacings of three grids that each halve h.
pub(super) const HALVED: [f64; 3] = [1.0, 0.5, 0.25];

pub(super) const METHODS: usize = 4;

fn minus(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

pub(super) fn distance(a: &[f64], b: &[f64]) -> f64 {
    norm(&minus(a, b))
}

/// The limit of two vectors whose difference from it falls as this power of h.
pub(super) fn limit_at_order([coarse, fine]: [&[f64]; 2], ratio: f64, power: f64) -> Vec<f64> {
    let fall = ratio.powf(power);
    fine.iter().zip(coarse).map(|(fine, coarse)| fine + (fine - coarse) / (fall - 1.0)).collect()
}

/// Aitken's limit of three vectors, with one power of h fitted to all components.
pub(super) fn limit([coarse, middle, fine]: [&[f64]; 3], spacings: [f64; 3]) -> Vec<f64> {
    let (first, second) = (minus(middle, coarse), minus(fine, middle));
    let decay = dot(&first, &second) / dot(&first, &first);
    let [mut slow, mut fast] = POWERS;
    for _ in 0..BISECTIONS {
        let power = (slow + fast) / 2.0;
        let [a, b, c] = spacings.map(|h| (h / spacings[0]).powf(power));
        if decay.is_finite() && (b - c) / (a - b) < decay { fast = power } else { slow = power }
    }
    limit_at_order([middle, fine], spacings[1] / spacings[2], slow)
}

/// The limit of three vectors by each method: Aitken's, and Richardson's for the two leading powers
/// of h that first-order, second-order and centred schemes have.
pub(super) fn limits(grids: [&[f64]; 3], spacings: [f64; 3]) -> [Vec<f64>; METHODS] {
    let richardson = |powers: [i32; 2]| {
        // The weights are at right angles to both powers of h, and add up to 1.
        let [p, q] = powers.map(|power| spacings.map(|h| (h / spacings[0]).powi(power)));
        let weights = cross(p, q);
        let total: f64 = weights.iter().sum();
        (0..grids[0].len()).map(|m| dot(&weights, &grids.map(|grid| grid[m])) / total).collect()
    };
    [limit(grids, spacings), richardson([1, 2]), richardson([2, 3]), richardson([2, 4])]
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn each_of_richardsons_methods_removes_its_two_powers() {
        for (method, [p, q]) in [(1, [1, 2]), (2, [2, 3]), (3, [2, 4])] {
            for spacings in [[0.4_f64, 0.2, 0.1], [0.4, 0.11, 0.07]] {
                let [a, b, c] = spacings.map(|h| [7.0 + 3.0 * h.powi(p) - 5.0 * h.powi(q)]);
                assert_abs_diff_eq!(
                    limits([&a, &b, &c], spacings)[method][0],
                    7.0,
                    epsilon = 1e-13
                );
            }
        }
    }

    #[test]
    fn a_faint_constant_is_recovered_from_under_a_second_order_wave() {
        for spacings in [[0.4_f64, 0.2, 0.1], [0.4, 0.11, 0.07]] {
            let [a, b, c] = spacings.map(|h| [1e-6, h * h, -0.3 * h * h]);
            assert_abs_diff_eq!(norm(&limit([&a, &b, &c], spacings)), 1e-6, epsilon = 1e-12);
        }
    }
}
