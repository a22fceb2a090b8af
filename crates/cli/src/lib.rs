//! The `galilei` command line, as a function, so that `xtask` and the Python package can share it.
//!
//! The command line is stable; this library is not. To check a scheme from Rust, use
//! `galilei-checker`.

#![doc(hidden)]

mod arguments;
mod channel;
mod commands;
mod config;
mod embedded;
mod output;
mod paper;
mod prepared;
mod status;
mod table;
mod terminal;
#[cfg(test)]
mod testing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;
use galilei_solvers::{INTERRUPTED, INTERRUPTED_CODE, is_interrupted};

use arguments::{Arguments, Command};
pub use embedded::Embedded;

/// Runs a command line. The code is 0 if every claim holds, 1 if one does not, 2 for an error,
/// and 130 after an interrupt.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    exit_code(words).into()
}

/// The same, with the code as a number.
pub fn exit_code(words: impl IntoIterator<Item = OsString>) -> u8 {
    let words: Vec<OsString> = words.into_iter().collect();
    let arguments =
        Arguments::try_parse_from(&words).map_err(|error| arguments::hinted(error, &words));
    // Before anything can fail. Asking for help is no run.
    if arguments.as_ref().err().is_none_or(clap::Error::use_stderr) {
        commands::rerun::outdate_an_earlier_shard(&words);
    }
    let result = match arguments.unwrap_or_else(|error| error.exit()).command {
        Command::Check(arguments) => commands::check::run(*arguments, &words),
        Command::Report(arguments) => commands::report::run(arguments, &words),
        Command::Replay(arguments) => commands::replay::run(arguments, &words),
        Command::Merge(arguments) => commands::merge::run(&arguments),
        Command::Converge(arguments) => commands::converge::run(arguments),
        Command::Serve { scheme } => commands::serve::run(&scheme).map(|()| true),
        Command::Init { language, folder } => commands::init::run(language, &folder).map(|()| true),
        Command::Completions { shell } => commands::completions::run(shell).map(|()| true),
    };
    match result {
        _ if is_interrupted() => {
            terminal::tell(INTERRUPTED);
            INTERRUPTED_CODE
        }
        Ok(holds) => u8::from(!holds),
        Err(error) => {
            terminal::tell(&format!("error: {error:#}"));
            2
        }
    }
}
