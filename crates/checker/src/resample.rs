//! Interpolation: of the user's data to other grids, and of one frame's result to the other's nodes.

use std::f64::consts::PI;

use galilei_core::Axis;
use realfft::RealFftPlanner;
use realfft::num_complex::Complex64;

/// The amplitudes of the modes from 0 to n/2.
pub(crate) fn spectrum(values: &[f64]) -> Vec<Complex64> {
    let forward = RealFftPlanner::new().plan_fft_forward(values.len());
    let mut modes = forward.make_output_vec();
    forward.process(&mut values.to_vec(), &mut modes).expect("the plan made the buffer");
    modes.iter_mut().for_each(|mode| *mode /= values.len() as f64);
    modes
}

/// Values at cell centres, carried to another number of cells by their Fourier series.
pub(crate) fn trigonometric(values: &[f64], cells: usize) -> Vec<f64> {
    let given = values.len();
    if cells == given {
        return values.to_vec();
    }
    let inverse = RealFftPlanner::new().plan_fft_inverse(cells);
    let (mut modes, mut result) = (inverse.make_input_vec(), inverse.make_output_vec());
    let recentring = PI * (1.0 / cells as f64 - 1.0 / given as f64);
    for (k, mode) in spectrum(values).into_iter().enumerate().take(cells.div_ceil(2)) {
        let share = if 2 * k == given { 0.5 } else { 1.0 };
        modes[k] = mode * Complex64::from_polar(share, recentring * k as f64);
    }
    modes[0].im = 0.0;
    inverse
        .process(&mut modes, &mut result)
        .expect("the plan made the buffers, and the end modes are real");
    result
}

/// The same by straight lines, which do not overshoot at a jump.
pub(crate) fn linear(values: &[f64], cells: usize) -> Vec<f64> {
    let given = values.len();
    if cells == given {
        return values.to_vec();
    }
    let at = |i: usize| {
        let place = (i as f64 + 0.5) * given as f64 / cells as f64 - 0.5 + given as f64;
        let (left, right) = (values[place as usize % given], values[(place as usize + 1) % given]);
        left + place.fract() * (right - left)
    };
    (0..cells).map(at).collect()
}

/// The last node of the periodic extension that is not after `x`.
pub(crate) fn node_before(axis: &Axis, x: f64) -> isize {
    let periods = ((x - axis.nodes[0]) / axis.length).floor().clamp(-1e9, 1e9);
    let within = axis.nodes.partition_point(|&node| node <= x - periods * axis.length);
    periods as isize * axis.cells() as isize + within as isize - 1
}

/// Interpolates along one axis of a flattened field, by Lagrange polynomials through `POINTS` nodes.
/// `stride` is the distance between neighbours along that axis.
pub(crate) fn polynomial<const POINTS: usize>(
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
    use approx::assert_abs_diff_eq;

    use super::*;

    fn wave(axis: &Axis) -> Vec<f64> {
        axis.nodes
            .iter()
            .map(|x| 0.3 + (2.0 * PI * x + 0.4).sin() + 0.2 * (4.0 * PI * x).cos())
            .collect()
    }

    #[test]
    fn a_fourier_series_is_carried_exactly_to_finer_and_coarser_grids() {
        for (given, wanted) in [(9, 36), (16, 32), (40, 7)] {
            let [from, to] = [given, wanted].map(|cells| wave(&Axis::uniform(cells, 0.0, 1.0)));
            assert_abs_diff_eq!(&trigonometric(&from, wanted)[..], &to[..], epsilon = 1e-14);
        }
    }

    #[test]
    fn polynomials_interpolate_across_periods() {
        let (from, to) = (Axis::uniform(64, 0.0, 1.0), Axis::uniform(64, -3.4, 1.0));
        assert_abs_diff_eq!(
            &polynomial::<8>(&wave(&from), &from, &to.nodes, 1)[..],
            &wave(&to)[..],
            epsilon = 1e-8
        );
    }
}
