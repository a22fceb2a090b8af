//! The options of a solver: variants, which must not change its result, and those of a matrix.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::named::Named;
use crate::text::printable;

/// One value of an option: a number of ranks, a switch, or the name of a flux.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, a boolean or a string")]
#[non_exhaustive]
pub enum Choice {
    /// A switch.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// Any other number.
    Number(f64),
    /// A word.
    Text(String),
}

impl Choice {
    /// As it is typed in a flag. What would not be printed back the same, such as `01`, stays text.
    #[doc(hidden)]
    pub fn typed(word: &str) -> Self {
        if let Ok(switch) = word.parse() {
            return Self::Boolean(switch);
        }
        match (word.parse::<i64>(), word.parse::<f64>()) {
            (Ok(whole), _) if whole.to_string() == word => Self::Integer(whole),
            (Err(_), Ok(number)) if number.is_finite() && word.contains(['.', 'e', 'E']) => {
                Self::Number(number)
            }
            _ => Self::Text(word.into()),
        }
    }

    #[doc(hidden)]
    pub fn reads_as(&self, other: &Self) -> bool {
        self == other || self.to_string() == other.to_string()
    }

    /// What is wrong with an option's name or its values, as the end of a sentence.
    #[doc(hidden)]
    pub fn flaw_of_an_option(option: &str, values: &[Self]) -> Option<&'static str> {
        let is_a_name = !option.is_empty()
            && option.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        let is_unusable = |value: &Self| match value {
            Self::Number(number) => !number.is_finite(),
            Self::Text(text) => text.is_empty() || text.contains(char::is_control),
            _ => false,
        };
        if !is_a_name {
            Some("needs a name of letters, digits, `-` and `_`")
        } else if ["request", "reply", "folder"].contains(&option) {
            Some("has a name that stands for a path in a command")
        } else if values.iter().any(is_unusable) {
            Some("has a value that is empty, not finite or not printable")
        } else if (1..values.len()).any(|index| values[..index].contains(&values[index])) {
            Some("has a value twice")
        } else {
            None
        }
    }

    /// Its value, if it is a whole number from zero.
    pub fn count(&self) -> Option<usize> {
        if let Self::Integer(whole) = self { usize::try_from(*whole).ok() } else { None }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Boolean(switch) => write!(f, "{switch}"),
            Self::Integer(whole) => write!(f, "{whole}"),
            Self::Number(number) => write!(f, "{number:?}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl From<bool> for Choice {
    fn from(switch: bool) -> Self {
        Self::Boolean(switch)
    }
}

impl From<i32> for Choice {
    fn from(whole: i32) -> Self {
        Self::Integer(whole.into())
    }
}

impl From<f64> for Choice {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Choice {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Choice {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// Each option with its values, the usual one first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Variants(pub Named<Vec<Choice>>);

impl Variants {
    /// Whether none is declared.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The usual value of each option, unless `chosen` has another.
    pub fn filled_in(&self, chosen: &Named<Choice>) -> Named<Choice> {
        let value = |(option, values): (&str, &Vec<Choice>)| {
            Some((option.to_owned(), chosen.get(option).or(values.first())?.clone()))
        };
        self.0.iter().filter_map(value).collect()
    }

    /// Every option with each of its other values, and its usual one.
    pub fn others(&self) -> impl Iterator<Item = (&str, &Choice, &Choice)> {
        self.0.iter().flat_map(|(option, values)| {
            values.iter().skip(1).map(move |value| (option, value, &values[0]))
        })
    }

    /// Says what is wrong with them.
    pub fn validate(&self) -> Result<(), String> {
        for (option, values) in self.0.iter() {
            let has_one = (values.len() < 2)
                .then_some("needs two values or more, the usual one first, as in `ranks=1,2,3`");
            if let Some(why) = Choice::flaw_of_an_option(option, values).or(has_one) {
                return Err(format!("the variant `{}` {why}", printable(option)));
            }
        }
        Ok(())
    }
}

impl Named<Choice> {
    /// "flux = roe, order = 2"
    #[doc(hidden)]
    pub fn in_words(&self) -> String {
        let each: Vec<_> =
            self.iter().map(|(option, value)| format!("{option} = {value}")).collect();
        printable(&each.join(", "))
    }

    /// Whether it has every value of the other. Values are compared as they are written, since a
    /// flag cannot tell 2 from "2".
    #[doc(hidden)]
    pub fn includes(&self, other: &Self) -> bool {
        other.iter().all(|(option, value)| self.get(option).is_some_and(|own| own.reads_as(value)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_values_are_numbers_and_booleans_only_where_they_look_it() {
        let typed = ["2", "-3", "0.5", "true", "O2", "01", "nan", "inf"].map(Choice::typed);
        assert_eq!(
            serde_json::to_string(&typed).unwrap(),
            r#"[2,-3,0.5,true,"O2","01","nan","inf"]"#
        );
    }
}
