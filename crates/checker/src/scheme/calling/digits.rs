//! The digits that a solver prints, as its replies show them.

use std::collections::BTreeSet;
use std::fmt;

/// A double that is printed in full needs 16 or 17 digits nine times in ten.
const MOST_SIGNIFICANT: i32 = 15;
/// Fewer different values than this may be short by chance, as constants and plateaus are.
const FEWEST_VALUES: usize = 6;
/// A few more values than this say no more, and formatting each takes time.
const MOST_VALUES: usize = 256;
/// Values that happen to end in zeros can favour the wrong form by this many.
const CHANCE: usize = 2;

/// How values are printed. Those of one decade fit both forms, so both may be set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Digits {
    /// As in `%.6g`.
    significant: Option<i32>,
    /// As in `%.6f`.
    decimals: Option<i32>,
}

/// The shortest decimal form of a value that is not zero.
#[derive(Clone, Copy)]
struct Spelling {
    significant: i32,
    exponent: i32,
}

impl Spelling {
    fn of(value: f64) -> Self {
        let text = format!("{:e}", value.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let significant = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
        Self { significant, exponent: exponent.parse().unwrap_or(0) }
    }

    fn decimals(self) -> i32 {
        self.significant - 1 - self.exponent
    }
}

fn sample(values: &[f64]) -> impl Iterator<Item = &f64> {
    values.iter().step_by(values.len().div_ceil(MOST_VALUES).max(1))
}

fn spellings(values: &[f64]) -> Vec<Spelling> {
    let different: BTreeSet<u64> = sample(values).map(|value| value.abs().to_bits()).collect();
    different.into_iter().filter(|&bits| bits != 0).map(f64::from_bits).map(Spelling::of).collect()
}

impl Digits {
    /// Nothing, if the values are too few to tell.
    pub(super) fn detect(values: &[f64]) -> Option<Self> {
        let spellings = spellings(values);
        if spellings.len() < FEWEST_VALUES {
            return None;
        }
        let longest = |length: fn(&Spelling) -> i32| {
            let most = spellings.iter().map(length).max().unwrap_or(0);
            (most, spellings.iter().filter(|spelling| length(spelling) == most).count())
        };
        let (significant, with_all_digits) = longest(|spelling| spelling.significant);
        let (decimals, with_all_decimals) = longest(|spelling| spelling.decimals());
        // The true form is filled by nine values in ten, and the other only within one decade.
        let is_significant =
            significant <= MOST_SIGNIFICANT && with_all_digits + CHANCE >= with_all_decimals;
        let is_fixed = 10.0_f64.powi(-decimals) > 2.0 * f64::EPSILON * largest(values)
            && with_all_decimals + CHANCE >= with_all_digits;
        Some(Self {
            significant: is_significant.then_some(significant),
            decimals: is_fixed.then_some(decimals),
        })
    }

    /// Drops a form that more values rule out.
    pub(super) fn narrow(&mut self, values: &[f64]) {
        if self.significant.is_none() || self.decimals.is_none() {
            return;
        }
        match Self::detect(values) {
            Some(more) if more.significant == self.significant && more.decimals.is_none() => {
                *self = more
            }
            Some(more) if more.decimals == self.decimals && more.significant.is_none() => {
                *self = more
            }
            _ => {}
        }
    }

    pub(crate) fn are_all(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn are_fixed_decimals(self) -> bool {
        self.significant.is_none() && self.decimals.is_some()
    }

    /// Its fixed decimals, if it may have them.
    pub(super) fn decimals_alone(self) -> Option<Self> {
        self.decimals.map(|decimals| Self { significant: None, decimals: Some(decimals) })
    }

    pub(crate) fn significant(self) -> Option<usize> {
        self.significant.map(|digits| digits as usize)
    }

    /// Whether these values could have been printed with its fixed decimals, and lost digits by it.
    pub(super) fn fit(self, values: &[f64]) -> bool {
        let fits = |decimals| {
            are_short(values) && spellings(values).iter().all(|s| s.decimals() <= decimals)
        };
        self.decimals.is_some_and(fits)
    }

    /// A unit in the last printed place of these values. A form that they refute does not count.
    pub(super) fn last_place(self, values: &[f64]) -> f64 {
        if self.are_all() {
            return 0.0;
        }
        let (spellings, largest) = (spellings(values), largest(values));
        let mut place = 0.0_f64;
        if let Some(digits) = self.significant
            && largest > 0.0
        {
            place = 10.0_f64.powi(Spelling::of(largest).exponent + 1 - digits);
        }
        if let Some(decimals) = self.decimals
            && (self.significant.is_none() || spellings.iter().all(|s| s.decimals() <= decimals))
        {
            place = place.max(10.0_f64.powi(-decimals));
        }
        place
    }
}

/// Whether none of the values has all its digits.
pub(super) fn are_short(values: &[f64]) -> bool {
    sample(values).all(|&value| Spelling::of(value).significant <= MOST_SIGNIFICANT)
}

pub(super) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.significant, self.decimals) {
            (Some(digits), _) => write!(f, "{digits} significant digits"),
            (None, Some(decimals)) => write!(f, "{decimals} decimals"),
            (None, None) => f.write_str("all digits"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wave(mean: f64, print: impl Fn(f64) -> String) -> Vec<f64> {
        (1..50).map(|i| print(mean + f64::from(i).sin()).parse().unwrap()).collect()
    }

    #[test]
    fn both_forms_are_told_apart_at_any_length() {
        for digits in 3..=15 {
            let found = Digits::detect(&wave(0.3, |v| format!("{v:.*e}", digits - 1))).unwrap();
            assert_eq!(found.to_string(), format!("{digits} significant digits"));
            let found = Digits::detect(&wave(0.3, |v| format!("{v:.digits$}"))).unwrap();
            assert_eq!(found.to_string(), format!("{digits} decimals"));
        }
    }

    #[test]
    fn full_doubles_and_singles_have_all_their_digits() {
        for mean in [0.0, 5.0, 300.0, 1010.0, 1e6] {
            assert!(Digits::detect(&wave(mean, |v| v.to_string())).unwrap().are_all());
        }
        let singles = wave(0.3, |v| f64::from(v as f32).to_string());
        assert!(Digits::detect(&singles).unwrap().are_all());
    }

    #[test]
    fn constants_say_nothing() {
        assert_eq!(Digits::detect(&[1.0, 1.0, 0.125, 0.0, 0.125, 1.0, 1.0]), None);
    }

    #[test]
    fn values_of_one_decade_fit_both_forms_until_a_reply_refutes_one() {
        let digits = Digits::detect(&wave(5.0, |v| format!("{v:.5}"))).unwrap();
        assert_eq!(digits.last_place(&[0.00012, 0.0]), 1e-5);
        assert_eq!(digits.last_place(&[1.23456e-4]), 1e-9);
        assert_eq!(digits.last_place(&[-12345.6]), 0.1);
    }
}
