use serde::{Deserialize, Serialize};

use crate::Dimension;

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
    /// The names of the base units, in the order of [`Factors::each`].
    #[doc(hidden)]
    pub const UNITS: [&str; 3] = ["length", "time", "mass"];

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
