//! The fields and parameters that galilei.toml adjusts or declares.

use anyhow::{Context, Result, bail};
use galilei_checker::{Dimension, Named, Quantity};
use galilei_core::UnknownName;
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Sort {
    Scalar,
    Positive,
    VelocityX,
    VelocityY,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Entry {
    kind: Option<Sort>,
    dimension: Option<Dimension>,
    range: Option<Value>,
    value: Option<f64>,
}

/// A field or a parameter: a table, or only its range or value.
pub(super) struct Declared(Entry);

impl<'de> Deserialize<'de> for Declared {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            table @ Value::Table(_) => table
                .try_into()
                .map(Self)
                .map_err(|error: toml::de::Error| D::Error::custom(error.message())),
            range => Ok(Self(Entry { range: Some(range), ..Entry::default() })),
        }
    }
}

pub(super) fn range(value: &Value) -> Result<[f64; 2]> {
    if let Ok(one) = value.clone().try_into::<f64>() {
        return Ok([one; 2]);
    }
    value.clone().try_into().ok().context("give one number, or a range such as [0.05, 0.2]")
}

impl Declared {
    /// The quantity, with whatever is not said taken from the one that it adjusts.
    fn quantity(&self, name: &str, known: Option<&Quantity>) -> Result<Quantity> {
        let Entry { kind, dimension, range: ends, value } = &self.0;
        let is_velocity = matches!(kind, Some(Sort::VelocityX | Sort::VelocityY));
        let Some(dimension) = dimension
            .or(known.map(|known| known.dimension))
            .or(is_velocity.then_some(Dimension::VELOCITY))
        else {
            bail!(
                "`{name}` needs a dimension, such as {{ length = 2, time = -1 }}, or {{}} for a pure number"
            );
        };
        let mut quantity = match (kind, known) {
            (None, Some(known)) => known.clone(),
            (None | Some(Sort::Scalar), _) => Quantity::scalar(name, dimension),
            (Some(Sort::Positive), _) => Quantity::positive(name, dimension),
            (Some(Sort::VelocityX), _) => Quantity::velocity(name, 0),
            (Some(Sort::VelocityY), _) => Quantity::velocity(name, 1),
        };
        quantity.dimension = dimension;
        match (ends, value) {
            (Some(_), Some(_)) => bail!("`{name}` has both a range and a value; give one"),
            (Some(ends), None) => {
                quantity.range = range(ends).with_context(|| format!("`{name}`"))?
            }
            (None, Some(value)) => quantity.range = [*value; 2],
            (None, None) => {}
        }
        Ok(quantity)
    }

    pub(super) fn has_a_size(&self) -> bool {
        self.0.range.is_some() || self.0.value.is_some()
    }

    /// Whether it says enough to be new, and not a misspelling of a name that the equation has.
    pub(super) fn stands_alone(&self) -> bool {
        self.0.kind.is_some() || self.0.dimension.is_some()
    }
}

pub(super) fn adjusted(
    what: &'static str,
    declared: &Named<Declared>,
    known: &[Quantity],
) -> Result<Vec<Quantity>> {
    let quantity = |(name, declared): (&str, &Declared)| {
        let found = known.iter().find(|known| known.name == name);
        if found.is_none() && !known.is_empty() && !declared.stands_alone() {
            bail!(UnknownName::new(what, name, known.iter().map(|known| &known.name)));
        }
        declared.quantity(name, found)
    };
    declared.iter().map(quantity).collect()
}
