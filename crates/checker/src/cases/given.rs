//! The user's own data, as the profiles of a case.

use galilei_core::extent::range;
use galilei_core::{Equation, Named, Problem, resample};

use super::Profile;
use crate::settings::{CheckError, Initial};

const LEAST_NODES: usize = 4;
/// Data is smooth if no mode in the upper half of its spectrum is above this share of its range.
const SMOOTH_TAIL: f64 = 1e-2;
/// A step this many times the size of both steps beside it is a jump.
const JUMP: f64 = 4.0;
/// Steps below this share of the range are taken for the rounding of printed values.
const LEAST_JUMP: f64 = 0.02;

/// The profile of each field, and a note for each that is not smooth and periodic.
pub(super) fn profiles(
    initial: &Initial,
    equation: &Equation,
) -> Result<(Named<Profile>, Vec<String>), CheckError> {
    let invalid = |problem: String| Err(CheckError::Invalid(format!("the initial data {problem}")));
    if equation.dimensions != initial.domain.dimensions() {
        return invalid("can be given in one dimension only".into());
    }
    let (cells, most) = (initial.domain.points(), Problem::MOST_NODES);
    if !(LEAST_NODES..=most).contains(&cells) {
        return invalid(format!("has {cells} nodes; from {LEAST_NODES} to {most} work"));
    }
    let (mut profiles, mut notes) = (Named::default(), Vec::new());
    for field in &equation.fields {
        let name = &field.name;
        let Some(values) = initial.fields.get(name) else {
            return invalid(format!("has no field `{name}`"));
        };
        if values.len() != cells {
            let found = values.len();
            return invalid(format!(
                "has {found} values of `{name}`, and {cells} of another field"
            ));
        }
        if let Some(cell) = values.iter().position(|value| !value.is_finite()) {
            return invalid(format!("has {name}[{cell}] = {}", values[cell]));
        }
        let roughness = roughness(values);
        if let Some(roughness) = &roughness {
            notes.push(format!(
                "the initial `{name}` {roughness}, so it is refined by linear, not trigonometric, \
                 interpolation and compared in the L1 norm"
            ));
        }
        profiles.set(name, Profile::Table { values: values.clone(), smooth: roughness.is_none() });
    }
    Ok((profiles, notes))
}

/// Says in what way values are not smooth and periodic.
fn roughness(values: &[f64]) -> Option<String> {
    let (cells, range) = (values.len(), range(values));
    let step = |i: usize| (values[i % cells] - values[(i + cells - 1) % cells]).abs();
    let jumps = |i: usize| {
        step(i) > JUMP * step(i + 1).max(step(i + cells - 1)) && step(i) > LEAST_JUMP * range
    };
    if jumps(0) {
        return Some("is not periodic: it jumps from the last node to the first".into());
    }
    if let Some(node) = (1..cells).find(|&i| jumps(i)) {
        return Some(format!("is not smooth: it jumps at node {node}"));
    }
    let upper_half = resample::spectrum(values).split_off(cells / 4 + 1);
    let tail = upper_half.iter().map(|mode| 2.0 * mode.norm()).fold(0.0, f64::max);
    (range > 0.0 && tail > SMOOTH_TAIL * range)
        .then(|| "is not smooth on the scale of its grid".into())
}
