//! The changes of frame by name, as users build them and as saved cases hold them.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::digits::rounded;
use crate::domain::Domain;
use crate::frame::{AXIS_NAMES, Change, Turn, Vector};
use crate::{Equation, Factors, Named, Problem, Quantity, State, Symmetry};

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
    /// Adds a constant to each of these fields.
    Offset(Named<f64>),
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
            Self::Offset(_) => Symmetry::Offset,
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
            Self::Offset(amounts) => Self::Offset(amounts.map(|amount| -amount)),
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
        for change in self.changes() {
            let domain = Domain::of_state(&state);
            if domain.admits(&change) {
                domain.carry(&change, &mut state);
                change.on_fields(&equation.fields, &mut state.fields);
                state.time = change.on_time(state.time);
            }
        }
        state
    }

    /// The same problem, posed in the new frame. Of the scheme's own parameters, those in `own`
    /// are transformed and the rest keep their values.
    pub fn problem(&self, equation: &Equation, own: &[Quantity], problem: &Problem) -> Problem {
        let State { time: t0, axes, fields, .. } = self.state(equation, State::initial(problem));
        let (mut parameters, mut t1) = (problem.parameters.clone(), problem.t1);
        for change in self.changes() {
            if !change.keeps_parameters {
                change.on_parameters(&equation.parameters, &mut parameters);
            }
            change.on_parameters(own, &mut parameters);
            t1 = change.on_time(t1);
        }
        Problem { equation: problem.equation.clone(), t0, t1, axes, parameters, fields, ..*problem }
    }

    /// What it does, as general changes of frame to make in turn. They are not multiplied into one,
    /// so that a mirror or a roll among them rounds nothing.
    #[doc(hidden)]
    pub fn changes(&self) -> Vec<Change> {
        let none = Change::default();
        let change = match *self {
            Self::TimeShift(delay) => Change { delay, ..none },
            Self::SpaceShift([x, y]) => Change { shift: [x, y, 0.0], ..none },
            Self::CellShift([x, y]) => Change { roll: [x, y, 0], ..none },
            Self::Boost([x, y]) => Change { velocity: [x, y, 0.0], ..none },
            Self::Scaling(factors) => Change { factors, keeps_parameters: true, ..none },
            Self::Units(factors) => Change { factors, ..none },
            Self::Offset(ref amounts) => Change { offsets: amounts.clone(), ..none },
            Self::Reflection(axis) => Change { turn: Turn::mirror(axis), ..none },
            Self::AxisSwap => Change { turn: Turn::swap(0, 1), ..none },
            Self::Rotation(turns) => {
                let quarter = Self::Composite(vec![Self::AxisSwap, Self::Reflection(0)]);
                return (0..turns % 4).flat_map(|_| quarter.changes()).collect();
            }
            Self::Composite(ref parts) => return parts.iter().flat_map(Self::changes).collect(),
        };
        vec![change]
    }

    /// The shift of the origin by a vector.
    #[doc(hidden)]
    pub fn space_shift([x, y, _]: Vector) -> Self {
        Self::SpaceShift([x, y])
    }

    /// The roll by a count of cells along each axis.
    #[doc(hidden)]
    pub fn cell_shift([x, y, _]: [i64; 3]) -> Self {
        Self::CellShift([x, y])
    }

    /// The boost by a velocity.
    #[doc(hidden)]
    pub fn boost([x, y, _]: Vector) -> Self {
        Self::Boost([x, y])
    }
}

/// Six significant digits, in the shorter of the plain and the exponent form.
fn brief(value: f64) -> String {
    let value = rounded(value, 6);
    let (plain, exponent) = (format!("{value}"), format!("{value:e}"));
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
                let units = Factors::UNITS.into_iter().zip(factors.each());
                let changed: Vec<String> = units
                    .filter(|(_, factor)| *factor != 1.0)
                    .map(|(unit, factor)| format!("{unit} × {}", brief(factor)))
                    .collect();
                f.write_str(&changed.join(", "))
            }
            Self::Reflection(axis) => {
                let name = AXIS_NAMES.get(*axis).unwrap_or(&"?");
                write!(f, "{name} → −{name}")
            }
            Self::Offset(amounts) => {
                let sum = |(name, &amount): (&str, &f64)| {
                    let sign = if amount < 0.0 { '−' } else { '+' };
                    format!("{name} → {name} {sign} {}", brief(amount.abs()))
                };
                f.write_str(&amounts.iter().map(sum).collect::<Vec<_>>().join(", "))
            }
            Self::AxisSwap => f.write_str("x ↔ y"),
            Self::Rotation(turns) => write!(f, "rotation by {}°", 90 * u32::from(*turns)),
            Self::Composite(parts) => {
                let parts: Vec<String> = parts.iter().map(Self::to_string).collect();
                f.write_str(&parts.join(", then "))
            }
        }
    }
}
