//! What a matrix of a real solver's options costs beyond the solver's own time.

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Result, ensure};

use super::Row;
use super::processor::ProcessorTime;
use crate::tools::{peer_python, root};

const GOAL: f64 = 0.05;

/// The whole command runs in this process, so its settings and its reports count too.
pub fn rows() -> Result<Vec<Row>> {
    let (python, folder) = (peer_python()?, tempfile::tempdir()?);
    let row = |(name, flags): (&str, &[&str])| {
        let mut words: Vec<OsString> = ["galilei", "check", "--jobs=1"].map(Into::into).into();
        words.extend(flags.iter().map(Into::into));
        words.extend(["--config".into(), root("examples/python/riemann.toml").into()]);
        words.extend(["--counterexamples".into(), folder.path().join(name).into()]);
        words.extend(["--".into(), python.clone().into()]);
        words.push(root("examples/python/pyclaw_adapter.py").into());

        let before = ProcessorTime::so_far()?;
        ensure!(galilei::run(words) == ExitCode::FAILURE, "the sweep finds no fault in PyClaw");
        let ProcessorTime { own, of_children } = ProcessorTime::so_far()?.since(before);
        Ok(Row {
            what: format!("harness beside PyClaw in 50 configurations, {name}"),
            measured: format!("{:.1}% ({own:.2} s, {of_children:.1} s)", 100.0 * own / of_children),
            goal: "5%",
            met: own / of_children < GOAL,
        })
    };
    [("quick", &["--quick"][..]), ("default", &[])].into_iter().map(row).collect()
}
