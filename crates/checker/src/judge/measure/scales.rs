//! The variation of each field, by which its defect is divided.

use galilei_core::extent::{extent, largest_difference, range};
use galilei_core::{Problem, State};

use crate::settings::Declared;

/// A field that varies by fewer units in its last place than this is constant but for round-off.
const CONSTANT_FIELD: f64 = 1e3;

/// The scales, none below `least`, and the largest ratio of a field's magnitude to its scale.
pub(super) fn scales_and_condition(
    declared: &Declared,
    problem: &Problem,
    result: &State,
    least: &[f64],
) -> (Vec<f64>, f64) {
    let mut fields = Vec::new();
    let mut speed = declared.equation.wave_speed(problem);
    for field in &declared.equation.fields {
        let values = problem.fields[&field.name].iter().chain(&result.fields[&field.name]);
        let [low, high] = extent(values.copied());
        let magnitude = high.max(-low);
        if field.axis().is_some() {
            speed = speed.max(magnitude);
        }
        fields.push((field, high - low, magnitude));
    }
    let (mut scales, mut condition) = (Vec::new(), 1.0_f64);
    for ((field, variation, magnitude), &least) in fields.into_iter().zip(least) {
        let size = if field.axis().is_some() { speed } else { magnitude };
        // A field that is constant but for round-off is judged against its size.
        let scale = if variation > CONSTANT_FIELD * declared.arithmetic.epsilon * size {
            variation
        } else if size > 0.0 {
            size
        } else {
            1.0
        };
        let scale = scale.max(least);
        condition = condition.max(size / scale);
        scales.push(scale);
    }
    (scales, condition)
}

/// For each field that starts constant and stays all but so, the size whose round-off a last-bit
/// probe finds in it; zero for the others.
pub(super) fn scales_of_round_off(
    declared: &Declared,
    problem: &Problem,
    [result, probed]: [&State; 2],
) -> Vec<f64> {
    let epsilon = declared.arithmetic.epsilon;
    let mut scales = Vec::new();
    for field in &declared.equation.fields {
        let [start, end, other] =
            [&problem.fields, &result.fields, &probed.fields].map(|fields| &fields[&field.name]);
        let moved = largest_difference(end, start).max(largest_difference(other, start));
        let sizes = field.range.into_iter().chain([start[0]]).map(f64::abs);
        let usual = Some(sizes.fold(0.0, f64::max)).filter(|size| *size > 0.0).unwrap_or(1.0);
        // An instability also grows from round-off, but does not stay near it.
        let is_faint = range(start) == 0.0 && moved < epsilon.sqrt() * usual;
        scales.push(if is_faint { largest_difference(end, other) / epsilon } else { 0.0 });
    }
    scales
}
