//! JSON as solvers write it.

use serde::{Deserialize, Deserializer, Serialize};

/// A value in which `null` stands for NaN.
pub(super) struct Value(f64);

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(Option::deserialize(deserializer)?.unwrap_or(f64::NAN)))
    }
}

pub(super) fn plain(values: Vec<Value>) -> Vec<f64> {
    values.into_iter().map(|value| value.0).collect()
}

pub(super) fn line(message: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(message).expect("every key is a string");
    line.push(b'\n');
    line
}

/// Reads JSON in which a number may be NaN or infinite, as Python and C print those.
pub(super) fn parse<T: for<'de> Deserialize<'de>>(text: &[u8]) -> serde_json::Result<T> {
    serde_json::from_slice(text)
        .or_else(|_| serde_json::from_str(&non_finite_as_null(&String::from_utf8_lossy(text))))
}

fn non_finite_as_null(text: &str) -> String {
    let (mut cleaned, mut in_string, mut escaped, mut word_start) =
        (String::with_capacity(text.len()), false, false, 0);
    for c in text.chars() {
        if in_string {
            (in_string, escaped) = (escaped || c != '"', !escaped && c == '\\');
        } else if c.is_ascii_alphanumeric() || "+-.()".contains(c) {
            cleaned.push(c);
            continue;
        } else {
            if galilei_formats::number::parse(&cleaned[word_start..])
                .is_some_and(|value| !value.is_finite())
            {
                cleaned.replace_range(word_start.., "null");
            }
            in_string = c == '"';
        }
        cleaned.push(c);
        word_start = cleaned.len();
    }
    cleaned
}
