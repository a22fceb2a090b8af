//! The values of settings, as they are written in galilei.toml. Each becomes what its flag gives.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use galilei_checker::{Choice, Claim, Named, Symmetry};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

use super::flag_values;

/// The keys under which quantities are declared.
pub(super) const QUANTITY_TABLES: [&str; 3] = ["fields", "parameters", "scheme-parameters"];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Rule {
    pub(super) cfl: Option<f64>,
    pub(super) wave_speed: Option<Waves>,
    pub(super) limits: Named<f64>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "give a table of powers, such as { g = 0.5, h = 0.5 }, or a list of such tables"
)]
pub(super) enum Waves {
    One(Named<f64>),
    Several(Vec<Named<f64>>),
}

pub(super) fn parsed<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
    value: D,
) -> Result<Option<T>, D::Error> {
    String::deserialize(value)?.parse().map(Some).map_err(D::Error::custom)
}

pub(super) fn symmetries<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Option<Vec<Symmetry>>, D::Error> {
    let names = Vec::<String>::deserialize(value)?;
    let symmetries: Result<_, _> = names.iter().map(|name| name.parse()).collect();
    symmetries.map(Some).map_err(D::Error::custom)
}

pub(super) fn claims<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Vec<(Symmetry, Claim)>, D::Error> {
    let of_name =
        |(name, claim): (String, Claim)| Ok((name.parse().map_err(D::Error::custom)?, claim));
    Named::deserialize(value)?.into_iter().map(of_name).collect()
}

pub(super) fn entries<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    value: D,
) -> Result<Vec<(String, T)>, D::Error> {
    Ok(Named::deserialize(value)?.into_iter().collect())
}

pub(super) fn variables<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Vec<(String, String)>, D::Error> {
    Ok(Named::<Choice>::deserialize(value)?.map(ToString::to_string).into_iter().collect())
}

pub(super) fn seconds<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Duration>, D::Error> {
    flag_values::seconds(&f64::deserialize(value)?.to_string()).map(Some).map_err(D::Error::custom)
}

pub(super) fn jobs<'de, D: Deserializer<'de>>(value: D) -> Result<Option<u16>, D::Error> {
    let jobs = Value::deserialize(value)?.try_into().ok().filter(|&jobs| jobs > 0);
    let wanted = || D::Error::custom(format!("give a whole number from 1 to {}", u16::MAX));
    jobs.map(Some).ok_or_else(wanted)
}

/// A list of names, or one string of them with commas between.
pub(super) fn names<'de, D: Deserializer<'de>, T: From<Vec<String>>>(
    value: D,
) -> Result<T, D::Error> {
    match Value::deserialize(value)? {
        text @ Value::String(_) => Ok(words(&text).into()),
        list => list
            .try_into::<Vec<String>>()
            .map(T::from)
            .map_err(|_| D::Error::custom("give a name, or a list of names")),
    }
}

pub(super) fn axes<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Vec<String>>, D::Error> {
    Ok(Some(words(&Value::deserialize(value)?)))
}

/// One size or a list of them.
pub(super) fn sizes<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Vec<String>>, D::Error> {
    let word = |size: &Value| match size {
        Value::Integer(number) => number.to_string(),
        Value::String(text) => text.clone(),
        other => other.type_str().into(),
    };
    Ok(Some(match Value::deserialize(value)? {
        Value::Array(list) => list.iter().map(word).collect(),
        one => vec![word(&one)],
    }))
}

pub(super) fn boundaries<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Option<Vec<String>>, D::Error> {
    Ok(Some(match Value::deserialize(value)? {
        Value::Table(axes) => {
            axes.iter().map(|(axis, kinds)| format!("{axis}={}", words(kinds).join(","))).collect()
        }
        Value::Array(list) => list.iter().map(|item| words(item).join(",")).collect(),
        other => vec![words(&other).join(",")],
    }))
}

/// The items of a list, or of one string with commas.
pub(super) fn words(value: &Value) -> Vec<String> {
    match value {
        Value::Array(list) => list.iter().flat_map(words).collect(),
        Value::String(text) => text.split(',').map(|word| word.trim().into()).collect(),
        Value::Integer(number) => vec![number.to_string()],
        other => vec![other.type_str().into()],
    }
}

pub(super) fn options<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Vec<(String, Vec<Choice>)>, D::Error> {
    let options = Value::deserialize(value)?.try_into::<Named<Vec<Choice>>>();
    let wanted = "give each option a list of numbers, booleans or strings, such as flux = [\"hlle\", \"roe\"]";
    Ok(options.map_err(|_| D::Error::custom(wanted))?.into_iter().collect())
}

pub(super) fn exclusions<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Vec<Named<Choice>>, D::Error> {
    let wanted = "give a list of tables with one value for each option, such as [{ flux = \"roe\", order = 4 }]";
    Value::deserialize(value)?.try_into().map_err(|_| D::Error::custom(wanted))
}
