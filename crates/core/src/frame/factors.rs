use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::equation::{
    Dimension, MOST_OTHER_UNITS, PARTS, USUAL_UNITS, other_unit, too_many_units,
};
use crate::named::Named;

/// The powers of one factor by which some base units change together.
pub type Direction = Vec<(&'static str, i32)>;

/// The factors by which the numbers that measure length, time and mass are multiplied, and those of
/// any other base units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factors {
    /// The factor of lengths.
    pub length: f64,
    /// The factor of times.
    pub time: f64,
    /// The factor of masses.
    pub mass: f64,
    /// Unused places have no name.
    others: [(&'static str, f64); MOST_OTHER_UNITS],
}

impl Factors {
    /// One factor, to a power for each of length, time and mass.
    pub fn powers_of(factor: f64, powers: [i32; 3]) -> Self {
        powers.map(|power| factor.powi(power)).into()
    }

    /// The factor of a quantity of this dimension.
    pub fn of(self, dimension: Dimension) -> f64 {
        let to_its_power = |(unit, parts): (&str, i32)| match parts % PARTS {
            0 => self.of_unit(unit).powi(parts / PARTS),
            _ => self.of_unit(unit).powf(dimension.power(unit)),
        };
        dimension.parts().map(to_its_power).product()
    }

    /// The factors of length, time and mass.
    pub fn each(self) -> [f64; 3] {
        [self.length, self.time, self.mass]
    }

    /// One factor, to the powers of a direction.
    #[doc(hidden)]
    pub fn along(factor: f64, direction: &Direction) -> Self {
        Self::of_units(direction.iter().map(|&(unit, power)| (unit, factor.powi(power))))
    }

    /// The product of these. An equation that is valid has no more units than there is room for.
    #[doc(hidden)]
    pub fn of_units(factors: impl IntoIterator<Item = (&'static str, f64)>) -> Self {
        let mut all = Self::from([1.0; 3]);
        for (unit, factor) in factors.into_iter().filter(|(_, factor)| *factor != 1.0) {
            let is_its_place = |(name, _): &&mut (&str, f64)| *name == unit || name.is_empty();
            match unit {
                "length" => all.length *= factor,
                "time" => all.time *= factor,
                "mass" => all.mass *= factor,
                _ => {
                    if let Some(place) = all.others.iter_mut().find(is_its_place) {
                        *place = (unit, place.1 * factor);
                    }
                }
            }
        }
        all
    }

    /// Length, time and mass, and then the other units that change.
    #[doc(hidden)]
    pub fn units(self) -> impl Iterator<Item = (&'static str, f64)> {
        let others = self.others.into_iter().filter(|(name, _)| !name.is_empty());
        USUAL_UNITS.into_iter().zip(self.each()).chain(others)
    }

    /// The factor of any base unit.
    #[doc(hidden)]
    pub fn of_unit(self, unit: &str) -> f64 {
        self.units().find(|(name, _)| *name == unit).map_or(1.0, |(_, factor)| factor)
    }

    /// Each factor, changed.
    #[doc(hidden)]
    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::of_units(self.units().map(|(unit, factor)| (unit, change(factor))))
    }
}

impl From<[f64; 3]> for Factors {
    fn from([length, time, mass]: [f64; 3]) -> Self {
        Self { length, time, mass, others: [("", 1.0); MOST_OTHER_UNITS] }
    }
}

impl Serialize for Factors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.units().collect::<Named<f64>>().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Factors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut factors = Vec::new();
        for (name, factor) in Named::<f64>::deserialize(deserializer)? {
            let unit = match USUAL_UNITS.into_iter().find(|usual| *usual == name) {
                Some(usual) => usual,
                None => other_unit(&name).map_err(D::Error::custom)?,
            };
            factors.push((unit, factor));
        }
        if let Some(unit) =
            USUAL_UNITS.into_iter().find(|usual| factors.iter().all(|(unit, _)| unit != usual))
        {
            return Err(D::Error::missing_field(unit));
        }
        if factors.len() > USUAL_UNITS.len() + MOST_OTHER_UNITS {
            return Err(D::Error::custom(too_many_units()));
        }
        Ok(Self::of_units(factors))
    }
}
