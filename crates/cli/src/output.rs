//! What goes to the terminal. Results go to standard output, and all else to standard error.

use std::ffi::OsString;
use std::io::{self, Write};

use anyhow::{Context, Result};
use galilei_checker::support::printable;
use galilei_report::{Checked, Report, quoted};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::arguments::{Format, OutputArguments};

pub(crate) fn tell(message: &str) {
    // There is nowhere left to report a failure to.
    writeln!(io::stderr(), "{}", printable(message)).ok();
}

/// Prints a result. A reader that has seen enough, such as `head`, is no error.
pub(crate) fn print(text: &str) -> Result<()> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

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
    let (seed, checks) = (check.outcome.seed, vec![check]);
    deliver(
        &Report { command: reproduction(words, seed), settings, seed, checks, paper: None },
        output,
    )
}

/// A line that shows only on a terminal, and is cleared when it is dropped.
pub(crate) fn progress(template: &str, length: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(200));
    }
    bar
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
