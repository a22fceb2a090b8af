use std::ffi::OsString;

use anyhow::{Result, bail};
use galilei_checker::{BoundaryKind, Check, Scheme, Symmetry};
use galilei_report::Checked;

use super::setup::{self, Solver};
use crate::config::Config;
use crate::{arguments, output, table};

const COUNTEREXAMPLES: &str = "galilei-counterexamples";

pub(crate) fn run(given: arguments::Check, words: &[OsString]) -> Result<bool> {
    let config = setup::config(&given.solver, given.problem.equation.as_deref())?;
    let equation = config.equation(given.problem.equation.as_deref(), given.problem.dimensions)?;
    let grids = setup::grids(&config, &given.problem.grid, &given.solver, &equation)?;
    let mut limits = config.limits(given.problem.sizes.clone())?;
    if given.own_steps || config.own_steps {
        limits = limits.own_steps();
    }
    let (mut initial, mut notes) = (None, Vec::new());
    let columns = given.columns.clone().or(config.columns.clone().map(|names| names.0));
    let named_in_the_file = config.initial.as_ref().map(|path| config.folder.join(path));
    if let Some(path) = given.initial.clone().or(named_in_the_file) {
        let fields: Vec<&str> = equation.fields.iter().map(|field| field.name.as_str()).collect();
        let is_periodic = |axis: usize| grids.kinds_on(axis) == [BoundaryKind::Periodic];
        let wanted = table::Wanted {
            fields,
            periodic: (0..equation.dimensions).map(is_periodic).collect(),
            columns,
        };
        let (data, how_it_was_read) = table::load(&path, &wanted)?;
        (initial, notes) = (Some(data), how_it_was_read);
    } else if given.columns.is_some() {
        bail!("--columns names the columns of a table, but --initial gives none");
    }

    let parameters = config.scheme_parameters()?;
    let solver = Solver::new(&given.solver, &config, &equation, parameters, given.time_budget)?;
    let mut check =
        Check::new(equation, &solver as &dyn Scheme).name(&solver.name).limits(limits).grids(grids);
    if let Some(initial) = initial {
        check = check.initial(initial);
    }
    let outcome = with_flags(with_file(check, &config)?, &given)
        .run_observed(&|progress| solver.status.observe(progress));
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.notes.splice(..0, notes);
    output::deliver_check(Checked { outcome, replay_arguments }, words, config.text, &given.output)
}

fn with_file<S: Scheme>(mut check: Check<S>, config: &Config) -> Result<Check<S>> {
    check = check.counterexamples(config.folder.join(COUNTEREXAMPLES));
    for (symmetry, &claim) in config.claims.iter() {
        check = check.expect(symmetry.parse()?, claim);
    }
    if let Some(names) = &config.only {
        let symmetries: Result<Vec<Symmetry>, _> = names.iter().map(|name| name.parse()).collect();
        check = check.only(symmetries?);
    }
    if let Some(seed) = config.seed {
        check = check.seed(seed);
    }
    if let Some(precision) = config.precision {
        check = check.precision(precision);
    }
    if let Some(data) = &config.data {
        check = check.data(data.parse()?);
    }
    if let Some(jobs) = config.jobs {
        check = check.jobs(jobs.get().into());
    }
    if let Some(tolerance) = config.tolerance {
        check = check.tolerance(tolerance);
    }
    if let Some(tolerance) = config.solver_tolerance {
        check = check.solver_tolerance(tolerance);
    }
    if let Some(range) = config.unit_range {
        check = check.unit_range(range);
    }
    for field in &config.offset.0 {
        check = check.offset(field);
    }
    Ok(if config.quick { check.quick() } else { check })
}

/// Flags come after the file, and so override it.
fn with_flags<S: Scheme>(mut check: Check<S>, given: &arguments::Check) -> Check<S> {
    check = check.expect_all(given.expect.iter().copied());
    if let Some(only) = &given.only {
        check = check.only(only.iter().copied());
    }
    if let Some(seed) = given.seed {
        check = check.seed(seed);
    }
    if let Some(precision) = given.precision {
        check = check.precision(precision);
    }
    if let Some(data) = given.problem.data {
        check = check.data(data);
    }
    if let Some(jobs) = given.jobs {
        check = check.jobs(jobs.into());
    }
    if let Some(tolerance) = given.tolerance {
        check = check.tolerance(tolerance);
    }
    if let Some(budget) = given.time_budget {
        check = check.time_budget(budget);
    }
    if let Some([index, count]) = given.shard {
        check = check.shard(index, count);
    }
    if let Some(folder) = &given.counterexamples {
        check = check.counterexamples(folder);
    }
    if let Some(name) = &given.name {
        check = check.name(name);
    }
    if let Some(tolerance) = given.solver_tolerance {
        check = check.solver_tolerance(tolerance);
    }
    if let Some(range) = given.unit_range {
        check = check.unit_range(range);
    }
    for field in &given.offset {
        check = check.offset(field);
    }
    if given.quick { check.quick() } else { check }
}
