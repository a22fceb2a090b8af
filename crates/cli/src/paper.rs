//! The runs behind the figures and tables of Bihlo and Nave, and behind the cost of a violation.

use std::f64::consts::TAU;

use anyhow::{Context, Result};
use galilei_core::extent::extent;
use galilei_core::{Scheme, State, Transform};
use galilei_report::plot::{Mark, Plot, Scale, Series};
use galilei_report::{Accuracy, Cost, Figure, Paper};
use galilei_schemes::{BuiltIn, exact};
use rayon::prelude::*;

pub(crate) const SCHEMES: [&str; 9] = [
    "ftcs",
    "convecting",
    "lagrangian",
    "adaptive",
    "projection",
    "projection-fixed",
    "projection-linear",
    "projection-spline",
    "spectral",
];
/// The schemes in the paper's figures; all but the first are invariant.
const DRAWN: [&str; 4] = ["ftcs", "lagrangian", "adaptive", "projection"];
const COSTED: [&str; 6] =
    ["ftcs", "lagrangian", "adaptive", "projection", "convecting", "spectral"];
const NODES: usize = 64;
const SIZES: [usize; 8] = [4, 8, 16, 32, 64, 128, 256, 512];
const VELOCITIES: [f64; 6] = [0.0, 0.5, 1.0, 2.0, 4.0, 8.0];

/// The paper's case, run at a bulk velocity and transformed back.
fn run(scheme: &BuiltIn, nodes: usize, velocity: f64) -> Result<State> {
    let (boost, equation) = (Transform::Boost([velocity, 0.0]), scheme.equation());
    let mut problem = boost.problem(equation, &[], &exact::paper_problem(nodes));
    if velocity != 0.0 {
        problem.steps = problem.steps.max(equation.least_steps(&[], &problem).ceil() as usize);
    }
    let state = scheme.solve(&problem).and_then(|solution| State::reached(&problem, solution));
    Ok(boost
        .inverse()
        .state(equation, state.with_context(|| format!("{} on {nodes} nodes", scheme.name()))?))
}

fn error(scheme: &BuiltIn, nodes: usize, velocity: f64) -> Result<f64> {
    Ok(exact::paper_case().error_of(&run(scheme, nodes, velocity)?).max)
}

fn cost(scheme: &BuiltIn, velocity: f64) -> Result<Cost> {
    let mut sizes =
        (12..=44).map(|quarters| 2.0_f64.powf(f64::from(quarters) / 4.0).round() as usize);
    let nodes = sizes
        .find(|&nodes| error(scheme, nodes, velocity).is_ok_and(|error| error <= Cost::TARGET));
    Ok(Cost {
        scheme: scheme.name().into(),
        velocity,
        max_error: error(scheme, NODES, velocity)?,
        nodes,
    })
}

/// Nothing, if none of the schemes is the paper's.
pub(crate) fn reproduce(schemes: &[BuiltIn]) -> Result<Option<Paper>> {
    let among = |names: &[&str]| -> Vec<&BuiltIn> {
        names.iter().filter_map(|&name| schemes.iter().find(|s| s.name() == name)).collect()
    };
    if among(&SCHEMES).is_empty() {
        return Ok(None);
    }
    let accuracy = among(&SCHEMES).into_par_iter().flat_map(|scheme| {
        SIZES.into_par_iter().map(move |n| {
            Ok(Accuracy { scheme: scheme.name().into(), n, max_error: error(scheme, n, 0.0)? })
        })
    });
    let accuracy: Vec<Accuracy> = accuracy.collect::<Result<_>>()?;
    let cost = among(&COSTED)
        .into_par_iter()
        .flat_map(|scheme| VELOCITIES.into_par_iter().map(move |velocity| cost(scheme, velocity)));
    let cost: Vec<Cost> = cost.collect::<Result<_>>()?;
    let gap_ratios = among(&SCHEMES).into_iter().map(|scheme| {
        let [narrowest, widest] = extent(gaps(&run(scheme, NODES, 0.0)?));
        Ok((scheme.name().into(), widest / narrowest))
    });
    let (figures, cost_figures) = (figures(&among(&DRAWN), &accuracy)?, cost_figures(&cost));
    Ok(Some(Paper {
        accuracy,
        cost,
        figures,
        cost_figures,
        gap_ratios: gap_ratios.collect::<Result<_>>()?,
    }))
}

fn gaps(state: &State) -> Vec<f64> {
    let axis = &state.axes[0];
    (0..axis.cells() as isize).map(|i| axis.node(i) - axis.node(i - 1)).collect()
}

/// Values at a state's nodes, folded into one period.
fn along(state: &State, label: &str, mark: Mark, values: &[f64]) -> Series {
    let mut points: Vec<[f64; 2]> = state.axes[0]
        .nodes
        .iter()
        .zip(values)
        .map(|(x, &value)| [x.rem_euclid(TAU), value])
        .collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Series::new(label, mark, points)
}

fn figure(
    name: &str,
    title: &str,
    [x, y]: [Scale; 2],
    series: Vec<Series>,
    caption: &'static str,
) -> Option<Figure> {
    (!series.is_empty()).then(|| Figure {
        plot: Plot { name: name.into(), title: title.into(), x, y, series },
        caption,
    })
}

fn figures(drawn: &[&BuiltIn], accuracy: &[Accuracy]) -> Result<Vec<Figure>> {
    let [mut fixed, mut fixed_errors, mut invariant, mut spacing, mut errors, mut convergence] =
        std::array::from_fn(|_| Vec::new());
    let error = |state: &State| -> Vec<f64> {
        let exact = exact::paper_case().fields(state.time, &state.axes);
        state.fields["u"].iter().zip(&exact["u"]).map(|(u, exact)| u - exact).collect()
    };
    for scheme in drawn {
        let (name, rest, boosted) =
            (scheme.name(), run(scheme, NODES, 0.0)?, run(scheme, NODES, 1.0)?);
        for (state, speed, mark) in [(&rest, 0, Mark::Line), (&boosted, 1, Mark::SomePoints)] {
            let (label, is_fixed) = (format!("{name}, ε = {speed}"), name == DRAWN[0]);
            (if is_fixed { &mut fixed } else { &mut invariant }).push(along(
                state,
                &label,
                mark,
                &state.fields["u"],
            ));
            fixed_errors.extend(is_fixed.then(|| along(state, &label, Mark::Line, &error(state))));
        }
        spacing.push(along(&rest, name, Mark::Line, &gaps(&rest)));
        errors.push(along(&rest, name, Mark::Line, &error(&rest)));
        let rows = accuracy.iter().filter(|row| row.scheme == name);
        convergence.push(Series::new(
            name,
            Mark::Both,
            rows.map(|row| [row.n as f64, row.max_error]),
        ));
    }
    if !drawn.is_empty() {
        convergence.push(Series::new(
            "slope of order 2",
            Mark::Line,
            [16.0, 512.0].map(|n: f64| [n, 40.0 / (n * n)]),
        ));
    }
    let against_x = |label| [Scale::linear("x"), Scale::linear(label)];
    let figures = [
        figure(
            "figure-1",
            "Figure 1: FTCS in two frames",
            against_x("u"),
            fixed,
            "At rest, and boosted by ε = 1 and transformed back.",
        ),
        figure(
            "figure-1-error",
            "The errors in Figure 1",
            against_x("u − exact"),
            fixed_errors,
            "The two runs look alike, but their errors differ: the fixed grid singles out one frame.",
        ),
        figure(
            "figure-2",
            "Figure 2: the invariant schemes",
            against_x("u"),
            invariant,
            "Each scheme in the original frame (lines) and boosted (marks, at every sixth node). The curves lie on one another.",
        ),
        figure(
            "figure-3",
            "Figure 3: grid spacing",
            against_x("gap between nodes"),
            spacing,
            "The moving meshes crowd at the front. The grids of ftcs and projection stay uniform, and coincide.",
        ),
        figure(
            "figure-4",
            "Figure 4: pointwise error",
            against_x("u − exact"),
            errors,
            "The difference from the exact solution, in the original frame.",
        ),
        figure(
            "figure-5",
            "Figure 5: convergence",
            [Scale::doubling("nodes, N"), Scale::log("largest error")],
            convergence,
            "The largest error, with Δt ∝ h².",
        ),
    ];
    Ok(figures.into_iter().flatten().collect())
}

fn cost_figures(cost: &[Cost]) -> Vec<Figure> {
    let series = |value: fn(&Cost) -> f64| {
        let schemes = cost.chunk_by(|a, b| a.scheme == b.scheme);
        schemes
            .map(|rows| {
                Series::new(
                    &rows[0].scheme,
                    Mark::Both,
                    rows.iter().map(|row| [row.velocity, value(row)]),
                )
            })
            .collect()
    };
    let against_speed = |label| [Scale::linear("bulk velocity, U"), Scale::log(label)];
    let nodes = series(|row| row.nodes.map_or(f64::NAN, |nodes| nodes as f64));
    let figures = [
        figure(
            "cost-error",
            "Error against bulk velocity",
            against_speed("largest error"),
            series(|row| row.max_error),
            "On 64 nodes. An invariant scheme feels the bulk velocity only through its shorter steps.",
        ),
        figure(
            "cost-nodes",
            "Nodes for an error of 0.001",
            against_speed("nodes"),
            nodes,
            "The work grows as the cube of the nodes, since Δt ∝ h².",
        ),
    ];
    figures.into_iter().flatten().collect()
}
