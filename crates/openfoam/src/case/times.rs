//! The folders that are named after times.

use std::path::Path;

use anyhow::{Context, Result};

use crate::syntax::Dictionary;

/// In paths, this stands for the folder of the start, whose name changes with the unit of time.
pub(crate) const START: &str = "0";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Time {
    pub(crate) value: f64,
    pub(crate) name: String,
}

impl Time {
    /// Named as OpenFOAM names it at a `timePrecision` of 17, which is C's `%.17g`.
    pub(crate) fn at(value: f64) -> Self {
        let scientific = format!("{value:.16e}");
        let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
        let trimmed = |digits: &str| digits.trim_end_matches('0').trim_end_matches('.').to_owned();
        let name = match exponent.parse::<i32>().unwrap_or(0) {
            16 => format!("{value:.0}"),
            exponent @ -4..16 => trimmed(&format!("{value:.*}", (16 - exponent) as usize)),
            exponent => format!("{}e{exponent:+03}", trimmed(digits)),
        };
        Self { value, name }
    }
}

/// Those of a case, the earliest first.
pub(crate) fn times(case: &Path) -> Result<Vec<Time>> {
    let mut times = Vec::new();
    for entry in std::fs::read_dir(case)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let value =
            name.parse().ok().filter(|value: &f64| value.is_finite() && entry.path().is_dir());
        times.extend(value.map(|value| Time { value, name }));
    }
    times.sort_by(|a, b| a.value.total_cmp(&b.value));
    Ok(times)
}

/// The one that a solver with these controls starts from.
pub(crate) fn start(folder: &Path, controls: &Dictionary) -> Result<Time> {
    let mut all = times(folder)?.into_iter();
    let advice = "If it has 0.orig, copy that to 0";
    match (controls.word("startFrom"), controls.number("startTime")) {
        (Some("startTime"), Some(start)) => all
            .find(|time| time.value == start)
            .with_context(|| format!("it has no folder for its start time, {start}. {advice}")),
        (Some("firstTime"), _) => {
            all.next().with_context(|| format!("it has no folder of fields. {advice}"))
        }
        _ => all.next_back().with_context(|| format!("it has no folder of fields. {advice}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_named_as_c_prints_them() {
        let names = [0.0, 100.0, 0.1, -180.0, 1e-5, 1e16, 1e20].map(|time| Time::at(time).name);
        let by_c = [
            "0",
            "100",
            "0.10000000000000001",
            "-180",
            "1.0000000000000001e-05",
            "10000000000000000",
            "1e+20",
        ];
        assert_eq!(names, by_c);
    }
}
