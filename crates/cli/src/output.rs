//! Hands a report to the user, with the command that reproduces it.

use std::ffi::OsString;

use anyhow::Result;
use galilei_core::text::printable;
use galilei_report::{Checked, Report, quoted};

use crate::arguments::{Format, OutputArguments};
use crate::terminal::{print, tell};

/// Prints a report, then writes its files, so that a folder that cannot be written loses no result.
pub(crate) fn deliver(report: &Report, output: &OutputArguments) -> Result<bool> {
    print(&match output.format {
        Format::Text => report.text(),
        Format::Json => report.json(),
        Format::Junit => report.junit(),
        Format::Markdown => report.markdown(),
        Format::Github => report.github(),
    })?;
    if let Some(folder) = &output.out {
        report.write_to(folder)?;
        tell(&format!("wrote {}", folder.join("index.html").display()));
    }
    Ok(report.holds())
}

/// The same for one solver, which these words and settings checked.
pub(crate) fn deliver_check(
    check: Checked,
    words: &[OsString],
    settings: String,
    output: &OutputArguments,
) -> Result<bool> {
    let command = reproduction(words, check.outcome.seed);
    deliver(&Report::of(check, command, settings), output)
}

pub(crate) fn shell_words(words: &[OsString]) -> String {
    printable(
        &words.iter().map(|word| quoted(&word.to_string_lossy())).collect::<Vec<_>>().join(" "),
    )
}

/// The command as it was typed, with the seed that was drawn in place of `random`.
pub(crate) fn reproduction(words: &[OsString], seed: u64) -> String {
    let mut words = words.get(1..).unwrap_or_default().to_vec();
    for index in 0..words.iter().position(|word| word == "--").unwrap_or(words.len()) {
        if words[index] == "--seed=random" {
            words[index] = format!("--seed={seed}").into();
        } else if words[index] == "random" && index > 0 && words[index - 1] == "--seed" {
            words[index] = seed.to_string().into();
        }
    }
    format!("galilei {}", shell_words(&words))
}
