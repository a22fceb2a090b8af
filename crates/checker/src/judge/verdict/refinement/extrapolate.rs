//! What is left of a defect as h → 0.
//!
//! Norms cannot show a small δ in C·h² + δ. The lowest Fourier modes of the defect can: they are
//! signed, smooth in h, and the same numbers on every grid, so they can be extrapolated.

/// The slowest decay per refinement that is extrapolated; anything slower is taken as this.
const SLOWEST_DECAY: f64 = 0.75;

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

/// Aitken's limit of three vectors, with one rate of decay fitted to all components.
pub(super) fn limit([coarse, middle, fine]: [&[f64]; 3]) -> Vec<f64> {
    let (first, second) = (minus(middle, coarse), minus(fine, middle));
    let decay = dot(&first, &second) / dot(&first, &first);
    let decay = if decay.is_finite() { decay.clamp(0.0, SLOWEST_DECAY) } else { 0.0 };
    fine.iter().zip(second).map(|(value, step)| value + step * decay / (1.0 - decay)).collect()
}

/// The limit of three vectors by each method: Aitken's, and Richardson's for the two leading powers
/// of h that first-order, second-order and centred schemes have.
pub(super) fn limits(grids @ [coarse, middle, fine]: [&[f64]; 3]) -> [Vec<f64>; METHODS] {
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
        let modes = [0.4_f64, 0.2, 0.1].map(|h| [1e-6, h * h, -0.3 * h * h]);
        assert_abs_diff_eq!(norm(&limit([&modes[0], &modes[1], &modes[2]])), 1e-6, epsilon = 1e-12);
    }
}
