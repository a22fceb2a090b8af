use std::ffi::OsString;

use anyhow::Result;
use galilei_checker::{Check, Scheme, Symmetry};
use galilei_report::Checked;

use super::setup::{self, Solver};
use crate::{arguments, output, table};

pub(crate) fn run(given: arguments::Check, words: &[OsString]) -> Result<bool> {
    let config = setup::config(&given.solver, given.problem.equation.as_deref())?;
    let equation = config.equation(given.problem.equation.as_deref(), given.problem.dimensions)?;
    let limits = config.limits(given.problem.sizes)?;
    let fields: Vec<&str> = equation.fields.iter().map(|field| field.name.as_str()).collect();
    let initial = given.initial.or(config.initial.as_ref().map(|path| config.folder.join(path)));
    let (initial, notes) = initial.map(|path| table::load(&path, &fields)).transpose()?.unzip();
    let only = config
        .only
        .as_ref()
        .map(|names| names.iter().map(|name| name.parse()).collect::<Result<Vec<Symmetry>, _>>())
        .transpose()?;
    let seed = given.seed.or(config.seed).unwrap_or(0);

    let solver = Solver::new(
        &given.solver,
        &config,
        &equation,
        config.own_parameters()?,
        given.time_budget,
    )?;
    let mut check = Check::new(equation, &solver as &dyn Scheme)
        .name(given.name.as_ref().unwrap_or(&solver.name))
        .seed(seed)
        .precision(given.precision.or(config.precision).unwrap_or_default())
        .data(
            given
                .problem
                .data
                .or(config.data.as_deref().map(str::parse).transpose()?)
                .unwrap_or_default(),
        )
        .limits(if given.own_steps || config.own_steps { limits.own_steps() } else { limits })
        .jobs(given.jobs.or(config.jobs.map(Into::into)).unwrap_or(1).into())
        .counterexamples(
            given.counterexamples.unwrap_or(config.folder.join("galilei-counterexamples")),
        );
    for (symmetry, &claim) in config.claims.iter() {
        check = check.expect(symmetry.parse()?, claim);
    }
    check = check.expect_all(given.expect);
    check = given.only.or(only).into_iter().fold(check, Check::only);
    check = given.tolerance.or(config.tolerance).into_iter().fold(check, Check::tolerance);
    check = given.time_budget.into_iter().fold(check, Check::time_budget);
    check = given.shard.into_iter().fold(check, |check, [index, count]| check.shard(index, count));
    check = initial.into_iter().fold(check, Check::initial);

    let outcome = check.run();
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.notes.splice(..0, notes.into_iter().flatten());
    output::deliver_check(Checked { outcome, replay_arguments }, words, config.text, &given.output)
}
