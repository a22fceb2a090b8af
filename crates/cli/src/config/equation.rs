//! The equation that galilei.toml adjusts or declares.

use anyhow::{Context, Result, bail};
use galilei_checker::{Dimension, Equation, Kind, Named, Quantity, equations};
use galilei_core::UnknownName;
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

use super::Config;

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

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Rule {
    cfl: Option<f64>,
    wave_speed: Option<Named<f64>>,
    limits: Named<f64>,
}

pub(super) fn range(value: &Value) -> Result<[f64; 2]> {
    let ends = value
        .clone()
        .try_into()
        .or_else(|_: toml::de::Error| value.clone().try_into().map(|one: f64| [one; 2]));
    ends.ok().context("give one number, or a range such as [0.05, 0.2]")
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

    /// Whether it says enough to be new, and not a misspelling of a name that the equation has.
    fn stands_alone(&self) -> bool {
        self.0.kind.is_some() || self.0.dimension.is_some()
    }
}

fn adjusted(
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

impl Config {
    /// A name that is not built in declares a new equation, if the file has [fields].
    pub(crate) fn equation(
        &self,
        name: Option<&str>,
        dimensions: Option<usize>,
    ) -> Result<Equation> {
        let name = name
            .or(self.equation.as_deref())
            .context("no equation is named: pass --equation, or run `galilei init`")?;
        let dimensions = dimensions.or(self.dimensions).unwrap_or(1);
        let is_new =
            !equations::NAMES.contains(&name) && self.fields.values().any(Declared::stands_alone);
        let mut equation = if is_new {
            Equation::new(name, dimensions)
        } else {
            equations::named(name, dimensions)?
        };
        let (fields, parameters) = (
            adjusted("field", &self.fields, &equation.fields)?,
            adjusted("parameter", &self.parameters, &equation.parameters)?,
        );
        equation = fields.into_iter().fold(equation, Equation::field);
        equation = parameters.into_iter().fold(equation, Equation::parameter);
        for (symmetry, reason) in self.lacks.iter() {
            equation = equation.without(symmetry.parse()?, reason);
        }
        let (rule, Rule { cfl, wave_speed, limits }) = (&mut equation.step_rule, &self.step_rule);
        rule.cfl = cfl.unwrap_or(rule.cfl);
        rule.wave_speed = wave_speed.clone().unwrap_or(rule.wave_speed.clone());
        limits.iter().for_each(|(name, &number)| rule.limits.set(name, number));
        Ok(equation)
    }

    pub(crate) fn own_parameters(&self) -> Result<Vec<Quantity>> {
        let own = adjusted("parameter", &self.scheme_parameters, &[])?;
        let unsized_one = own.iter().zip(self.scheme_parameters.values()).find(|(own, said)| {
            own.kind == Kind::Scalar && said.0.range.is_none() && said.0.value.is_none()
        });
        if let Some((own, _)) = unsized_one {
            bail!("`{}` needs a value or a range", own.name);
        }
        Ok(own)
    }
}
