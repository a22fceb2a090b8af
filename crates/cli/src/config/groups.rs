//! Groups of interchangeable fields, as flags and as galilei.toml give them.

use std::convert::Infallible;

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

use super::key_values::words;

#[derive(Clone)]
pub(crate) struct Group(pub(super) Vec<String>);

pub(super) fn group(text: &str) -> Result<Group, Infallible> {
    Ok(Group(words(&text.into())))
}

/// One group as `"a,b"` or `["a", "b"]`, or a list of groups in either form.
pub(super) fn groups<'de, D: Deserializer<'de>>(value: D) -> Result<Vec<Group>, D::Error> {
    let is_one_name = |item: &Value| item.as_str().is_some_and(|text| !text.contains(','));
    match Value::deserialize(value)? {
        Value::Array(list) if list.is_empty() || !list.iter().all(is_one_name) => {
            Ok(list.iter().map(|item| Group(words(item))).collect())
        }
        one @ (Value::Array(_) | Value::String(_)) => Ok(vec![Group(words(&one))]),
        _ => Err(D::Error::custom("give a list of fields, or a list of such lists")),
    }
}
