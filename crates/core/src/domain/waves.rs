//! The smooth waves that random data is made of.

use std::f64::consts::{PI, TAU};

use realfft::num_complex::Complex64;

use super::Span;

/// The modes of the waves, the longest first, each with its usual height.
pub fn wave_modes(dimensions: usize) -> Vec<(Vec<i32>, f64)> {
    let modes: &[(&[i32], f64)] = match dimensions {
        1 => &[(&[1, 0], 1.0), (&[2, 0], 0.35), (&[3, 0], 0.2)],
        2 => &[(&[1, 0], 1.0), (&[0, 1], 1.0), (&[1, 1], 0.5), (&[1, -1], 0.3), (&[2, 1], 0.2)],
        _ => &[
            (&[1, 0, 0], 1.0),
            (&[0, 1, 0], 1.0),
            (&[0, 0, 1], 1.0),
            (&[1, -1, 1], 0.4),
            (&[1, 1, -1], 0.3),
        ],
    };
    modes.iter().map(|(mode, height)| (mode.to_vec(), *height)).collect()
}

/// A wave's factor along one axis, and its slope. Between boundaries, it has half the periods and
/// an envelope of sin², which together vary about as fast as it does around a period.
pub(super) fn factor(span: &Span, periods: i32, always_fades: bool, at: f64) -> [Complex64; 2] {
    if span.is_periodic() || (periods == 0 && !always_fades) {
        let wavenumber = TAU * f64::from(periods);
        let value = Complex64::cis(wavenumber * at);
        return [value, Complex64::I * wavenumber * value];
    }
    if at <= 0.0 || at >= 1.0 {
        return [Complex64::ZERO; 2];
    }
    let (wavenumber, (sin, cos)) = (PI * f64::from(periods), (PI * at).sin_cos());
    let wave = Complex64::cis(wavenumber * at);
    [sin * sin * wave, Complex64::new(TAU * sin * cos, wavenumber * sin * sin) * wave]
}
