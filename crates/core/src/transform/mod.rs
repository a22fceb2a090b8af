mod action;

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Dimension, Equation, Problem, Quantity, State, Symmetry};

/// The factors by which the numbers that measure length, time and mass are multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factors {
    /// The factor of lengths.
    pub length: f64,
    /// The factor of times.
    pub time: f64,
    /// The factor of masses.
    pub mass: f64,
}

impl Factors {
    /// One factor, to a power for each of length, time and mass.
    pub fn powers_of(factor: f64, powers: [i32; 3]) -> Self {
        powers.map(|power| factor.powi(power)).into()
    }

    /// The factor of a quantity of this dimension.
    pub fn of(self, dimension: Dimension) -> f64 {
        self.each().into_iter().zip(dimension.powers()).map(|(unit, n)| unit.powi(n)).product()
    }

    /// The factors of length, time and mass.
    pub fn each(self) -> [f64; 3] {
        [self.length, self.time, self.mass]
    }
}

impl From<[f64; 3]> for Factors {
    fn from([length, time, mass]: [f64; 3]) -> Self {
        Self { length, time, mass }
    }
}

/// One change of frame. Vectors hold x, then y, which is ignored in one dimension.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Transform {
    /// Adds this to times.
    TimeShift(f64),
    /// Adds this to positions.
    SpaceShift([f64; 2]),
    /// Rolls the data forward by this many cells.
    CellShift([i64; 2]),
    /// Adds this to velocities, and this times t to positions.
    Boost([f64; 2]),
    /// Rescales by factors that must leave the equation's parameters unchanged.
    Scaling(Factors),
    /// Rescales everything, parameters too.
    Units(Factors),
    /// Reverses this axis.
    Reflection(usize),
    /// Exchanges x and y.
    AxisSwap,
    /// Turns anticlockwise by this many quarter turns.
    Rotation(u8),
    /// Applies each in turn.
    Composite(Vec<Transform>),
}

impl Transform {
    /// The family that it belongs to.
    pub fn symmetry(&self) -> Symmetry {
        match self {
            Self::TimeShift(_) => Symmetry::TimeShift,
            Self::SpaceShift(_) => Symmetry::SpaceShift,
            Self::CellShift(_) => Symmetry::CellShift,
            Self::Boost(_) => Symmetry::Boost,
            Self::Scaling(_) => Symmetry::Scaling,
            Self::Units(_) => Symmetry::Units,
            Self::Reflection(_) => Symmetry::Reflection,
            Self::AxisSwap => Symmetry::AxisSwap,
            Self::Rotation(_) => Symmetry::Rotation,
            Self::Composite(_) => Symmetry::Composite,
        }
    }

    /// The transformation that undoes it.
    pub fn inverse(&self) -> Self {
        let reciprocal = |factors: &Factors| factors.each().map(f64::recip).into();
        match self {
            Self::TimeShift(shift) => Self::TimeShift(-shift),
            Self::SpaceShift(shift) => Self::SpaceShift(shift.map(|along| -along)),
            Self::CellShift(cells) => Self::CellShift(cells.map(i64::saturating_neg)),
            Self::Boost(velocity) => Self::Boost(velocity.map(|along| -along)),
            Self::Scaling(factors) => Self::Scaling(reciprocal(factors)),
            Self::Units(factors) => Self::Units(reciprocal(factors)),
            Self::Reflection(_) | Self::AxisSwap => self.clone(),
            Self::Rotation(turns) => Self::Rotation((4 - turns % 4) % 4),
            Self::Composite(parts) => {
                Self::Composite(parts.iter().rev().map(Self::inverse).collect())
            }
        }
    }

    /// The same state, seen from the new frame. Parts that need an axis that the state does not
    /// have do nothing.
    pub fn state(&self, equation: &Equation, mut state: State) -> State {
        action::on_state(self, &equation.fields, &mut state);
        state
    }

    /// The same problem, posed in the new frame. Of the scheme's own parameters, those in `own`
    /// are transformed and the rest keep their values.
    pub fn problem(&self, equation: &Equation, own: &[Quantity], problem: &Problem) -> Problem {
        let State { time: t0, axes, fields, .. } = self.state(equation, State::initial(problem));
        let mut parameters = problem.parameters.clone();
        action::on_parameters(self, &equation.parameters, true, &mut parameters);
        action::on_parameters(self, own, false, &mut parameters);
        let (t1, steps) = (action::on_time(self, problem.t1), problem.steps);
        Problem { equation: problem.equation.clone(), t0, t1, steps, axes, parameters, fields }
    }
}

/// Six significant digits, in the shorter of the plain and the exponent form.
fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    let (plain, exponent) = (format!("{rounded}"), format!("{rounded:e}"));
    if plain.len() <= exponent.len() + 2 { plain } else { exponent }
}

fn vector([x, y]: [f64; 2]) -> String {
    if y == 0.0 { brief(x) } else { format!("({}, {})", brief(x), brief(y)) }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TimeShift(shift) => write!(f, "time shifted by {}", brief(*shift)),
            Self::SpaceShift(shift) => write!(f, "origin shifted by {}", vector(*shift)),
            Self::CellShift([1, 0]) => write!(f, "data rolled by 1 cell"),
            Self::CellShift(cells) => {
                write!(f, "data rolled by {} cells", vector(cells.map(|count| count as f64)))
            }
            Self::Boost(velocity) => write!(f, "boost by {}", vector(*velocity)),
            Self::Scaling(factors) | Self::Units(factors) => {
                let units = ["length", "time", "mass"].into_iter().zip(factors.each());
                let changed: Vec<String> = units
                    .filter(|(_, factor)| *factor != 1.0)
                    .map(|(unit, factor)| format!("{unit} × {}", brief(factor)))
                    .collect();
                f.write_str(&changed.join(", "))
            }
            Self::Reflection(0) => f.write_str("x → −x"),
            Self::Reflection(_) => f.write_str("y → −y"),
            Self::AxisSwap => f.write_str("x ↔ y"),
            Self::Rotation(turns) => write!(f, "rotation by {}°", 90 * u32::from(*turns)),
            Self::Composite(parts) => {
                let parts: Vec<String> = parts.iter().map(Self::to_string).collect();
                f.write_str(&parts.join(", then "))
            }
        }
    }
}
