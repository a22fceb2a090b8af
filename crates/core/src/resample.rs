//! Carries the user's data to other numbers of cells.

use std::f64::consts::PI;

use realfft::num_complex::Complex64;

use crate::fourier;

/// The amplitudes of the modes from 0 to n/2.
pub fn spectrum(values: &[f64]) -> Vec<Complex64> {
    let forward = fourier::forward(values.len());
    let mut modes = forward.make_output_vec();
    forward.process(&mut values.to_vec(), &mut modes).expect("the plan made the buffer");
    modes.iter_mut().for_each(|mode| *mode /= values.len() as f64);
    modes
}

/// Values at cell centres, carried to another number of cells by their Fourier series.
pub fn trigonometric(values: &[f64], cells: usize) -> Vec<f64> {
    let given = values.len();
    if cells == given {
        return values.to_vec();
    }
    let inverse = fourier::inverse(cells);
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
pub fn linear(values: &[f64], cells: usize) -> Vec<f64> {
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

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::Axis;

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
}
