//! The values of one field, made to suit the boundaries and to have no divergence where it must not.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt;

use galilei_core::domain::{Domain, Wave};
use galilei_core::{BoundaryKind, Named, Problem, Quantity, Role};
use serde::{Deserialize, Serialize};

use super::Profile;

/// A stream function ψ in the plane of two axes. The first field gains ∂ψ along the second axis, and
/// the second loses ∂ψ along the first. Amplitudes are those of the fields, roughly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Potential {
    pub(crate) fields: [String; 2],
    pub(crate) axes: [usize; 2],
    pub(crate) waves: Vec<Wave>,
}

impl fmt::Display for Potential {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let profile =
            Profile::Formula { mean: 0.0, waves: self.waves.clone(), plateaus: Vec::new() };
        write!(f, "({}) gain a curl of {profile}", self.fields.join(", "))
    }
}

pub(super) struct Data<'a> {
    pub(super) field: &'a Quantity,
    pub(super) domain: &'a Domain,
    pub(super) place: &'a [usize],
    pub(super) profile: &'a Profile,
    pub(super) end_values: &'a [[Named<f64>; 2]],
}

impl Data<'_> {
    pub(super) fn values(&self, potentials: &[Potential]) -> Vec<f64> {
        let mut values = self.profile.values(self.domain, self.place);
        if let Some(flow) = self.flow_through() {
            values.fill(flow);
        } else {
            // A wall's own axis comes last, so that nothing passes it even at a corner.
            let mut axes: Vec<usize> = (0..self.end_values.len()).collect();
            axes.sort_by_key(|&axis| self.points_along(axis));
            for axis in axes {
                self.blend(axis, &mut values);
            }
        }
        for potential in potentials {
            self.add_curl(potential, &mut values);
        }
        if matches!(self.field.role, Role::ZeroMean | Role::UpToConstant) && self.is_drawn() {
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            values.iter_mut().for_each(|value| *value -= mean);
        }
        values
    }

    /// Gives its value to each end whose kind has one.
    pub(super) fn give_to_ends(&self, problem: &mut Problem) {
        for (index, end) in problem.ends_mut().enumerate() {
            let (axis, side) = (index / 2 % self.domain.dimensions(), index % 2);
            let value = match end.kind {
                BoundaryKind::Slip => None,
                kind if kind == self.domain.spans()[axis].kinds()[side] => self.held_at(axis, side),
                // The user's mesh has boundaries of any shape, along which no one velocity lies.
                BoundaryKind::NoSlip => self.field.axis().map(|_| 0.0),
                BoundaryKind::Fixed => {
                    self.end_values.get(axis).map(|values| values[side][&self.field.name])
                }
                _ => None,
            };
            if let Some(value) = value {
                end.values.set(&self.field.name, value);
            }
        }
    }

    fn is_drawn(&self) -> bool {
        matches!(self.profile, Profile::Formula { .. })
    }

    fn points_along(&self, axis: usize) -> bool {
        self.field.kind.axes() == [axis]
    }

    /// What a component without divergence must be, but for its curls, between two boundaries.
    fn flow_through(&self) -> Option<f64> {
        let &Profile::Formula { mean, .. } = self.profile else { return None };
        let mut spans = self.domain.spans().iter().enumerate();
        let (_, span) =
            spans.find(|(axis, span)| self.points_along(*axis) && !span.is_periodic())?;
        let is_closed = span.kinds().into_iter().any(BoundaryKind::is_wall);
        (self.field.role == Role::DivergenceFree).then_some(if is_closed { 0.0 } else { mean })
    }

    /// The value that an end holds the field to, if it does.
    fn held_at(&self, axis: usize, side: usize) -> Option<f64> {
        let (kind, is_velocity) =
            (self.domain.spans()[axis].kinds()[side], self.field.axis().is_some());
        let drawn = || self.end_values[axis][side][&self.field.name];
        match kind {
            _ if kind.is_wall() && is_velocity && self.points_along(axis) => Some(0.0),
            BoundaryKind::NoSlip if is_velocity => Some(drawn()),
            BoundaryKind::Fixed => {
                Some(self.flow_through().filter(|_| self.points_along(axis)).unwrap_or_else(drawn))
            }
            _ => None,
        }
    }

    /// Leads the field smoothly to the values that the ends of an axis hold. The user's own data is
    /// changed only on a wall itself.
    fn blend(&self, axis: usize, values: &mut [f64]) {
        for side in 0..2 {
            let Some(held) = self.held_at(axis, side) else { continue };
            for (value, fraction) in values.iter_mut().zip(self.domain.fractions(axis, self.place))
            {
                let distance = if side == 0 { fraction } else { 1.0 - fraction };
                if distance == 0.0 && (self.is_drawn() || held == 0.0) {
                    *value = held;
                } else if distance < 1.0 && self.is_drawn() {
                    *value += (FRAC_PI_2 * distance).cos().powi(4) * (held - *value);
                }
            }
        }
    }

    fn add_curl(&self, Potential { fields, axes, waves }: &Potential, values: &mut [f64]) {
        let Some(which) = fields.iter().position(|name| *name == self.field.name) else { return };
        let lengths = axes.map(|axis| self.domain.spans()[axis].length);
        let (sign, other) = if which == 0 { (1.0, 1) } else { (-1.0, 0) };
        let scale = sign * lengths[0].min(lengths[1]) / (TAU * lengths[other]);
        for wave in waves {
            let wave = Wave { amplitude: scale * wave.amplitude, ..wave.clone() };
            self.domain.add_slope(&wave, axes[other], self.place, values);
        }
    }
}
