use std::ffi::OsString;

use anyhow::Result;
use galilei_checker::{Check, Counterexample, Transform};
use galilei_report::Checked;
use galilei_solvers::report_before_an_interrupted_exit;

use super::placeholders;
use super::setup::{self, Solver};
use crate::{arguments, output};

pub(crate) fn run(given: arguments::Replay, words: &[OsString]) -> Result<bool> {
    let saved = Counterexample::load(&given.file)?;
    let config = setup::config(&given.solver, Some(&saved.equation().name))?
        .narrowed_to(saved.configuration())?;
    // A saved variant needs no declaration.
    if let Transform::Variant { option, .. } = saved.transform() {
        placeholders::require_no_slip(&given.solver, &config, &[option], &[])?;
    }
    let solver = Solver::new(
        &given.solver,
        &config,
        saved.equation(),
        saved.scheme_parameters().to_vec(),
        None,
    )?;
    let mut check = Check::new(saved.equation().clone(), &*solver.scheme).name(&solver.name);
    for (option, values) in config.variants()?.0 {
        check = check.variant(&option, values);
    }
    for (option, values) in config.matrix()?.options {
        check = check.matrix(&option, values);
    }
    if given.locate || config.locate {
        check = check.locate();
    }
    report_before_an_interrupted_exit();
    let outcome = solver.status.watch.over(|| check.expect_all(given.expect).replay(&saved));
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.findings.iter_mut().for_each(|finding| finding.saved = Some(given.file.clone()));
    let checked = Checked { outcome, replay_arguments };
    output::deliver(&output::report_of(checked, words, config.source.text), &given.output)
}
