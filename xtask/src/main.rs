//! `cargo xtask …`. This has no dependencies, so that the report, which is the first thing that a
//! new user runs, does not wait for the zoo and the benchmarks to be built.

use std::ffi::OsString;
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().skip(1).collect();
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["run", "--quiet"]);
    match words.split_first() {
        Some((task, flags)) if task == "invariance-report" => {
            cargo.args(["--profile=first-run", "--package=galilei", "--", "report"]).args(flags)
        }
        _ => cargo.args(["--release", "--package=galilei-tasks", "--"]).args(&words),
    };
    match cargo.status() {
        Ok(status) => status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(2).into(),
        Err(error) => {
            eprintln!("error: cannot start cargo: {error}");
            ExitCode::from(2)
        }
    }
}
