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
    /// The user's values, at the centres of equal cells along x.
    Table {
        values: Arc<[f64]>,
        smooth: bool,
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
            Self::Table { values, .. } => values.len() >= 3 && axes == 1,
        }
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

    pub(crate) fn values(&self, domain: &Domain) -> Vec<f64> {
        let points = domain.points();
        let (mean, waves, plateaus) = match self {
            Self::Formula { mean, waves, plateaus } => (mean, waves, plateaus),
            Self::Table { values, smooth: true } => return resample::trigonometric(values, points),
            Self::Table { values, smooth: false } => return resample::linear(values, points),
        };
        let mut values = vec![*mean; points];
        for wave in waves {
            domain.add_wave(wave, &mut values);
        }
        for &Plateau { axis, between: [from, to], height } in plateaus {
            for (value, fraction) in values.iter_mut().zip(domain.fractions(axis)) {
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
