//! One field of a case, as a function of the fractions of the domain.

use std::fmt;
use std::sync::Arc;

use galilei_core::digits::brief;
use galilei_core::domain::{Domain, Span, Wave};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::resample;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Profile {
    Formula {
        mean: f64,
        waves: Vec<Wave>,
        plateaus: Vec<Plateau>,
    },
    /// The user's values, on equal cells.
    Table {
        values: Arc<[f64]>,
        smooth: bool,
        /// How many there are along each axis, if there is more than one axis.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        shape: Vec<usize>,
        /// The axes on whose faces they lie.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        place: Vec<usize>,
    },
}

/// A height that is added between two fractions of one axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plateau {
    pub(crate) axis: usize,
    pub(crate) between: [f64; 2],
    pub(crate) height: f64,
}

impl Profile {
    pub(crate) fn has_plateaus(&self) -> bool {
        matches!(self, Self::Formula { plateaus, .. } if !plateaus.is_empty())
    }

    pub(crate) fn is_rough(&self) -> bool {
        self.has_plateaus() || matches!(self, Self::Table { smooth: false, .. })
    }

    /// Whether it can be laid on a domain. One that was read from a file may not be.
    pub(crate) fn suits(&self, domain: &Domain) -> bool {
        let axes = domain.dimensions();
        match self {
            Self::Formula { plateaus, .. } => plateaus.iter().all(|plateau| plateau.axis < axes),
            Self::Table { values, shape, .. } => {
                let shape = if shape.is_empty() { &[values.len()][..] } else { shape };
                let count = shape.iter().copied().fold(1, usize::saturating_mul);
                domain.is_a_grid()
                    && shape.len() == axes
                    && count == values.len()
                    && shape.iter().all(|&along| along >= 3)
            }
        }
    }

    pub(super) fn waves_mut(&mut self) -> Option<&mut Vec<Wave>> {
        if let Self::Formula { waves, .. } = self { Some(waves) } else { None }
    }

    pub(super) fn multiply(&mut self, factor: f64) {
        match self {
            Self::Formula { mean, waves, plateaus } => {
                *mean *= factor;
                waves.iter_mut().for_each(|wave| wave.amplitude *= factor);
                plateaus.iter_mut().for_each(|plateau| plateau.height *= factor);
            }
            Self::Table { values, .. } => *values = values.iter().map(|v| v * factor).collect(),
        }
    }

    /// For a field that lies on the faces of the axes in `place`.
    pub(crate) fn values(&self, domain: &Domain, place: &[usize]) -> Vec<f64> {
        let (mean, waves, plateaus) = match self {
            Self::Formula { mean, waves, plateaus } => (mean, waves, plateaus),
            Self::Table { values, smooth, shape, place: given } => {
                let mut shape = if shape.is_empty() { vec![values.len()] } else { shape.clone() };
                let mut values = values.to_vec();
                for (axis, span) in domain.spans().iter().enumerate() {
                    let on_faces = [given.contains(&axis), place.contains(&axis)];
                    values =
                        resample::along_axis(&values, &mut shape, (axis, span), on_faces, *smooth);
                }
                return values;
            }
        };
        let mut values = vec![*mean; domain.values_at(place)];
        for wave in waves {
            domain.add_wave(wave, place, &mut values);
        }
        for &Plateau { axis, between: [from, to], height } in plateaus {
            for (value, fraction) in values.iter_mut().zip(domain.fractions(axis, place)) {
                if (from..to).contains(&fraction) {
                    *value += height;
                }
            }
        }
        values
    }
}

fn signed(value: f64) -> String {
    format!("{} {}", if value < 0.0 { '−' } else { '+' }, brief(value.abs()))
}

/// "x/L"
fn fraction_name(axis: usize) -> String {
    format!("{}/{}", AXIS_NAMES[axis], Span::LENGTH_NAMES[axis])
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self::Formula { mean, waves, plateaus } = self else {
            return f.write_str("the given data");
        };
        f.write_str(&brief(*mean))?;
        for Wave { mode, amplitude, phase } in waves {
            let mut terms = Vec::new();
            for (axis, &periods) in mode.iter().enumerate().take(AXIS_NAMES.len()) {
                if periods != 0 {
                    terms.push(format!("{}π{}", 2 * i64::from(periods), fraction_name(axis)));
                }
            }
            let angle = terms.join(" + ").replace("+ -", "− ");
            write!(f, " {} sin({angle} {})", signed(*amplitude), signed(*phase))?;
        }
        for &Plateau { axis, between: [from, to], height } in plateaus {
            let along = fraction_name(axis);
            write!(f, " {} [{} < {along} < {}]", signed(height), brief(from), brief(to))?;
        }
        Ok(())
    }
}
