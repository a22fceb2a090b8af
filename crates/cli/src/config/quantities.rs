//! The fields and parameters that galilei.toml adjusts or declares.

use anyhow::{Context, Result, bail};
use galilei_checker::{Dimension, Kind, Named, Quantity, Role};
use galilei_core::UnknownName;
use galilei_core::frame::AXIS_NAMES;
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Entry {
    kind: Option<String>,
    dimension: Option<Dimension>,
    range: Option<Value>,
    value: Option<f64>,
    r#static: bool,
    carried: bool,
    source: bool,
    complex: bool,
    up_to_constant: bool,
    divergence_free: bool,
    zero_mean: bool,
    staggered: Option<Value>,
}

fn kind_named(name: &str) -> Result<Kind, UnknownName> {
    let mut kinds = vec![("scalar".into(), Kind::Scalar), ("positive".into(), Kind::Positive)];
    let components = [
        ("velocity", Kind::Velocity as fn(usize) -> Kind),
        ("vector", Kind::Vector),
        ("axial", Kind::Axial),
        ("position", Kind::Position),
    ];
    for (axis, along) in AXIS_NAMES.into_iter().enumerate() {
        kinds.extend(components.map(|(sort, kind)| (format!("{sort}-{along}"), kind(axis))));
        for (other, across) in AXIS_NAMES.into_iter().enumerate() {
            kinds.push((format!("tensor-{along}{across}"), Kind::Tensor(axis, other)));
        }
    }
    let found = kinds.iter().find(|(known, _)| known == name);
    found
        .map(|(_, kind)| *kind)
        .ok_or_else(|| UnknownName::new("kind", name, kinds.iter().map(|(name, _)| name)))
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
        let Entry { dimension, range: ends, value, .. } = &self.0;
        let kind = self
            .0
            .kind
            .as_deref()
            .map(kind_named)
            .transpose()
            .with_context(|| format!("`{name}`"))?;
        let implied = match kind {
            Some(Kind::Velocity(_)) => Some(Dimension::VELOCITY),
            Some(Kind::Position(_)) => Some(Dimension::new(1, 0, 0)),
            _ => None,
        };
        let Some(dimension) = dimension.or(known.map(|known| known.dimension)).or(implied) else {
            bail!(
                "`{name}` needs a dimension, such as {{ length = 2, time = -1 }}, or {{}} for a pure number"
            );
        };
        let mut quantity = match (kind, known) {
            (None, Some(known)) => known.clone(),
            (kind, _) => Quantity::new(name, kind.unwrap_or(Kind::Scalar), dimension),
        };
        quantity.role = self.role(name)?.or(known.map(|known| known.role)).unwrap_or_default();
        quantity.dimension = dimension;
        match (ends, value) {
            (Some(_), Some(_)) => bail!("`{name}` has both a range and a value; give one"),
            (Some(ends), None) => {
                quantity.range = range(ends).with_context(|| format!("`{name}`"))?
            }
            (None, Some(value)) => quantity.range = [*value; 2],
            (None, None) => {}
        }
        let is_complex = self.0.complex || known.is_some_and(Quantity::is_complex);
        Ok(if is_complex { quantity.complex() } else { quantity })
    }

    fn role(&self, name: &str) -> Result<Option<Role>> {
        let Entry { r#static, carried, source, up_to_constant, divergence_free, zero_mean, .. } =
            self.0;
        let roles = [
            (r#static && !source, "static", Role::Static),
            (carried, "carried", Role::Carried),
            (source, "source", Role::Source),
            (up_to_constant, "up-to-constant", Role::UpToConstant),
            (divergence_free, "divergence-free", Role::DivergenceFree),
            (zero_mean, "zero-mean", Role::ZeroMean),
        ];
        let mut set = roles.into_iter().filter(|(is_set, ..)| *is_set);
        match (set.next(), set.next()) {
            (Some((_, first, _)), Some((_, second, _))) => {
                bail!("`{name}` cannot be both `{first}` and `{second}`")
            }
            (only, _) => Ok(only.map(|(.., role)| role)),
        }
    }

    /// The axes on whose faces it lies, if it says.
    pub(super) fn place(&self) -> Option<&Value> {
        self.0.staggered.as_ref()
    }

    pub(super) fn has_a_size(&self) -> bool {
        self.0.range.is_some() || self.0.value.is_some()
    }

    pub(super) fn evolves(&self) -> bool {
        !(self.0.r#static || self.0.carried || self.0.source)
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
