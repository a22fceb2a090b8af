//! The value of `reply-names`, as a flag and as a key.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

use super::flag_values::assignment;

const FORM: &str = "write the equation's name and then the reply's, such as u=vx";

pub(super) fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (ours, theirs) = assignment(text).map_err(|_| FORM)?;
    Ok((ours, theirs.trim().into()))
}

/// A table, or a string as for the flag.
pub(super) fn pairs<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Option<Vec<(String, String)>>, D::Error> {
    let pairs = match Value::deserialize(value)? {
        Value::String(text) => text.split(',').map(pair).collect(),
        Value::Table(table) => {
            let entry = |(ours, theirs): (String, Value)| Some((ours, theirs.as_str()?.into()));
            table.into_iter().map(entry).collect::<Option<_>>().ok_or("give each name in quotes")
        }
        _ => Err(r#"give a table such as { u = "vx" }, or a string such as "u=vx""#),
    };
    pairs.map(Some).map_err(D::Error::custom)
}
