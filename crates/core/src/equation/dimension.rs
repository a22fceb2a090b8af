//! Physical dimensions, as powers of base units.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::named::Named;
use crate::text::UnknownName;

/// Powers are whole numbers of these parts, so every denominator up to 10 is exact.
pub(crate) const PARTS: i32 = 2520;
pub(crate) const USUAL_UNITS: [&str; 3] = ["length", "time", "mass"];
/// The SI has four base units beyond the usual three.
pub(crate) const MOST_OTHER_UNITS: usize = 4;
/// A power that is typed as a decimal, such as 0.3333, may be this far from its fraction.
const TYPED_POWER: f64 = 1e-4;
const MOST_POWER: f64 = 100.0;

/// A physical dimension: powers of length, time and mass, and of any other base units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dimension {
    /// The whole part of the power of length.
    pub length: i8,
    /// The whole part of the power of time.
    pub time: i8,
    /// The whole part of the power of mass.
    pub mass: i8,
    /// What is left of those three, in parts.
    fractions: [i32; 3],
    /// In the order of their names, with their powers in parts. Unused places have no name.
    others: [(&'static str, i32); MOST_OTHER_UNITS],
}

/// A name that lives for ever, so that a dimension can be copied. Each is kept once.
pub(crate) fn unit_name(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = names.get(name) {
        return known;
    }
    let name = String::leak(name.into());
    names.insert(name);
    name
}

impl Dimension {
    /// A pure number.
    pub const NONE: Self = Self::new(0, 0, 0);
    /// Length per time.
    pub const VELOCITY: Self = Self::new(1, -1, 0);

    /// A viscosity, length² / time, is `Dimension::new(2, -1, 0)`.
    pub const fn new(length: i8, time: i8, mass: i8) -> Self {
        Self { length, time, mass, fractions: [0; 3], others: [("", 0); MOST_OTHER_UNITS] }
    }

    /// From any base units and powers: `Dimension::of([("length", 0.5), ("temperature", -1.0)])`.
    /// A power may be a fraction with a denominator up to 10.
    pub fn of<'a>(
        powers: impl IntoIterator<Item = (&'a str, f64)>,
    ) -> Result<Self, DimensionError> {
        let (mut whole, mut dimension, mut others) = ([0; 3], Self::NONE, Vec::new());
        for (unit, power) in powers.into_iter().collect::<Named<f64>>() {
            let parts = parts_in(&unit, power)?;
            match USUAL_UNITS.iter().position(|usual| *usual == unit) {
                Some(at) => {
                    (whole[at], dimension.fractions[at]) = ((parts / PARTS) as i8, parts % PARTS)
                }
                None if parts != 0 => others.push((other_unit(&unit)?, parts)),
                None => {}
            }
        }
        if others.len() > MOST_OTHER_UNITS {
            return Err(DimensionError(too_many_units()));
        }
        others.sort();
        dimension.others[..others.len()].copy_from_slice(&others);
        [dimension.length, dimension.time, dimension.mass] = whole;
        Ok(dimension)
    }

    /// The whole parts of the powers of length, time and mass.
    pub fn powers(self) -> [i32; 3] {
        [self.length, self.time, self.mass].map(i32::from)
    }

    /// The power of any base unit.
    pub fn power(self, unit: &str) -> f64 {
        f64::from(self.parts_of(unit)) / f64::from(PARTS)
    }

    pub(crate) fn parts_of(self, unit: &str) -> i32 {
        self.parts().find(|(name, _)| *name == unit).map_or(0, |(_, parts)| parts)
    }

    /// Length, time and mass, and then its other units, each with its power in parts.
    pub(crate) fn parts(self) -> impl Iterator<Item = (&'static str, i32)> {
        let usual =
            (0..3).map(move |at| (USUAL_UNITS[at], PARTS * self.powers()[at] + self.fractions[at]));
        usual.chain(self.others.into_iter().filter(|(name, _)| !name.is_empty()))
    }
}

pub(crate) fn too_many_units() -> String {
    format!("at most {MOST_OTHER_UNITS} base units can join length, time and mass")
}

fn parts_in(unit: &str, power: f64) -> Result<i32, DimensionError> {
    for denominator in 1..=10 {
        let numerator = (power * f64::from(denominator)).round();
        if (numerator / f64::from(denominator) - power).abs() < TYPED_POWER
            && power.abs() < MOST_POWER
        {
            return Ok(numerator as i32 * (PARTS / denominator));
        }
    }
    Err(DimensionError(format!(
        "the power of {unit} is {power}; it must be small, and whole or a fraction such as \"1/3\""
    )))
}

/// A name that is nearly a usual one is far likelier a slip than a new unit.
pub(crate) fn other_unit(name: &str) -> Result<&'static str, DimensionError> {
    let is_near = |usual: &&str| strsim::osa_distance(&name.to_lowercase(), usual) <= 1;
    if USUAL_UNITS.iter().any(is_near) {
        return Err(DimensionError(UnknownName::new("unit", name, USUAL_UNITS).to_string()));
    }
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-') {
        return Err(DimensionError(format!(
            "`{name}` cannot name a unit: use letters, digits, `_` and `-`"
        )));
    }
    Ok(unit_name(name))
}

/// Why some powers make no dimension.
#[derive(Clone, Debug, PartialEq)]
pub struct DimensionError(String);

impl fmt::Display for DimensionError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for DimensionError {}

/// A power as files spell it.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a power must be a number, or a fraction such as \"1/3\"")]
enum Power {
    Whole(i32),
    Decimal(f64),
    Fraction(String),
}

impl Power {
    fn value(&self) -> f64 {
        let number = |text: &str| text.trim().parse().unwrap_or(f64::NAN);
        match self {
            Self::Whole(power) => f64::from(*power),
            Self::Decimal(power) => *power,
            Self::Fraction(text) => match text.split_once('/') {
                Some((above, below)) => number(above) / number(below),
                None => number(text),
            },
        }
    }
}

impl Serialize for Dimension {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let power = |(unit, parts): (&'static str, i32)| match parts % PARTS {
            0 => (unit, Power::Whole(parts / PARTS)),
            _ => (unit, Power::Decimal(self.power(unit))),
        };
        self.parts().map(power).collect::<Named<_>>().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dimension {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let powers = Named::<Power>::deserialize(deserializer)?;
        Self::of(powers.iter().map(|(unit, power)| (unit, power.value()))).map_err(D::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(json: &str) -> Result<Dimension, String> {
        serde_json::from_str(json).map_err(|error| error.to_string())
    }

    #[test]
    fn fractions_and_other_units_are_read_in_any_spelling_and_written_back() {
        let dimension = read(r#"{"temperature": -1, "length": "-4/3", "mass": 0.5}"#).unwrap();
        assert_eq!(
            read(r#"{"mass": "0.5", "length": -1.33333, "temperature": -1.0}"#),
            Ok(dimension)
        );
        assert_eq!(read(&serde_json::to_string(&dimension).unwrap()), Ok(dimension));
        assert_eq!(
            ["length", "temperature", "charge"].map(|u| dimension.power(u)),
            [-4.0 / 3.0, -1.0, 0.0]
        );
        assert_eq!(read(r#"{"length": 1, "time": -1, "charge": 0}"#), Ok(Dimension::VELOCITY));
    }

    #[test]
    fn slips_are_refused() {
        assert!(read(r#"{"lenght": 1}"#).unwrap_err().contains("did you mean `length`"));
        for power in ["0.33", r#""1/0""#, r#""half""#, "1e9"] {
            assert!(
                read(&format!(r#"{{"time": {power}}}"#)).unwrap_err().contains("fraction"),
                "{power}"
            );
        }
    }
}
