//! A case is a recipe for a problem at rest, which can be made on a finer or a coarser grid.

use std::f64::consts::TAU;
use std::fmt;
use std::sync::Arc;

use galilei_core::{Axis, Named, Problem};
use serde::{Deserialize, Serialize};

use crate::resample;
use crate::support::brief;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Case {
    pub(crate) axes: Vec<Span>,
    pub(crate) t0: f64,
    pub(crate) duration: f64,
    pub(crate) steps: usize,
    pub(crate) parameters: Named<f64>,
    pub(crate) fields: Named<Profile>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub(crate) cells: usize,
    pub(crate) origin: f64,
    pub(crate) length: f64,
}

/// One field, as a function of the fractions ξ and η of the domain.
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

/// amplitude · sin(2π (mode · (ξ, η)) + phase)
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Wave {
    pub(crate) mode: [i32; 2],
    pub(crate) amplitude: f64,
    pub(crate) phase: f64,
}

/// A height that is added between two fractions of one axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plateau {
    pub(crate) axis: usize,
    pub(crate) between: [f64; 2],
    pub(crate) height: f64,
}

impl Span {
    pub(crate) fn spacing(&self) -> f64 {
        self.length / self.cells as f64
    }
}

impl Case {
    pub(crate) fn cells(&self) -> usize {
        self.axes.iter().map(|span| span.cells).fold(1, usize::saturating_mul)
    }

    /// Whether the data has jumps, so that only the L1 norm of a defect can vanish.
    pub(crate) fn is_rough(&self) -> bool {
        self.fields.values().any(|profile| match profile {
            Profile::Formula { plateaus, .. } => !plateaus.is_empty(),
            Profile::Table { smooth, .. } => !smooth,
        })
    }

    /// The same case, run for another number of steps of the same length.
    pub(crate) fn cut_to(&self, steps: usize) -> Self {
        let duration = if steps == self.steps {
            self.duration
        } else {
            self.duration / self.steps as f64 * steps as f64
        };
        Self { steps, duration, ..self.clone() }
    }

    pub(crate) fn problem(&self, equation: &str) -> Problem {
        let axes = self.axes.iter().map(|span| Axis::uniform(span.cells, span.origin, span.length));
        let mut problem =
            Problem::new(equation, axes.collect(), [self.t0, self.t0 + self.duration], self.steps);
        let shape = [0, 1].map(|axis| self.axes.get(axis).map_or(1, |span| span.cells));
        problem.parameters = self.parameters.clone();
        problem.fields = self.fields.map(|profile| profile.values(shape));
        problem
    }
}

fn centres(cells: usize) -> impl Iterator<Item = f64> {
    (0..cells).map(move |i| (i as f64 + 0.5) / cells as f64)
}

impl Profile {
    fn values(&self, [rows, columns]: [usize; 2]) -> Vec<f64> {
        let (mean, waves, plateaus) = match self {
            Self::Formula { mean, waves, plateaus } => (mean, waves, plateaus),
            Self::Table { values, smooth: true } => return resample::trigonometric(values, rows),
            Self::Table { values, smooth: false } => return resample::linear(values, rows),
        };
        let mut values = vec![*mean; rows * columns];
        for &Wave { mode: [along, across], amplitude, phase } in waves {
            let across: Vec<_> =
                centres(columns).map(|eta| (TAU * f64::from(across) * eta).sin_cos()).collect();
            for (row, xi) in values.chunks_exact_mut(columns).zip(centres(rows)) {
                let (sin, cos) = (TAU * f64::from(along) * xi + phase).sin_cos();
                row.iter_mut()
                    .zip(&across)
                    .for_each(|(value, (s, c))| *value += amplitude * (sin * c + cos * s));
            }
        }
        for &Plateau { axis, between: [from, to], height } in plateaus {
            let points = centres(rows)
                .flat_map(|xi| centres(columns).map(move |eta| if axis == 0 { xi } else { eta }));
            values
                .iter_mut()
                .zip(points)
                .filter(|(_, at)| (from..to).contains(at))
                .for_each(|(value, _)| *value += height);
        }
        values
    }
}

fn signed(value: f64) -> String {
    format!("{} {}", if value < 0.0 { '−' } else { '+' }, brief(value.abs()))
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self::Formula { mean, waves, plateaus } = self else {
            return f.write_str("the given data");
        };
        f.write_str(&brief(*mean))?;
        for &Wave { mode, amplitude, phase } in waves {
            let terms = mode.into_iter().zip(["x/L", "y/H"]).filter(|(count, _)| *count != 0);
            let terms: Vec<String> =
                terms.map(|(count, along)| format!("{}π{along}", 2 * i64::from(count))).collect();
            write!(
                f,
                " {} sin({} {})",
                signed(amplitude),
                terms.join(" + ").replace("+ -", "− "),
                signed(phase)
            )?;
        }
        plateaus.iter().try_for_each(|&Plateau { axis, between: [from, to], height }| {
            let along = if axis == 0 { "x/L" } else { "y/H" };
            write!(f, " {} [{} < {along} < {}]", signed(height), brief(from), brief(to))
        })
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let cells: Vec<String> = self.axes.iter().map(|span| span.cells.to_string()).collect();
        write!(f, "{} cells", cells.join(" × "))?;
        for (span, name) in self.axes.iter().zip(["L", "H"]) {
            write!(f, ", {name} = {}", brief(span.length))?;
            if span.origin != 0.0 {
                write!(f, " from {}", brief(span.origin))?;
            }
        }
        let steps = if self.steps == 1 { "step" } else { "steps" };
        write!(f, ", {} {steps} to t = {}", self.steps, brief(self.t0 + self.duration))?;
        self.parameters
            .iter()
            .try_for_each(|(name, value)| write!(f, ", {name} = {}", brief(*value)))?;
        self.fields.iter().try_for_each(|(name, profile)| write!(f, "\n{name} = {profile}"))
    }
}
