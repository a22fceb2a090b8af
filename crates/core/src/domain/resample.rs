//! Carries the user's data to other grids.

use std::f64::consts::TAU;

use realfft::num_complex::Complex64;

use super::Span;
use crate::numbers::fourier;

/// The amplitudes of the modes from 0 to n/2.
pub fn spectrum(values: &[f64]) -> Vec<Complex64> {
    let forward = fourier::forward(values.len());
    let mut modes = forward.make_output_vec();
    forward.process(&mut values.to_vec(), &mut modes).expect("the plan made the buffer");
    modes.iter_mut().for_each(|mode| *mode /= values.len() as f64);
    modes
}

/// Carries values along one axis of a flattened field, from equal cells to those of a span. Each of
/// `on_faces` says where the values are, before and after. `shape` follows.
pub fn along_axis(
    values: &[f64],
    shape: &mut [usize],
    (axis, span): (usize, &Span),
    on_faces: [bool; 2],
    smooth: bool,
) -> Vec<f64> {
    let (given, wanted) = (shape[axis], span.fractions(on_faces[1]));
    if given == wanted.len() && on_faces[0] == on_faces[1] && !span.is_stretched() {
        return values.to_vec();
    }
    let cells = given - usize::from(on_faces[0] && !span.is_periodic());
    let first = if on_faces[0] { 0.0 } else { 0.5 };
    let places: Vec<f64> = wanted.iter().map(|fraction| fraction * cells as f64 - first).collect();
    let stride: usize = shape[axis + 1..].iter().product();
    let mut result = vec![0.0; values.len() / given * wanted.len()];
    for (new, old) in
        result.chunks_exact_mut(wanted.len() * stride).zip(values.chunks_exact(given * stride))
    {
        for offset in 0..stride {
            let line: Vec<f64> = old[offset..].iter().step_by(stride).copied().collect();
            let line = if smooth && span.can_slide() {
                trigonometric(&line, wanted.len(), places[0] / given as f64)
            } else {
                let points = if smooth { 4 } else { 2 };
                places.iter().map(|&at| polynomial(&line, at, points, span.is_periodic())).collect()
            };
            new[offset..]
                .iter_mut()
                .step_by(stride)
                .zip(line)
                .for_each(|(slot, value)| *slot = value);
        }
    }
    shape[axis] = wanted.len();
    result
}

/// The Fourier series of the values, at equal steps from a share `start` of the period after the first.
fn trigonometric(values: &[f64], cells: usize, start: f64) -> Vec<f64> {
    let (given, inverse) = (values.len(), fourier::inverse(cells));
    let (mut modes, mut result) = (inverse.make_input_vec(), inverse.make_output_vec());
    for (k, mode) in spectrum(values).into_iter().enumerate().take(cells.div_ceil(2)) {
        let share = if 2 * k == given { 0.5 } else { 1.0 };
        modes[k] = mode * Complex64::from_polar(share, TAU * start * k as f64);
    }
    modes[0].im = 0.0;
    inverse
        .process(&mut modes, &mut result)
        .expect("the plan made the buffers, and the end modes are real");
    result
}

/// The polynomial through the nearest values, at a place that is counted in values. A straight
/// line does not overshoot at a jump, and is not continued past the ends.
fn polynomial(values: &[f64], place: f64, points: i64, is_periodic: bool) -> f64 {
    let count = values.len() as i64;
    let place =
        if is_periodic || points > 2 { place } else { place.clamp(0.0, (count - 1) as f64) };
    let first = place.floor() as i64 + 1 - points / 2;
    let first = if is_periodic { first } else { first.min(count - points).max(0) };
    let mut sum = 0.0;
    for node in first..first + points {
        let others = (first..first + points).filter(|&other| other != node);
        let weight: f64 =
            others.map(|other| (place - other as f64) / (node - other) as f64).product();
        sum += weight * values[node.rem_euclid(count) as usize];
    }
    sum
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::domain::Stretch;
    use crate::problem::BoundaryKind;

    fn sampled(span: &Span, on_faces: bool, formula: fn(f64) -> f64) -> Vec<f64> {
        span.fractions(on_faces).into_iter().map(formula).collect()
    }

    #[test]
    fn a_fourier_series_is_carried_exactly_to_other_grids_and_to_faces() {
        let wave = |x: f64| 0.3 + (TAU * x + 0.4).sin() + 0.2 * (2.0 * TAU * x).cos();
        for (given, wanted, on_faces) in [(9, 36, false), (16, 16, true), (40, 7, true)] {
            let [from, to] = [given, wanted].map(|cells| Span::periodic(cells, 0.0, 1.0));
            let found = along_axis(
                &sampled(&from, false, wave),
                &mut [given],
                (0, &to),
                [false, on_faces],
                true,
            );
            assert_abs_diff_eq!(&found[..], &sampled(&to, on_faces, wave)[..], epsilon = 1e-14);
        }
    }

    #[test]
    fn a_cubic_is_carried_exactly_to_stretched_faces_between_walls() {
        let cubic = |x: f64| 1.0 + x - 3.0 * x.powi(3);
        let from = Span { ends: Some([BoundaryKind::Slip; 2]), ..Span::periodic(9, 0.0, 1.0) };
        let to = Span { cells: 14, stretch: Some(Stretch { amplitude: 0.4, phase: 1.0 }), ..from };
        let found =
            along_axis(&sampled(&from, false, cubic), &mut [9], (0, &to), [false, true], true);
        assert_abs_diff_eq!(&found[..], &sampled(&to, true, cubic)[..], epsilon = 1e-13);
    }
}
