use anyhow::{Context, Result, bail, ensure};
use galilei_checker::{BoundaryKind, Data, Limits, Named, Problem};
use galilei_report::Table;
use galilei_schemes::exact::{self, Reference};
use serde::Serialize;

use super::setup::{self, Solver};
use crate::prepared::equation_and_grids;
use crate::{arguments, terminal};

/// Orders from finite grids fall a little short.
const ALLOWANCE: f64 = 0.2;
/// An error this small is round-off, and has no order.
const ROUND_OFF: f64 = 1e-12;

const BETWEEN_BOUNDARIES: &str = "the one exact solution between boundaries is for `navier-stokes`, \
    with `no-slip` walls on y alone";

const WITHOUT_A_GRID: &str = "exact solutions on random meshes are known for `heat` and 2-D \
    `shallow-water` between `slip` walls, and for `advection` between `open` ends; with particles, for \
    the equations that have one on a periodic grid";

#[derive(Serialize)]
struct Row {
    n: usize,
    steps: usize,
    max_error: f64,
    mean_error: f64,
    max_order: Option<f64>,
    mean_order: Option<f64>,
}

pub(crate) fn run(given: arguments::Converge) -> Result<bool> {
    let config = setup::config(&given.solver, given.problem.equation.as_deref())?;
    let config = config.with_flags(&given.problem).with_grid_flags(&given.grid);
    let (equation, grids) = equation_and_grids(&config)?;
    let scheme_parameters = config.scheme_parameters()?;
    let is_periodic = |axis: usize| grids.kinds_on(axis).contains(&BoundaryKind::Periodic);
    let reference = match given.problem.data.unwrap_or_default() {
        _ if !grids.layout.is_a_grid() => exact::scattered(&equation, &grids).context(WITHOUT_A_GRID)?,
        Data::Shocks => exact::shocks(&equation).context(
            "exact solutions with shocks are known for `euler` and `shallow-water` in one dimension",
        )?,
        _ if (0..equation.dimensions).all(is_periodic) => exact::smooth(&equation)
            .with_context(|| format!("no exact solution is known for `{}`", equation.name))?,
        _ => exact::channel_wave(&equation).context(BETWEEN_BOUNDARIES)?,
    };
    let reference = reference.on_grids(&grids);
    let known = if grids.layout.is_a_grid() { BETWEEN_BOUNDARIES } else { WITHOUT_A_GRID };
    grids.require(&equation, &reference.problem(8)).context(known)?;
    let limits = config.limits()?;
    let (usual, most): (&[usize], usize) = match equation.dimensions {
        1 => (&[16, 32, 64, 128, 256], 1 << 16),
        2 => (&[16, 32, 64, 128], 1 << 11),
        _ => (&[8, 16, 32], 1 << 7),
    };
    let mut sizes = usual.to_vec();
    if !usual.iter().all(|&cells| limits.allows_size(cells)) {
        sizes = (4..=most).filter(|&cells| limits.allows_size(cells)).collect();
    }
    ensure!(sizes.len() >= 2, "an order needs two sizes or more, from 4 to {most} cells");
    ensure!(given.order.is_none_or(f64::is_finite), "--order must be a finite number");

    let tolerance = given.solver_tolerance.or(config.solver_tolerance);
    ensure!(
        tolerance.is_none_or(|tolerance| tolerance > 0.0 && tolerance < 1.0),
        "the solver's tolerance must be above 0 and below 1"
    );
    let usual = config.variants()?.filled_in(&Named::default());
    let configuration = config.matrix()?.filled_in(&Named::default());
    if !configuration.is_empty() {
        terminal::tell(&format!(
            "note: of the matrix, only {} is measured",
            configuration.in_words()
        ));
    }
    let solver = Solver::new(&given.solver, &config, &equation, scheme_parameters, None)?;
    solver.scheme.prepare(&configuration)?;
    let rows = measure(&solver, &reference, &sizes, &limits, &|problem| {
        (problem.tolerance, problem.variant) = (tolerance, usual.clone());
        problem.configuration = configuration.clone();
    });
    solver.finish();
    let rows = rows?;
    let order = rows.iter().rev().find_map(|row| row.mean_order);
    let holds = match (given.order, order) {
        (None, _) => true,
        (Some(claimed), Some(order)) => order >= claimed - ALLOWANCE,
        // With no error above round-off there is no order, and none is needed.
        (Some(_), None) => rows.last().is_some_and(|finest| finest.mean_error < ROUND_OFF),
    };
    if given.format == "json" {
        let document = serde_json::json!({"format": 1, "equation": equation.name, "solution": reference.name(), "order": order, "holds": holds, "rows": rows});
        terminal::print(&format!("{document:#}\n"))?;
    } else {
        let mut table = Table::new(["N", "steps", "max error", "order", "mean error", "order"]);
        for row in &rows {
            let [max_order, mean_order] = [row.max_order, row.mean_order]
                .map(|order| order.map_or("-".into(), |order| format!("{order:.2}")));
            table.row([
                row.n.to_string(),
                row.steps.to_string(),
                format!("{:.2e}", row.max_error),
                max_order,
                format!("{:.2e}", row.mean_error),
                mean_order,
            ]);
        }
        let verdict = given.order.map(|order| {
            format!("\nOrder {order} is {}reached.\n", if holds { "" } else { "not " })
        });
        terminal::print(&format!(
            "{}: {}\n\n{}{}",
            equation.name,
            reference.name(),
            table.text(),
            verdict.unwrap_or_default()
        ))?;
    }
    Ok(holds)
}

fn measure(
    solver: &Solver,
    reference: &Reference,
    sizes: &[usize],
    limits: &Limits,
    complete: &dyn Fn(&mut Problem),
) -> Result<Vec<Row>> {
    let mut rows: Vec<Row> = Vec::new();
    for &n in sizes {
        let mut problem = reference.problem(n);
        for parameter in solver.scheme.parameters() {
            let [low, high] = parameter.range;
            problem.parameters.set(&parameter.name, (low + high) / 2.0);
        }
        ensure!(
            problem.steps <= Problem::MOST_STEPS,
            "{n} cells would need {} steps, which is past the limit",
            problem.steps
        );
        complete(&mut problem);
        if let Some(name) =
            limits.exceeded_by(solver.scheme.passed_on(&problem).as_ref().unwrap_or(&problem))
        {
            bail!(
                "the exact solution, {}, is outside the solver's limits on `{name}`",
                reference.name()
            );
        }
        let request = format!("solving with N = {n}, in {} steps", problem.steps);
        let solved =
            solver.status.watch.during(request, || reference.error(&*solver.scheme, &problem));
        let errors = solved.result.with_context(|| format!("on {n} cells"))?;
        let order = |error: fn(&Row) -> f64, now: f64| {
            let before = rows.last().filter(|before| now.min(error(before)) > ROUND_OFF)?;
            Some((error(before) / now).ln() / (n as f64 / before.n as f64).ln())
        };
        let (max_order, mean_order) =
            (order(|row| row.max_error, errors.max), order(|row| row.mean_error, errors.mean));
        rows.push(Row {
            n,
            steps: problem.steps,
            max_error: errors.max,
            mean_error: errors.mean,
            max_order,
            mean_order,
        });
    }
    Ok(rows)
}
