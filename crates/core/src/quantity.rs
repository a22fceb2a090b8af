use serde::{Deserialize, Serialize};

/// A physical dimension, as powers of length, time and mass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Dimension {
    /// The power of length.
    pub length: i8,
    /// The power of time.
    pub time: i8,
    /// The power of mass.
    pub mass: i8,
}

impl Dimension {
    /// A pure number.
    pub const NONE: Self = Self::new(0, 0, 0);
    /// Length per time.
    pub const VELOCITY: Self = Self::new(1, -1, 0);

    /// A viscosity, length² / time, is `Dimension::new(2, -1, 0)`.
    pub const fn new(length: i8, time: i8, mass: i8) -> Self {
        Self { length, time, mass }
    }

    /// The powers of length, time and mass.
    pub fn powers(self) -> [i32; 3] {
        [self.length, self.time, self.mass].map(i32::from)
    }
}

/// How a quantity behaves under boosts, reflections and rotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Unchanged by them.
    Scalar,
    /// A scalar that must stay above zero, such as a density.
    Positive,
    /// The component of a velocity along this axis.
    Velocity(usize),
}

/// A field or a parameter: all that a transformation needs to know of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Quantity {
    /// The name under which a scheme finds it.
    pub name: String,
    /// How it follows a change of units.
    pub dimension: Dimension,
    /// How it follows a change of frame.
    pub kind: Kind,
    /// Where random cases put its values, in the frame at rest.
    pub range: [f64; 2],
}

impl Quantity {
    /// A scalar of either sign, drawn from −1 to 1.
    pub fn scalar(name: &str, dimension: Dimension) -> Self {
        Self { name: name.into(), dimension, kind: Kind::Scalar, range: [-1.0, 1.0] }
    }

    /// A scalar above zero, drawn from 0.5 to 2.
    pub fn positive(name: &str, dimension: Dimension) -> Self {
        Self { kind: Kind::Positive, ..Self::scalar(name, dimension) }.within(0.5, 2.0)
    }

    /// The velocity component along `axis` (0 is x), drawn from −1 to 1.
    pub fn velocity(name: &str, axis: usize) -> Self {
        Self { kind: Kind::Velocity(axis), ..Self::scalar(name, Dimension::VELOCITY) }
    }

    /// Draws it from this range instead.
    pub fn within(mut self, low: f64, high: f64) -> Self {
        self.range = [low, high];
        self
    }

    /// Gives it this one value.
    pub fn fixed(self, value: f64) -> Self {
        self.within(value, value)
    }

    /// The axis along which it points, if it is a velocity component.
    pub fn axis(&self) -> Option<usize> {
        match self.kind {
            Kind::Velocity(axis) => Some(axis),
            Kind::Scalar | Kind::Positive => None,
        }
    }
}

/// The names of the components along one axis. The nth along x and the nth along y form a vector.
pub(crate) fn components(quantities: &[Quantity], axis: usize) -> impl Iterator<Item = &str> {
    let along = quantities.iter().filter(move |quantity| quantity.axis() == Some(axis));
    along.map(|quantity| quantity.name.as_str())
}
