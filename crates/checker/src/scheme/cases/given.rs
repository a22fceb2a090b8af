//! The user's own data, as the profiles of a case.

use galilei_core::domain::Domain;
use galilei_core::extent::{extent, range};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Equation, Named, Problem, resample};

use super::Profile;
use crate::scheme::declared::Declared;
use crate::settings::{CheckError, Initial};

const LEAST_NODES: usize = 4;
/// Data is smooth if no mode in the upper half of its spectrum is above this share of its range.
const SMOOTH_TAIL: f64 = 1e-2;
/// A step this many times the size of both steps beside it is a jump.
const JUMP: f64 = 4.0;
/// Steps below this share of the range are taken for the rounding of printed values.
const LEAST_JUMP: f64 = 0.02;

/// The profile of each field on a domain with these ends, and a note for each that is not smooth.
pub(super) fn profiles(
    initial: &Initial,
    equation: &Equation,
    domain: &Domain,
    staggered: &Named<Vec<usize>>,
) -> Result<(Named<Profile>, Vec<String>), CheckError> {
    let (mut profiles, mut notes) = (Named::default(), Vec::new());
    let domain = domain.resized(|spans| {
        spans
            .iter_mut()
            .zip(initial.domain.spans())
            .for_each(|(span, given)| span.cells = given.cells);
    });
    for field in &equation.fields {
        let name = &field.name;
        let Some(values) = initial.fields.get(name) else {
            return invalid(format!("has no field `{name}`"));
        };
        let mut place = staggered.get(name).cloned().unwrap_or_default();
        if initial.is_centred || values.len() != domain.values_at(&place) {
            place.clear();
        }
        if values.len() != domain.values_at(&place) {
            let (found, cells) = (values.len(), domain.points());
            return invalid(format!(
                "has {found} values of `{name}`, and its grid has {cells} cells"
            ));
        }
        if let Some(cell) = values.iter().position(|value| !value.is_finite()) {
            return invalid(format!("has {name}[{cell}] = {}", values[cell]));
        }
        let spans = domain.spans().iter().enumerate();
        let mut shape: Vec<_> =
            spans.map(|(axis, span)| span.fractions(place.contains(&axis)).len()).collect();
        let roughness = roughness(values, &shape, &domain);
        if let Some(roughness) = &roughness {
            notes.push(format!(
                "the initial `{name}` {roughness}, so it is refined by linear interpolation and \
                 compared in the L1 norm"
            ));
        }
        if shape.len() == 1 {
            shape.clear();
        }
        profiles.set(
            name,
            Profile::Table { values: values.clone(), smooth: roughness.is_none(), shape, place },
        );
    }
    Ok((profiles, notes))
}

fn invalid<T>(problem: String) -> Result<T, CheckError> {
    Err(CheckError::Invalid(format!("the initial data {problem}")))
}

/// Fails if the data's grid does not suit the solver.
pub(super) fn validate(initial: &Initial, declared: &Declared) -> Result<(), CheckError> {
    let (spans, expected) = (initial.domain.spans(), declared.equation.dimensions);
    if spans.len() != expected {
        return invalid(format!("is {}-D, and the equation is {expected}-D", spans.len()));
    }
    let (cells, most) = (initial.domain.points(), Problem::MOST_NODES);
    if cells > most || spans.iter().any(|span| span.cells < LEAST_NODES) {
        return invalid(format!(
            "has {cells} nodes; from {LEAST_NODES} an axis to {most} in all work"
        ));
    }
    if declared.grids.square
        && spans.iter().any(|s| (s.cells, s.length) != (spans[0].cells, spans[0].length))
    {
        return invalid(
            "does not have the same size and length on every axis, as `square` says".into(),
        );
    }
    Ok(())
}

/// Says in what way values are not smooth, or not periodic where the domain is.
fn roughness(values: &[f64], shape: &[usize], domain: &Domain) -> Option<String> {
    let range = range(values);
    for (axis, span) in domain.spans().iter().enumerate() {
        let stride: usize = shape[axis + 1..].iter().product();
        for run in values.chunks_exact(shape[axis] * stride) {
            for offset in 0..stride {
                let line: Vec<f64> = run[offset..].iter().step_by(stride).copied().collect();
                if let Some(roughness) = roughness_of_line(&line, range, span.is_periodic()) {
                    let along = if shape.len() > 1 {
                        format!(" along {}", AXIS_NAMES[axis])
                    } else {
                        String::new()
                    };
                    return Some(roughness + &along);
                }
            }
        }
    }
    None
}

fn roughness_of_line(values: &[f64], range: f64, is_periodic: bool) -> Option<String> {
    let cells = values.len();
    let step = |i: usize| (values[i % cells] - values[(i + cells - 1) % cells]).abs();
    let jumps = |i: usize| {
        step(i) > JUMP * step(i + 1).max(step(i + cells - 1)) && step(i) > LEAST_JUMP * range
    };
    if is_periodic && jumps(0) {
        return Some("is not periodic: it jumps from the last node to the first".into());
    }
    if let Some(node) = (1..cells).find(|&i| jumps(i)) {
        return Some(format!("is not smooth: it jumps at node {node}"));
    }
    if !is_periodic || range == 0.0 {
        return None;
    }
    let upper_half = resample::spectrum(values).split_off(cells / 4 + 1);
    let tail = upper_half.iter().map(|mode| 2.0 * mode.norm()).fold(0.0, f64::max);
    (tail > SMOOTH_TAIL * range).then(|| "is not smooth on the scale of its grid".into())
}

/// For each end, the mean of each field beside it.
pub(super) fn end_values(fields: &Named<Profile>, domain: &Domain) -> Vec<[Named<f64>; 2]> {
    let centred = fields.map(|profile| profile.values(domain, &[]));
    let of_axis = |axis: usize| {
        let fractions = domain.fractions(axis, &[]);
        extent(fractions.iter().copied()).map(|end| {
            centred.map(|values| {
                let beside: Vec<f64> = values
                    .iter()
                    .zip(&fractions)
                    .filter(|(_, at)| **at == end)
                    .map(|(v, _)| *v)
                    .collect();
                beside.iter().sum::<f64>() / beside.len() as f64
            })
        })
    };
    (0..domain.dimensions()).map(of_axis).collect()
}
