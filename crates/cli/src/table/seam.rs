//! Whether the last values along a periodic axis are the first again, as `linspace` leaves them.

use galilei_core::extent::range;
use galilei_formats::npz::Array;

use super::axis::Spacing;

/// Two ends agree if they differ by less than this share of the steps beside them,
const OF_A_STEP: f64 = 0.05;
/// or of the field's range.
const OF_THE_RANGE: f64 = 1e-9;
/// A kink below this share of a field's range may be rounding in single precision.
const FLAT: f64 = 1e-7;
/// The end is a repeat if keeping it makes the kink this many times larger.
const ROUGHER: f64 = 2.0;
/// It is none if keeping it leaves less than this share of the kink. Data with a corner at the seam,
/// such as the tails of a bump, keeps a quarter either way, which must decide nothing.
const SMOOTHER: f64 = 0.2;
const FOURTH_DIFFERENCE: [f64; 5] = [1.0, -4.0, 6.0, -4.0, 1.0];

/// Drops the last layer along an axis if it repeats the first, and says whether it did.
///
/// Equal ends may be a repeated point, or data that is even about the seam. The smoother reading is
/// right. If neither is smoother, it is the one whose period is the simpler number.
pub(super) fn drop_a_repeat(fields: &mut [Array], axis: usize, spacing: Option<&Spacing>) -> bool {
    let layers: Vec<_> = fields.iter().map(|field| Layers::of(field, axis)).collect();
    if layers.is_empty() || !layers.iter().all(Layers::ends_agree) {
        return false;
    }
    let count = layers[0].count;
    let kink = |kept| layers.iter().map(|field| field.kink(kept)).fold(FLAT, f64::max);
    let ratio = kink(count) / kink(count - 1);
    let is_simpler =
        spacing.is_some_and(|own| own.digits_of_length(count - 1) < own.digits_of_length(count));
    let repeats = ratio >= ROUGHER || (ratio >= SMOOTHER && is_simpler);
    if repeats {
        for Array { shape, values } in fields {
            let (stride, mut at) = (stride(shape, axis), 0..);
            values.retain(|_| at.next().is_some_and(|at| at / stride % count < count - 1));
            shape[axis] -= 1;
        }
    }
    repeats
}

/// The words for a repeat along an axis of this name.
pub(super) fn note(axis: &str) -> String {
    format!(
        "the last {axis} of the initial data repeats the first one period later, so it is left out"
    )
}

/// How far apart the neighbours along an axis are, among an array's values.
pub(super) fn stride(shape: &[usize], axis: usize) -> usize {
    shape.iter().skip(axis + 1).product()
}

/// A field, as layers across one axis.
struct Layers<'a> {
    values: &'a [f64],
    count: usize,
    stride: usize,
    range: f64,
}

impl<'a> Layers<'a> {
    fn of(Array { shape, values }: &'a Array, axis: usize) -> Self {
        Self { values, count: shape[axis], stride: stride(shape, axis), range: range(values) }
    }

    /// The largest size of a weighted sum of layers.
    fn largest(&self, terms: &[(usize, f64)]) -> f64 {
        let sums = self.values.chunks(self.count * self.stride).flat_map(|run| {
            (0..self.stride).map(move |line| {
                terms.iter().map(|(layer, weight)| weight * run[layer * self.stride + line]).sum()
            })
        });
        sums.map(f64::abs).fold(0.0, f64::max)
    }

    fn ends_agree(&self) -> bool {
        let (gap, last) = (|a, b| self.largest(&[(a, 1.0), (b, -1.0)]), self.count - 1);
        let step = gap(0, 1).max(gap(last - 1, last));
        gap(0, last) <= (OF_A_STEP * step).max(OF_THE_RANGE * self.range)
    }

    /// The largest fourth difference across the seam if this many layers are kept, over the range.
    fn kink(&self, kept: usize) -> f64 {
        let from = |before: usize| {
            let layers = (2 * kept - before..).map(|layer| layer % kept);
            self.largest(&layers.zip(FOURTH_DIFFERENCE).collect::<Vec<_>>())
        };
        let largest = (1..FOURTH_DIFFERENCE.len()).map(from).fold(0.0, f64::max);
        if self.range > 0.0 { largest / self.range } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    /// Whether a repeat is found in a profile over one period, laid along each of three axes in turn.
    fn is_dropped(x: &[f64], has_coordinates: bool, profile: impl Fn(f64) -> f64) -> bool {
        let spacing = Spacing::of("x", x, |_| String::new()).unwrap();
        let found = [0, 1, 2].map(|axis| {
            let field = |count: usize| {
                let shape: Vec<_> = (0..3).map(|own| if own == axis { count } else { 2 }).collect();
                let step = stride(&shape, axis);
                let value = |at: usize| profile(x[at / step % count]) + (at % step) as f64;
                Array { values: (0..4 * count).map(value).collect(), shape }
            };
            let mut fields = [field(x.len())];
            let is_dropped = drop_a_repeat(&mut fields, axis, has_coordinates.then_some(&spacing));
            let Array { shape, values } = field(x.len() - usize::from(is_dropped));
            assert_eq!((&fields[0].shape, &fields[0].values), (&shape, &values));
            is_dropped
        });
        assert_eq!(found, [found[0]; 3]);
        found[0]
    }

    fn nodes(cells: usize) -> Vec<f64> {
        (0..=cells).map(|node| node as f64 / cells as f64).collect()
    }

    fn centres(cells: usize, length: f64) -> Vec<f64> {
        (0..cells).map(|cell| length * (cell as f64 + 0.5) / cells as f64).collect()
    }

    #[test]
    fn smooth_data_decides_whatever_the_coordinates_suggest() {
        for cells in 12..80 {
            for phase in [0.0, 0.3, TAU / 4.0] {
                assert!(is_dropped(&nodes(cells), false, |x| (TAU * x + phase).cos()), "{cells}");
            }
            let length = cells as f64;
            assert!(!is_dropped(&centres(cells, length), true, |x| (TAU * x / length).cos()));
        }
    }

    #[test]
    fn the_coordinates_decide_for_data_that_is_flat_or_has_a_corner_at_the_seam() {
        let profiles: [fn(f64) -> f64; 4] = [
            |x| (x - 0.5).abs(),
            |x| (-30.0 * (x - 0.5).powi(2)).exp(),
            |x| f64::from((0.3..0.6).contains(&x)),
            |_| 1.0,
        ];
        for (cells, profile) in [16, 32, 64].into_iter().flat_map(|n| profiles.map(|p| (n, p))) {
            assert!(is_dropped(&nodes(cells), true, profile), "{cells}");
            assert!(!is_dropped(&centres(cells, 1.0), true, profile), "{cells}");
        }
    }

    #[test]
    fn ends_agree_to_a_small_share_of_a_step_or_of_the_range() {
        let with_end = |gap: f64, profile: fn(f64) -> f64| {
            is_dropped(&nodes(64), true, |x| profile(x) + if x == 1.0 { gap } else { 0.0 })
        };
        let (wave, step) = (|x: f64| (TAU * x).sin(), |x| f64::from((0.3..0.6).contains(&x)));
        assert!(with_end(0.004, wave) && !with_end(0.006, wave));
        assert!(with_end(1e-10, step) && !with_end(1e-8, step));
    }
}
