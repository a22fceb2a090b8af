//! Hands a report to the user, with the command that reproduces it.

use std::ffi::OsString;

use anyhow::{Result, anyhow};
use galilei_core::text::shell_words;
use galilei_report::{Checked, Report};
use galilei_solvers::{INTERRUPTED, is_interrupted};

use crate::arguments::{Format, OutputArguments};
use crate::terminal::{print, tell};

/// Prints a report and writes its files. A failure of either loses nothing of the other.
pub(crate) fn deliver(report: &Report, output: &OutputArguments) -> Result<bool> {
    let printed = print(&match output.format {
        Format::Text => report.text(),
        Format::Json => report.json(),
        Format::Junit => report.junit(),
        Format::Markdown => report.markdown(),
        Format::Github => report.github(),
    });
    let written = output.out.iter().try_for_each(|folder| {
        report.write_to(folder)?;
        tell(&format!("wrote {}", folder.join("index.html").display()));
        Ok(())
    });
    let errors: Vec<String> = [printed, written]
        .into_iter()
        .filter_map(|done| Some(format!("{:#}", done.err()?)))
        .collect();
    if errors.is_empty() {
        return Ok(report.holds());
    }
    let message = errors.join("; and ");
    // After an interrupt, other errors are only its effects, and are not shown.
    if is_interrupted() {
        tell(&format!("error: {message}"));
    }
    Err(anyhow!(message))
}

/// The report on one solver, which these words and settings checked.
pub(crate) fn report_of(mut check: Checked, words: &[OsString], settings: String) -> Report {
    if is_interrupted() {
        check.outcome.notes.push(format!("{INTERRUPTED}, so it reports only what it had found"));
    }
    let command = reproduction(words, check.outcome.seed);
    Report::of(check, command, settings)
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
