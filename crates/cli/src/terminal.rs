//! Results go to standard output, and all else to standard error.

use std::io::{self, Write};

use anyhow::{Context, Result};
use galilei_core::text::printable;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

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
