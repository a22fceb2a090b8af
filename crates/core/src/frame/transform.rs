//! The changes of frame by name, as users build them and as saved cases hold them.

use serde::{Deserialize, Serialize};

use super::{Change, Factors, Shuffle, Turn};
use crate::claims::Symmetry;
use crate::equation::{Equation, Quantity};
use crate::named::Named;
use crate::numbers::vectors::Vector;
use crate::problem::{Choice, Problem, State, Variants};

/// One change of frame. Vectors hold x, then y, then z. Axes that a grid lacks are ignored.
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
    /// Adds this to positions, in three dimensions.
    SpaceShift3([f64; 3]),
    /// Rolls the data forward by this many cells, in three dimensions.
    CellShift3([i64; 3]),
    /// Adds this to velocities, in three dimensions.
    Boost3([f64; 3]),
    /// Exchanges these two axes.
    Swap([usize; 2]),
    /// Turns a box so that each new axis is an old one, counted from 1 and with its sign:
    /// `[-2, 1, 3]` is (x, y, z) → (−y, x, z).
    BoxTurn([i8; 3]),
    /// Turns a mesh, or particles in free space, anticlockwise by any angle.
    Turn {
        /// The axis: in two dimensions, z.
        about: [f64; 3],
        /// The angle.
        degrees: f64,
    },
    /// Mirrors those in the plane that has this normal.
    Mirror([f64; 3]),
    /// Shuffles the numbering of a mesh or of particles.
    Renumbering(Shuffle),
    /// (t, x, u) → (t/(1−εt), x/(1−εt), u(1−εt) + εx), with this ε.
    TimeInversion(f64),
    /// Gives an option of the solver another value. The frame stays as it is.
    Variant {
        /// The option's name.
        option: String,
        /// Its value in the original run.
        usual: Choice,
        /// Its other value.
        value: Choice,
    },
    /// Multiplies every complex field by e^{iθ}, with this θ in degrees.
    Phase(f64),
    /// Exchanges the values of these interchangeable fields, pair after pair.
    Exchange(Vec<[String; 2]>),
    /// In one dimension, exchanges the components along y and z, as a mirror between them does.
    ExchangeAcross,
}

impl Transform {
    /// The family that it belongs to.
    pub fn symmetry(&self) -> Symmetry {
        match self {
            Self::TimeShift(_) => Symmetry::TimeShift,
            Self::SpaceShift(_) | Self::SpaceShift3(_) => Symmetry::SpaceShift,
            Self::CellShift(_) | Self::CellShift3(_) => Symmetry::CellShift,
            Self::Boost(_) | Self::Boost3(_) => Symmetry::Boost,
            Self::Scaling(_) => Symmetry::Scaling,
            Self::Units(_) => Symmetry::Units,
            Self::Renumbering(_) => Symmetry::Renumbering,
            Self::TimeInversion(_) => Symmetry::TimeInversion,
            Self::Reflection(_) | Self::Mirror(_) => Symmetry::Reflection,
            Self::AxisSwap | Self::Swap(_) => Symmetry::AxisSwap,
            Self::Rotation(_) | Self::BoxTurn(_) | Self::Turn { .. } => Symmetry::Rotation,
            Self::Composite(_) => Symmetry::Composite,
            Self::Offset(_) => Symmetry::Offset,
            Self::Variant { .. } => Symmetry::Variant,
            Self::Phase(_) => Symmetry::Phase,
            Self::Exchange(_) | Self::ExchangeAcross => Symmetry::Exchange,
        }
    }

    /// The transformation that undoes it.
    pub fn inverse(&self) -> Self {
        let reciprocal = |factors: &Factors| factors.map(f64::recip);
        match self {
            Self::TimeShift(shift) => Self::TimeShift(-shift),
            Self::SpaceShift(shift) => Self::SpaceShift(shift.map(|along| -along)),
            Self::CellShift(cells) => Self::CellShift(cells.map(i64::saturating_neg)),
            Self::Boost(velocity) => Self::Boost(velocity.map(|along| -along)),
            Self::Scaling(factors) => Self::Scaling(reciprocal(factors)),
            Self::Units(factors) => Self::Units(reciprocal(factors)),
            Self::Offset(amounts) => Self::Offset(amounts.map(|amount| -amount)),
            Self::SpaceShift3(shift) => Self::SpaceShift3(shift.map(|along| -along)),
            Self::CellShift3(cells) => Self::CellShift3(cells.map(i64::saturating_neg)),
            Self::Boost3(velocity) => Self::Boost3(velocity.map(|along| -along)),
            Self::BoxTurn(axes) => Self::BoxTurn(undoing(*axes)),
            &Self::Turn { about, degrees } => Self::Turn { about, degrees: -degrees },
            Self::Renumbering(shuffle) => {
                Self::Renumbering(Shuffle { is_undone: !shuffle.is_undone, ..shuffle.clone() })
            }
            Self::TimeInversion(rate) => Self::TimeInversion(-rate),
            Self::Variant { option, usual, value } => {
                Self::Variant { option: option.clone(), usual: value.clone(), value: usual.clone() }
            }
            Self::Phase(degrees) => Self::Phase(-degrees),
            Self::Exchange(pairs) => Self::Exchange(pairs.iter().rev().cloned().collect()),
            Self::Reflection(_)
            | Self::AxisSwap
            | Self::Swap(_)
            | Self::Mirror(_)
            | Self::ExchangeAcross => self.clone(),
            Self::Rotation(turns) => Self::Rotation((4 - turns % 4) % 4),
            Self::Composite(parts) => {
                Self::Composite(parts.iter().rev().map(Self::inverse).collect())
            }
        }
    }

    /// The same state, seen from the new frame. Parts that its domain does not admit, such as those
    /// that need an axis which it lacks, do nothing.
    pub fn state(&self, equation: &Equation, mut state: State) -> State {
        for change in self.changes() {
            change.on_state(&equation.fields, &mut state);
        }
        state
    }

    /// The same problem, posed in the new frame. Of the scheme's own parameters, those in `own`
    /// are transformed and the rest keep their values.
    pub fn problem(&self, equation: &Equation, own: &[Quantity], problem: &Problem) -> Problem {
        let mut problem = problem.clone();
        if let Self::Composite(parts) = self {
            return parts
                .iter()
                .fold(problem, |problem, part| part.problem(equation, own, &problem));
        }
        for change in self.changes() {
            change.on_problem(equation, own, &mut problem);
        }
        if let Self::Variant { option, value, .. } = self {
            problem.variant.set(option, value.clone());
        }
        problem
    }

    /// Whether a problem's domain admits all its parts, and the equation has every component that
    /// they need.
    #[doc(hidden)]
    pub fn suits(&self, equation: &Equation, own: &[Quantity], problem: &Problem) -> bool {
        let mut state = State::initial(problem);
        state.fields = Named::default();
        let tables = [&equation.fields[..], &equation.parameters, own];
        self.changes().iter().all(|change| {
            tables.iter().all(|table| change.suits(table))
                && change.exchanges.iter().all(|pair| equation.may_exchange(pair))
                && change.on_state(&equation.fields, &mut state)
        })
    }

    /// What it does, as general changes of frame to make in turn. They are not multiplied into one,
    /// so that a mirror or a roll among them rounds nothing.
    #[doc(hidden)]
    pub fn changes(&self) -> Vec<Change> {
        let none = Change::default();
        let change = match *self {
            Self::Variant { .. } => none,
            Self::TimeShift(delay) => Change { delay, ..none },
            Self::Phase(phase) => Change { phase, ..none },
            Self::Exchange(ref pairs) => Change { exchanges: pairs.clone(), ..none },
            Self::ExchangeAcross => {
                Change { turn: Turn::swap(1, 2), turns_only_components: true, ..none }
            }
            Self::SpaceShift([x, y]) => Change { shift: [x, y, 0.0], ..none },
            Self::CellShift([x, y]) => Change { roll: [x, y, 0], ..none },
            Self::Boost([x, y]) => Change { velocity: [x, y, 0.0], ..none },
            Self::SpaceShift3(shift) => Change { shift, ..none },
            Self::CellShift3(roll) => Change { roll, ..none },
            Self::Boost3(velocity) => Change { velocity, ..none },
            Self::Swap([first, second]) => Change { turn: Turn::swap(first, second), ..none },
            Self::BoxTurn(axes) => Change { turn: Turn::of_box(axes), ..none },
            Self::Turn { about, degrees } => Change { turn: Turn::about(about, degrees), ..none },
            Self::Mirror(normal) => Change { turn: Turn::across(normal), ..none },
            Self::Renumbering(ref shuffle) => Change { shuffle: Some(shuffle.clone()), ..none },
            Self::TimeInversion(inversion) => Change { inversion, ..none },
            Self::Scaling(factors) => Change { factors, keeps_parameters: true, ..none },
            Self::Units(factors) => Change { factors, ..none },
            Self::Offset(ref amounts) => Change { offsets: amounts.clone(), ..none },
            Self::Reflection(axis) => Change { turn: Turn::mirror(axis), ..none },
            Self::AxisSwap => Change { turn: Turn::swap(0, 1), ..none },
            Self::Rotation(turns) => {
                let axes = [[1, 2, 3], [-2, 1, 3], [-1, -2, 3], [2, -1, 3]][usize::from(turns % 4)];
                Change { turn: Turn::of_box(axes), ..none }
            }
            Self::Composite(ref parts) => return parts.iter().flat_map(Self::changes).collect(),
        };
        vec![change]
    }

    /// What it does, if it has only one part. Of a product, this is the last.
    #[doc(hidden)]
    pub fn change(&self) -> Change {
        self.changes().pop().unwrap_or_default()
    }

    /// The shift of the origin by a vector.
    #[doc(hidden)]
    pub fn space_shift(shift @ [x, y, z]: Vector) -> Self {
        if z == 0.0 { Self::SpaceShift([x, y]) } else { Self::SpaceShift3(shift) }
    }

    /// The roll by a count of cells along each axis.
    #[doc(hidden)]
    pub fn cell_shift(cells @ [x, y, z]: [i64; 3]) -> Self {
        if z == 0 { Self::CellShift([x, y]) } else { Self::CellShift3(cells) }
    }

    /// One for each value of each option, other than its usual one.
    #[doc(hidden)]
    pub fn variants(variants: &Variants) -> Vec<Self> {
        let of_value = |(option, value, usual): (&str, &Choice, &Choice)| Self::Variant {
            option: option.into(),
            usual: usual.clone(),
            value: value.clone(),
        };
        variants.others().map(of_value).collect()
    }

    /// The boost by a velocity.
    #[doc(hidden)]
    pub fn boost(velocity @ [x, y, z]: Vector) -> Self {
        if z == 0.0 { Self::Boost([x, y]) } else { Self::Boost3(velocity) }
    }
}

/// The turn of the box that undoes another.
fn undoing(axes: [i8; 3]) -> [i8; 3] {
    [1, 2, 3].map(|old| {
        let new = axes.iter().zip(1..).find(|(axis, _)| axis.unsigned_abs() == old);
        new.map_or(0, |(axis, new)| axis.signum() * new)
    })
}
