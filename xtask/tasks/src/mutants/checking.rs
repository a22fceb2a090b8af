//! Runs `galilei check` on a build, and reads its outcome.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::Finding;
use galilei_report::Document;

use super::building::Build;
use super::mutation::Language;
use super::scripts;
use crate::tools::{root, xtask};

/// The flags of the default check, and of the quick one.
pub const WAYS: [&[&str]; 2] = [&[], &["--quick"]];

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Passes,
    /// A claim is refuted.
    Fails,
    /// A claim does not hold, but none is refuted.
    Open,
    /// Galilei gives up, since the solver cannot be run on its cases.
    Error,
}

pub struct Outcome {
    pub mark: Mark,
    /// A line for each claim that does not hold, or the error.
    pub reasons: Vec<String>,
    /// The claims that are refuted, in the order in which they are shown.
    pub failures: Vec<Finding>,
}

impl Outcome {
    pub fn kills(&self) -> bool {
        self.mark != Mark::Passes
    }
}

pub struct Checker<'a> {
    /// Another binary than this program's own.
    pub galilei: Option<&'a Path>,
    pub python: &'a Path,
    /// Where each kernel's snapshot is, if those are the claims.
    pub snapshots: Option<&'a Path>,
    /// Whether the source line is asked for.
    pub locates: bool,
}

impl Checker<'_> {
    pub fn adapter(&self, build: &Build) -> Vec<OsString> {
        let script = match build.kernel.language() {
            Language::Rust => return vec![build.product.clone().into(), build.kernel.name.into()],
            Language::Python if self.locates => "serve_traced.py",
            _ => "serve_mutant.py",
        };
        let script = [self.python.into(), scripts::path(script).into()];
        script.into_iter().chain(build.arguments()).collect()
    }

    pub fn run(&self, build: &Build, flags: &[&str]) -> Result<Output> {
        // A new folder each time, or one check would start from the counterexamples of another.
        let folder = tempfile::tempdir()?;
        let mut check =
            self.galilei.map_or_else(|| xtask(&["galilei"]), |path| Ok(Command::new(path)))?;
        let label = build.kernel.label();
        let declared = std::fs::read_to_string(root(&format!(
            "xtask/tasks/src/mutants/declarations/{label}.toml"
        )))?;
        // The claims come last, and would win over a snapshot.
        let kept = declared.split("[claims]").next().filter(|_| self.snapshots.is_some());
        std::fs::write(folder.path().join("declared.toml"), kept.unwrap_or(&declared))?;
        check
            .args(["check", "--jobs=1", "--counterexamples=saved", "--config=declared.toml"])
            .args(flags);
        if let Some(snapshots) = self.snapshots {
            check.arg("--snapshot").arg(snapshots.join(format!("{label}.json")));
        }
        check.arg("--").args(self.adapter(build)).envs(scripts::ENVIRONMENT).current_dir(&folder);
        check.output().with_context(|| format!("cannot start {:?}", check.get_program()))
    }

    /// Writes the kernel's snapshot, if it is to have one.
    pub fn accept(&self, released: &Build) -> Result<()> {
        if self.snapshots.is_some() {
            let output = self.run(released, &["--accept"])?;
            ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        }
        Ok(())
    }

    /// One for each of `WAYS`.
    pub fn outcomes(&self, build: &Build, seed: u64) -> Result<[Outcome; 2]> {
        let more = ["--format=json", &format!("--seed={seed}")];
        let [default, quick] =
            WAYS.map(|flags| outcome(&self.run(build, &[flags, &more].concat())?));
        Ok([default?, quick?])
    }

    /// A check that fails the released solver would seem to kill every mutant.
    pub fn must_pass(&self, released: &Build, seed: u64) -> Result<()> {
        for (flags, outcome) in WAYS.iter().zip(self.outcomes(released, seed)?) {
            ensure!(
                !outcome.kills(),
                "the unmutated {} does not pass `{} --seed {seed}`:\n{}",
                released.kernel.label(),
                [&["galilei check"], *flags].concat().join(" "),
                outcome.reasons.join("\n")
            );
        }
        Ok(())
    }
}

pub fn outcome(output: &Output) -> Result<Outcome> {
    let log = String::from_utf8_lossy(&output.stderr);
    match output.status.code() {
        Some(0 | 1) => {}
        Some(2) => {
            let error = log.lines().find(|line| line.starts_with("error")).unwrap_or(&log);
            return Ok(Outcome {
                mark: Mark::Error,
                reasons: vec![error.into()],
                failures: Vec::new(),
            });
        }
        _ => bail!("galilei ended with {}:\n{log}", output.status),
    }
    let report: Document =
        serde_json::from_slice(&output.stdout).context("galilei printed no JSON report")?;
    let (mut mark, mut reasons) = (Mark::Passes, Vec::new());
    for finding in report.results.iter().map(|entry| &entry.finding).filter(|found| !found.holds) {
        mark = if finding.is_refuted() || mark == Mark::Fails { Mark::Fails } else { Mark::Open };
        let evidence = if finding.is_refuted() {
            vec![&finding.transform, &finding.case]
        } else {
            vec![&finding.reason]
        };
        let evidence: Vec<_> = finding
            .regressions
            .iter()
            .chain(evidence.into_iter().flatten())
            .map(|text| text.replace('\n', "; "))
            .collect();
        reasons.push(format!("{} {}: {}", finding.symmetry, finding.mark(), evidence.join("; ")));
    }
    ensure!(reasons.is_empty() == output.status.success(), "galilei's exit code belies its report");
    let failures =
        report.results.into_iter().map(|entry| entry.finding).filter(Finding::is_refuted);
    Ok(Outcome { mark, reasons, failures: failures.collect() })
}
