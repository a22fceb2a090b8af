use std::ffi::OsString;

use anyhow::{Result, ensure};
use galilei_report::Checked;
use galilei_solvers::report_before_an_interrupted_exit;

use super::inputs::Inputs;
use super::openfoam;
use super::setup::{self, COUNTEREXAMPLES, Solver};
use crate::config::Door;
use crate::prepared::Prepared;
use crate::{arguments, output};

pub(crate) fn run(given: arguments::Check, words: &[OsString]) -> Result<bool> {
    if let Some(case) = &given.case.openfoam {
        return openfoam::run(case, &given, words);
    }
    let config = setup::config(&given.solver, given.problem.equation.as_deref())?;
    let mut config =
        config.with_flags(&given.flags).with_flags(&given.problem).with_grid_flags(&given.grid);
    ensure!(
        given.flags.columns.is_none() || config.initial.is_some(),
        "--columns names the columns of a table, but --initial gives none"
    );
    config.counterexamples.get_or_insert(config.source.folder.join(COUNTEREXAMPLES));
    let prepared = Prepared::new(&config, Door::Program)?;
    let (parameters, budget) = (config.scheme_parameters()?, config.time_budget);
    let inputs = Inputs::of_a_shard(&given.solver, &config)?;
    let solver = Solver::new(&given.solver, &config, &prepared.equation, parameters, budget)?;
    let check = prepared.check(&*solver.scheme).name(&solver.name);
    report_before_an_interrupted_exit();
    let status = &solver.status;
    let outcome = status.watch.over(|| check.run_observed(&|progress| status.observe(progress)));
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.notes.splice(..0, prepared.notes);
    let inputs = inputs.fingerprints(outcome.solver_calls);
    let mut report =
        output::report_of(Checked { outcome, replay_arguments }, words, config.source.text);
    report.inputs = inputs;
    Ok(output::deliver(&report, &given.output)? || config.accept)
}
