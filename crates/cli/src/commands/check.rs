use std::ffi::OsString;

use anyhow::Result;
use galilei_checker::Scheme;
use galilei_report::Checked;

use super::openfoam;
use super::setup::{self, COUNTEREXAMPLES, Solver};
use crate::prepared::Prepared;
use crate::{arguments, output};

pub(crate) fn run(given: arguments::Check, words: &[OsString]) -> Result<bool> {
    if let Some(case) = &given.case.openfoam {
        return openfoam::run(case, &given, words);
    }
    let mut config = setup::config(&given.solver, given.problem.equation.as_deref())?;
    config.name = given.name.clone().or(config.name);
    config.counterexamples.get_or_insert(COUNTEREXAMPLES.into());
    let prepared = Prepared::new(&config, &given)?;
    let (parameters, budget) = (config.scheme_parameters()?, prepared.time_budget);
    let solver = Solver::new(&given.solver, &config, &prepared.equation, parameters, budget)?;
    let check = prepared.check(&solver as &dyn Scheme)?.name(&solver.name);
    let outcome = check.run_observed(&|progress| solver.status.observe(progress));
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.notes.splice(..0, prepared.notes);
    output::deliver_check(Checked { outcome, replay_arguments }, words, config.text, &given.output)
}
