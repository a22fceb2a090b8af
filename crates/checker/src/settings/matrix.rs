//! The options of a solver that may change its result.

use std::str::FromStr;

use galilei_core::text::printable;
use galilei_core::{Choice, Named, UnknownName, Variants};

/// Which configurations of a matrix are checked.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cover {
    /// Every combination of the values.
    All,
    /// Enough combinations to have every pair of values, and more to confirm what fails.
    Pairs,
}

impl FromStr for Cover {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        match text {
            "all" => Ok(Self::All),
            "pairs" => Ok(Self::Pairs),
            _ => Err(UnknownName::new("cover", text, ["all", "pairs"])),
        }
    }
}

#[doc(hidden)]
#[derive(Clone, Default)]
pub struct Matrix {
    pub options: Named<Vec<Choice>>,
    pub cover: Option<Cover>,
    /// No configuration has all the values of any of these.
    pub excluded: Vec<Named<Choice>>,
    /// Options whose builds overwrite each other, so that only one value can be in use at a time.
    pub one_at_a_time: Vec<String>,
}

impl Matrix {
    pub fn is_empty(&self) -> bool {
        self.options.is_empty()
    }

    /// The first value of each option, unless `chosen` has another.
    pub fn filled_in(&self, chosen: &Named<Choice>) -> Named<Choice> {
        let first = Variants(self.options.clone()).filled_in(chosen);
        first.into_iter().chain(chosen.clone()).collect()
    }

    /// Says what is wrong with it.
    pub fn validate(&self, variants: &Variants) -> Result<(), String> {
        for (option, values) in self.options.iter() {
            let why = Choice::flaw_of_an_option(option, values)
                .or(values.is_empty().then_some("needs a value"))
                .or(variants
                    .0
                    .get(option)
                    .map(|_| "is a variant too, which must not change the result"));
            if let Some(why) = why {
                return Err(format!("the matrix's option `{}` {why}", printable(option)));
            }
        }
        let unknown = |error: UnknownName| Err(printable(&format!("in `matrix-exclude`: {error}")));
        for excluded in &self.excluded {
            if excluded.is_empty() || self.is_empty() {
                return Err("each entry of `matrix-exclude` needs an option of the matrix".into());
            }
            for (option, value) in excluded.iter() {
                let Some(values) = self.options.get(option) else {
                    return unknown(UnknownName::new(
                        "option",
                        option,
                        self.options.iter().map(|(name, _)| name),
                    ));
                };
                if !values.iter().any(|known| known.reads_as(value)) {
                    return unknown(UnknownName::new("value", &value.to_string(), values));
                }
            }
        }
        Ok(())
    }
}
