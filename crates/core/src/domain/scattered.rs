//! What meshes and particles share: points that are not in rows.

use std::f64::consts::PI;
use std::fmt;

use realfft::num_complex::Complex64;

use super::waves::factor;
use super::{Span, Stretch, Wave};
use crate::frame::{AXIS_NAMES, Change};
use crate::numbers::digits::brief;
use crate::numbers::extent::extent;
use crate::numbers::vectors::{Vector, minus, norm};

/// Cosines of up to this many half periods an axis are the low modes, in each number of dimensions.
const HIGHEST_MODE: [usize; 3] = [6, 2, 1];

/// The box around some points, with cells of this size across it. No cell is below `least`.
pub(super) fn box_around(
    points: &[Vector],
    dimensions: usize,
    [size, least]: [f64; 2],
) -> Vec<Span> {
    let span = |axis: usize| {
        let [low, high] = extent(points.iter().map(|point| point[axis]));
        with_cells_of([low, (high - low).max(size)], [size, least])
    };
    (0..dimensions).map(span).collect()
}

pub(super) fn with_cells_of([origin, length]: [f64; 2], [size, least]: [f64; 2]) -> Span {
    let span = Span::periodic(((length / size).round() as usize).max(1), origin, length);
    let amplitude = (1.0 - least / span.spacing()).max(0.0);
    Span { stretch: (amplitude > 0.0).then_some(Stretch { amplitude, phase: 0.0 }), ..span }
}

/// Moves points from one box to another. Along an axis that is the same, no bit changes.
pub(super) fn refit(points: &mut [Vector], from: &[Span], to: &[Span]) {
    for (axis, (from, to)) in from.iter().zip(to).enumerate() {
        if (from.origin, from.length) != (to.origin, to.length) {
            for point in points.iter_mut() {
                point[axis] = to.origin + (point[axis] - from.origin) * (to.length / from.length);
            }
        }
    }
}

pub(super) fn has_the_box_of(spans: &[Span], other: &[Span]) -> bool {
    spans.iter().zip(other).all(|(a, b)| (a.origin, a.length) == (b.origin, b.length))
}

/// How far along each axis of a box some points are, from 0 to 1.
pub(super) fn fractions(mut points: Vec<Vector>, spans: &[Span]) -> Vec<Vector> {
    refit(&mut points, spans, &[Span::periodic(1, 0.0, 1.0); 3]);
    points
}

/// Whether a change keeps to this many dimensions.
pub(super) fn keeps_to(change: &Change, dimensions: usize) -> bool {
    (dimensions..3).all(|axis| change.turn.keeps(axis))
}

pub(super) fn add_wave(
    spans: &[Span],
    fractions: &[Vector],
    wave: &Wave,
    slope_along: Option<usize>,
    values: &mut [f64],
) {
    for (value, at) in values.iter_mut().zip(fractions) {
        let mut product = Complex64::from_polar(wave.amplitude, wave.phase);
        for (axis, span) in spans.iter().enumerate() {
            let periods = wave.mode.get(axis).copied().unwrap_or(0);
            product *= factor(span, periods, slope_along.is_some(), at[axis])
                [usize::from(slope_along == Some(axis))];
        }
        *value += product.im;
    }
}

pub(super) fn low_modes(
    fractions: &[Vector],
    dimensions: usize,
    fields: Vec<Vec<f64>>,
) -> Vec<f64> {
    let (terms, mut amplitudes) = (HIGHEST_MODE[dimensions - 1] + 1, Vec::new());
    for mode in 0..terms.pow(dimensions as u32) {
        let weight = |at: &Vector| -> f64 {
            (0..dimensions)
                .map(|axis| (PI * (mode / terms.pow(axis as u32) % terms) as f64 * at[axis]).cos())
                .product()
        };
        let weights: Vec<f64> = fractions.iter().map(weight).collect();
        for values in &fields {
            amplitudes.push(
                values.iter().zip(&weights).map(|(v, w)| v * w).sum::<f64>() / values.len() as f64,
            );
        }
    }
    amplitudes
}

/// "(x = 0.875, y = 1.9)"
pub(super) fn coordinates(point: Vector, dimensions: usize) -> String {
    let each: Vec<_> = (0..dimensions)
        .map(|axis| format!("{} = {}", AXIS_NAMES[axis], brief(point[axis])))
        .collect();
    format!("({})", each.join(", "))
}

/// ", L = 6, H = 3"
pub(super) fn describe_box(spans: &[Span], f: &mut fmt::Formatter) -> fmt::Result {
    for (span, name) in spans.iter().zip(Span::LENGTH_NAMES) {
        write!(f, ", {name} = {}", brief(span.length))?;
        if let ([low, high], false) = (span.kinds(), span.is_periodic()) {
            write!(f, " ({low} to {high})")?;
        }
    }
    Ok(())
}

/// The indices of at most this many points, the nearest to a place first.
pub(super) fn nearest(points: &[Vector], to: Vector, most: usize) -> Vec<usize> {
    let mut by_distance: Vec<_> =
        points.iter().map(|&point| norm(minus(point, to)).to_bits()).zip(0..).collect();
    if most < by_distance.len() {
        by_distance.select_nth_unstable(most);
        by_distance.truncate(most);
    }
    by_distance.sort_unstable();
    by_distance.into_iter().map(|(_, index)| index).collect()
}

/// On the page, z runs up and to the right.
pub(super) fn projected([x, y, z]: Vector) -> [f64; 2] {
    [x + 0.35 * z, y + 0.25 * z]
}

/// The index along each axis of a point of a lattice, with the last axis fastest.
pub(super) fn lattice_indices(mut point: usize, shape: &[usize]) -> [usize; 3] {
    let mut indices = [0; 3];
    for (axis, count) in shape.iter().enumerate().rev() {
        (indices[axis], point) = (point % count, point / count);
    }
    indices
}
