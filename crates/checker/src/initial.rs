use std::sync::Arc;

use galilei_core::{Equation, Named};

use crate::case::{Profile, Span};
use crate::support::{MOST_NODES, extent};
use crate::{CheckError, resample};

const LEAST_NODES: usize = 4;
/// Data is smooth if no mode in the upper half of its spectrum is above this share of its range.
const SMOOTH_TAIL: f64 = 1e-2;
/// A step this many times the size of both steps beside it is a jump.
const JUMP: f64 = 4.0;

/// The user's own initial data in one dimension, in place of random data.
#[derive(Clone, Debug, PartialEq)]
pub struct Initial {
    origin: f64,
    length: f64,
    fields: Named<Arc<[f64]>>,
}

impl Initial {
    /// Values at the centres of equal cells that fill the period from `origin`.
    pub fn new(
        origin: f64,
        length: f64,
        fields: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Self {
        Self {
            origin,
            length,
            fields: fields.into_iter().map(|(name, values)| (name, values.into())).collect(),
        }
    }

    pub(crate) fn span(&self) -> Span {
        let cells = self.fields.values().next().map_or(0, |values| values.len());
        Span { cells, origin: self.origin, length: self.length }
    }

    /// The profile of each field, and a note for each that is not smooth and periodic.
    pub(crate) fn profiles(
        &self,
        equation: &Equation,
    ) -> Result<(Named<Profile>, Vec<String>), CheckError> {
        let invalid = |problem: String| CheckError::Invalid(format!("the initial data {problem}"));
        if equation.dimensions != 1 {
            return Err(invalid("can be given in one dimension only".into()));
        }
        let cells = self.span().cells;
        if !(LEAST_NODES..=MOST_NODES).contains(&cells) {
            return Err(invalid(format!(
                "has {cells} nodes; from {LEAST_NODES} to {MOST_NODES} work"
            )));
        }
        let (mut profiles, mut notes) = (Named::default(), Vec::new());
        for field in &equation.fields {
            let name = &field.name;
            let values =
                self.fields.get(name).ok_or_else(|| invalid(format!("has no field `{name}`")))?;
            if values.len() != cells {
                return Err(invalid(format!(
                    "has {} values of `{name}`, and {cells} of another field",
                    values.len()
                )));
            }
            if let Some(cell) = values.iter().position(|value| !value.is_finite()) {
                return Err(invalid(format!("has {name}[{cell}] = {}", values[cell])));
            }
            let flaw = flaw(values);
            notes.extend(flaw.iter().map(|flaw| {
                format!("the initial `{name}` {flaw}, so it is refined by linear, not trigonometric, interpolation and compared in the L1 norm")
            }));
            profiles.set(name, Profile::Table { values: values.clone(), smooth: flaw.is_none() });
        }
        Ok((profiles, notes))
    }
}

fn flaw(values: &[f64]) -> Option<String> {
    let (cells, [low, high]) = (values.len(), extent(values.iter().copied()));
    let step = |i: usize| (values[i % cells] - values[(i + cells - 1) % cells]).abs();
    let jumps = |i: usize| {
        step(i) > JUMP * step(i + 1).max(step(i + cells - 1)) && step(i) > 0.02 * (high - low)
    };
    if jumps(0) {
        return Some("is not periodic: it jumps from the last node to the first".into());
    }
    if let Some(node) = (1..cells).find(|&i| jumps(i)) {
        return Some(format!("is not smooth: it jumps at node {node}"));
    }
    let tail = resample::spectrum(values)
        .iter()
        .skip(cells / 4 + 1)
        .map(|mode| 2.0 * mode.norm())
        .fold(0.0, f64::max);
    (low < high && tail > SMOOTH_TAIL * (high - low))
        .then(|| "is not smooth on the scale of its grid".into())
}
