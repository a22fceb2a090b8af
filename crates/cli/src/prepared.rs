//! From flags and galilei.toml to a check that lacks only its solver.

use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use galilei_checker::{BoundaryKind, Check, Equation, Initial, Limits, Scheme, Symmetry};
use galilei_core::Grids;

use crate::arguments::{self, EquationArguments, SolverArguments, seconds};
use crate::config::Config;
use crate::table;

pub(crate) struct Prepared<'a> {
    config: &'a Config,
    given: &'a arguments::Check,
    pub(crate) equation: Equation,
    pub(crate) time_budget: Option<Duration>,
    /// How the user's data was read.
    pub(crate) notes: Vec<String>,
    grids: Grids,
    limits: Limits,
    initial: Option<Initial>,
}

impl<'a> Prepared<'a> {
    pub(crate) fn new(config: &'a Config, given: &'a arguments::Check) -> Result<Self> {
        let (equation, grids) = equation_and_grids(config, &given.problem, &given.solver)?;
        let mut limits = config.limits(given.problem.sizes.clone())?;
        if given.own_steps || config.own_steps {
            limits = limits.own_steps();
        }
        let (mut initial, mut notes) = (None, Vec::new());
        if !grids.layout.is_a_grid() && (given.initial.is_some() || config.initial.is_some()) {
            bail!("`initial` is for grids, and not for a mesh or particles");
        }
        let columns = given.columns.clone().or(config.columns.clone().map(|names| names.0));
        let named_in_the_file = config.initial.as_ref().map(|path| config.folder.join(path));
        if let Some(path) = given.initial.clone().or(named_in_the_file) {
            let fields: Vec<&str> =
                equation.fields.iter().map(|field| field.name.as_str()).collect();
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

        let time_budget = time_budget(config, given)?;
        Ok(Self { config, given, equation, time_budget, notes, grids, limits, initial })
    }

    pub(crate) fn check<S: Scheme>(&self, scheme: S) -> Result<Check<S>> {
        let mut check = Check::new(self.equation.clone(), scheme)
            .limits(self.limits.clone())
            .grids(self.grids.clone());
        if let Some(initial) = &self.initial {
            check = check.initial(initial.clone());
        }
        if let Some(budget) = self.time_budget {
            check = check.time_budget(budget);
        }
        for (option, values) in self.config.variants(&self.given.solver)?.0 {
            check = check.variant(&option, values);
        }
        if self.config.locate || self.given.locate {
            check = check.locate();
        }
        Ok(with_flags(with_file(check, self.config)?, self.given))
    }
}

pub(crate) fn time_budget(config: &Config, given: &arguments::Check) -> Result<Option<Duration>> {
    let in_the_file = config.time_budget.map(|budget| seconds(&budget.to_string())).transpose();
    Ok(given.time_budget.or(in_the_file.map_err(|why| anyhow!("`time-budget`: {why}"))?))
}

/// The equation and the solver's domains, unless they contradict each other or `comoving`.
pub(crate) fn equation_and_grids(
    config: &Config,
    flags: &EquationArguments,
    solver: &SolverArguments,
) -> Result<(Equation, Grids)> {
    let grids = config.grids(&flags.grid)?;
    let dimensions = flags.dimensions.or(config.dimensions).or(grids.mesh_dimensions());
    let equation = config.equation(flags.equation.as_deref(), dimensions)?;
    equation.validate(&config.scheme_parameters()?)?;
    grids.validate(&equation).map_err(|why| anyhow!(why))?;
    if (solver.comoving || config.comoving)
        && !(grids.layout.is_a_grid()
            && (0..equation.dimensions).any(|axis| grids.can_slide_along(axis)))
    {
        bail!(
            "`comoving` follows the flow along periodic axes with equal cells, and there is none"
        );
    }
    Ok((equation, grids))
}

fn with_file<S: Scheme>(mut check: Check<S>, config: &Config) -> Result<Check<S>> {
    if let Some(folder) = &config.counterexamples {
        check = check.counterexamples(config.folder.join(folder));
    }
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

    if let Some([index, count]) = given.shard {
        check = check.shard(index, count);
    }
    if let Some(folder) = &given.counterexamples {
        check = check.counterexamples(folder);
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
