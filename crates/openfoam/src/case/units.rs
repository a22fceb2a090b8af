//! What stands between square brackets: `[0 2 -1 0 0]`, `[m^2/s]` or `[kinematicViscosity]`.

use crate::syntax::Item;

/// Names that stand for one of OpenFOAM's own units, with their powers of mass, length and time.
const SI: [(&str, [i8; 3]); 21] = [
    ("1 K kmol A Cd rad temperature moles current luminousIntensity", [0, 0, 0]),
    ("kg mass", [1, 0, 0]),
    ("m length", [0, 1, 0]),
    ("s time", [0, 0, 1]),
    ("Hz rate", [0, 0, -1]),
    ("N force", [1, 1, -2]),
    ("Pa pressure", [1, -1, -2]),
    ("J energy", [1, 2, -2]),
    ("W power", [1, 2, -3]),
    ("area", [0, 2, 0]),
    ("volume", [0, 3, 0]),
    ("velocity", [0, 1, -1]),
    ("momentum", [1, 1, -1]),
    ("acceleration", [0, 1, -2]),
    ("density", [1, -3, 0]),
    ("kinematicPressure gasConstant specificHeatCapacity", [0, 2, -2]),
    ("kinematicViscosity", [0, 2, -1]),
    ("dynamicViscosity", [1, -1, -1]),
    ("thermalConductivity", [1, 1, -3]),
    ("volumetricFlux", [0, 3, -1]),
    ("massFlux", [1, 0, -1]),
];

/// Those that stand for some multiple of one.
const MULTIPLES: [(&str, [i8; 3]); 10] = [
    ("% deg rot mol", [0, 0, 0]),
    ("g", [1, 0, 0]),
    ("um mm cm km", [0, 1, 0]),
    ("us ms min hr", [0, 0, 1]),
    ("rpm", [0, 0, -1]),
    ("l ml", [0, 3, 0]),
    ("bar atm kPa MPa", [1, -1, -2]),
    ("cal kcal", [1, 2, -2]),
    ("cSt", [0, 2, -1]),
    ("cP", [1, -1, -1]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    /// Of mass, length and time.
    pub(crate) powers: [f64; 3],
    is_si: bool,
}

impl Unit {
    /// Nothing, if the value states none, or one that is not known.
    pub(crate) fn in_a_value(value: &[Item]) -> Option<Self> {
        Self::parse(stated(value)?)
    }

    /// Whether a value's numbers can be added to others as they stand.
    pub(crate) fn is_si(value: &[Item]) -> bool {
        stated(value).is_none_or(|text| Self::parse(text).is_some_and(|unit| unit.is_si))
    }

    fn parse(text: &str) -> Option<Self> {
        let numbers: Result<Vec<f64>, _> = text.split_whitespace().map(str::parse).collect();
        if let Some(&powers) = numbers.as_ref().ok().and_then(|numbers| numbers.first_chunk()) {
            return Some(Self { powers, is_si: true });
        }
        let mut unit = Self { powers: [0.0; 3], is_si: true };
        for factor in text.replace('*', " ").replace('/', " /").split_whitespace() {
            let (name, power) = factor.split_once('^').unwrap_or((factor, "1"));
            let sign = if name.starts_with('/') { -1.0 } else { 1.0 };
            let (name, power) = (name.trim_start_matches('/'), sign * power.parse::<f64>().ok()?);
            let among = |table: &[(&str, [i8; 3])]| {
                let row = table.iter().find(|(names, _)| names.split(' ').any(|it| it == name));
                row.map(|(_, powers)| *powers)
            };
            unit.is_si &= among(&SI).is_some();
            let powers = among(&SI).or(among(&MULTIPLES))?;
            (0..3).for_each(|base| unit.powers[base] += power * f64::from(powers[base]));
        }
        Some(unit)
    }
}

fn stated(value: &[Item]) -> Option<&str> {
    value
        .iter()
        .find_map(|item| if let Item::Dimensions(text) = item { Some(&**text) } else { None })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_symbols_and_names_give_the_same_unit() {
        for text in ["0 2 -1 0 0 0 0", "m^2/s", " m^2 s^-1 ", "kinematicViscosity", "Pa*s/density"]
        {
            assert_eq!(Unit::parse(text), Some(Unit { powers: [0.0, 2.0, -1.0], is_si: true }));
        }
        assert_eq!(Unit::parse(""), Some(Unit { powers: [0.0; 3], is_si: true }));
        assert_eq!(Unit::parse("g/s"), Some(Unit { powers: [1.0, 0.0, -1.0], is_si: false }));
        assert_eq!([Unit::parse("furlong"), Unit::parse("W/(m K)")], [None; 2]);
    }
}
