//! An equation that has a quantity of every kind, which no built-in one does.

use galilei_core::{Dimension, Equation, Kind, Quantity};

pub const VELOCITY: [&str; 3] = ["u", "v", "w"];
/// A field that holds the position of each of its own values.
pub const SITE: [&str; 3] = ["site-x", "site-y", "site-z"];
/// A field that holds the volume of each particle, or of each cell of a mesh.
pub const VOLUME: &str = "volume";
/// A scalar field in a base unit beyond length, time and mass.
pub const HEAT: &str = "heat";
/// Two complex fields, and three real ones, that are interchangeable.
pub const WAVE: &str = "psi";
pub const OTHER_WAVE: &str = "chi";
pub const TRACERS: [&str; 3] = ["a", "b", "c"];

pub const DIRECTION: [&str; 3] = ["direction-x", "direction-y", "direction-z"];
pub const ARM: [&str; 3] = ["arm-x", "arm-y", "arm-z"];
/// The cross product of `ARM` and `DIRECTION`.
pub const MOMENT: [&str; 3] = ["moment-x", "moment-y", "moment-z"];
/// The outer product of `DIRECTION` with itself.
pub const DYAD: [(&str, usize, usize); 6] =
    [("xx", 0, 0), ("xy", 0, 1), ("xz", 0, 2), ("yy", 1, 1), ("yz", 1, 2), ("zz", 2, 2)];
const PROBE: [&str; 3] = ["probe-x", "probe-y", "probe-z"];

const LENGTH: Dimension = Dimension::new(1, 0, 0);

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub equation: Equation,
    /// The scheme's own parameters.
    pub own: Vec<Quantity>,
}

impl Table {
    /// Only `nu` limits its scalings: the other parameters that have units are the scheme's.
    pub fn of_every_kind(dimensions: usize) -> Self {
        let heat = Dimension::of([("mass", 1.0), ("temperature", 1.0)]).unwrap();
        let mut equation = Equation::new("every-kind", dimensions)
            .field(Quantity::scalar(HEAT, heat))
            .field(Quantity::positive(VOLUME, Dimension::new(dimensions as i8, 0, 0)))
            .parameter(Quantity::positive("nu", Dimension::new(2, -1, 0)))
            .field(Quantity::scalar(WAVE, LENGTH).complex())
            .field(Quantity::scalar(OTHER_WAVE, LENGTH).complex())
            .interchangeable([WAVE, OTHER_WAVE])
            .interchangeable(TRACERS)
            .offset(HEAT);
        equation.fields.extend(TRACERS.map(|name| Quantity::scalar(name, Dimension::NONE)));
        equation.fields.extend(vector(VELOCITY, Kind::Velocity, Dimension::VELOCITY));
        equation.fields.extend(vector(SITE, Kind::Position, LENGTH));
        equation.parameters.extend(vector(DIRECTION, Kind::Vector, Dimension::NONE));
        equation.parameters.extend(
            DYAD.map(|(name, i, j)| Quantity::new(name, Kind::Tensor(i, j), Dimension::NONE)),
        );
        let own = [
            vector(ARM, Kind::Vector, LENGTH),
            vector(MOMENT, Kind::Axial, LENGTH),
            vector(PROBE, Kind::Position, LENGTH),
        ];
        Self { equation, own: own.concat() }
    }

    pub fn built_in(name: &str, dimensions: usize) -> Self {
        let equation = galilei_core::equations::named(name, dimensions).unwrap();
        Self { equation, own: Vec::new() }
    }
}

fn vector(names: [&str; 3], kind: fn(usize) -> Kind, dimension: Dimension) -> [Quantity; 3] {
    [0, 1, 2].map(|axis| Quantity::new(names[axis], kind(axis), dimension))
}
