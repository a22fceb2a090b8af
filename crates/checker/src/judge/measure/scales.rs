//! The scale of each field, by which its defect is divided. As a rule it is the field's variation.

use galilei_core::Named;
use galilei_core::extent::{extent, largest_difference};

use crate::judge::subject::Start;

/// A field that varies by fewer units in its last place than this is constant but for round-off.
const CONSTANT_FIELD: f64 = 1e3;

/// The variation of the component that varies most over these lists of values, and the largest size.
pub(super) fn variation_and_size(lists: &[&[f64]], components: usize) -> [f64; 2] {
    let (mut variation, mut size) = (0.0_f64, 0.0_f64);
    for component in 0..components {
        let values = lists.iter().flat_map(|list| list.iter().skip(component).step_by(components));
        let [low, high] = extent(values.copied());
        (variation, size) = (variation.max(high - low), size.max(high.max(-low)));
    }
    [variation, size]
}

/// For each field its scale, which is not below `least`, and its condition: its size over its scale.
pub(super) fn scales_and_conditions(
    starts: &[Start],
    result: &Named<Vec<f64>>,
    least: &[f64],
    wave_speed: f64,
    epsilon: f64,
) -> (Vec<f64>, Vec<f64>) {
    let (mut fields, mut speed) = (Vec::new(), wave_speed);
    for (start, end) in starts.iter().zip(result.values()) {
        let lists: &[&[f64]] = if start.is_a_guess { &[end] } else { &[&start.values, end] };
        let [variation, size] = variation_and_size(lists, start.components);
        if start.is_a_velocity {
            speed = speed.max(size);
        }
        fields.push((start, variation, size));
    }
    let (mut scales, mut conditions) = (Vec::new(), Vec::new());
    for ((start, variation, own_size), &least) in fields.into_iter().zip(least) {
        let size = if start.is_a_velocity { speed } else { own_size };
        // A constant field has no variation to measure a defect against, so its size serves.
        let scale = if variation > CONSTANT_FIELD * epsilon * size {
            variation
        } else if size > 0.0 {
            size
        } else {
            1.0
        };
        scales.push(scale.max(least));
        conditions.push(size / scale.max(least));
    }
    (scales, conditions)
}

/// For a field that starts constant and gains only round-off: the probe's change divided by ε, which
/// is the size of the numbers that left that round-off. Zero for any other field.
pub(super) fn scale_of_round_off(start: &Start, end: &[f64], probed: &[f64], epsilon: f64) -> f64 {
    let moved =
        largest_difference(end, &start.values).max(largest_difference(probed, &start.values));
    let [variation, size] = variation_and_size(&[&start.values], start.components);
    let usual = Some(size.max(start.usual_size)).filter(|size| *size > 0.0).unwrap_or(1.0);
    // An instability also grows from round-off, but does not stay near it.
    let is_faint = variation == 0.0 && moved < epsilon.sqrt() * usual;
    if is_faint { largest_difference(end, probed) / epsilon } else { 0.0 }
}
