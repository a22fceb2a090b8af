//! How long a case runs, and in how many steps.

use std::f64::consts::TAU;

use galilei_core::domain::{Domain, Span};
use galilei_core::extent::extent;
use galilei_core::vectors::Vector;
use galilei_core::{Dimension, Equation, Kind, Problem, Quantity, Role, Transform};

use super::{Case, Profile};
use crate::judge::SchemeParameters;
use crate::scheme::declared::Declared;
use crate::settings::CheckError;

/// The share of the time to the first shock that a run takes.
const STEEPENING: f64 = 0.35;
/// The share of the domain that a wave may cross.
const CROSSING: f64 = 0.15;
/// The share of its time of decay that a wave of two periods is given.
const DECAY: f64 = 0.5;
/// The share of the speeds in the data that gravity may add over a run.
const FALLING: f64 = 0.15;
/// The share of the time in which neighbouring bodies would fall together, or rebound, that a run takes.
const ENCOUNTER: f64 = 0.25;
/// Refinement in three dimensions is so dear that runs there are cut to this share.
const SHORTER_IN_SPACE: f64 = 0.5;
/// Fields grow a little during a run, and the step rule sees only their start.
const SAFETY: f64 = 1.2;
/// Enough for a multistep method to get past its start.
pub(super) const FEWEST_STEPS: usize = 5;
/// A run is cut short to stay within these steps, and within these cells times steps.
const MOST_CHOSEN_STEPS: f64 = 300.0;
const MOST_CHOSEN_WORK: f64 = 2e7;

/// The slopes of data on a mesh or particles are taken on a grid with this many cells an axis.
const SAMPLED_CELLS: usize = 16;

/// The most cells that an ordinary boost covers over a run.
pub(super) fn boost_cells(case: &Case) -> f64 {
    if case.domain.dimensions() == 1 { 3.0 } else { 1.0 }
}

/// The boost that covers this many cells of each axis that can slide, so that
/// fixed grids compare node to node.
pub(super) fn boost_covering(case: &Case, cells: Vector) -> Transform {
    Transform::boost(case.domain.per_axis(|axis, span| match span.can_slide() {
        true => cells[axis] * span.spacing() / case.duration,
        false => 0.0,
    }))
}

/// The cells of each axis that a boost covers over a run.
pub(super) fn cells_covered(case: &Case, velocity: Vector) -> Vector {
    case.domain.per_axis(|axis, span| velocity[axis] * case.duration / span.spacing())
}

/// Whether a number of cells is whole, but for rounding.
pub(super) fn is_whole(cells: f64) -> bool {
    (cells - cells.round()).abs() < 1e-6
}

/// The typical speed of a problem, whatever its bulk velocity.
pub(super) fn pace(equation: &Equation, problem: &Problem) -> f64 {
    let mut spread = 0.0_f64;
    for velocity in equation.quantities().filter(|quantity| quantity.axis().is_some()) {
        let name = &velocity.name;
        let [low, high] = match problem.fields.get(name) {
            Some(values) => extent(values.iter().copied()),
            None => extent(velocity.range.into_iter().chain([0.0, problem.parameters[name]])),
        };
        spread = spread.max((high - low) / 2.0);
    }
    spread + equation.wave_speed(problem)
}

/// Steps that are stable in each of these frames, and in the original one.
pub(crate) fn stable_steps(declared: &Declared, problem: &Problem, frames: &[Transform]) -> f64 {
    let mut steps = declared.least_steps(problem);
    for frame in frames {
        let posed = declared.pose(frame, SchemeParameters::Transformed, problem);
        steps = steps.max(declared.least_steps(&posed));
    }
    // A turn by any angle can put the whole of a speed on each axis.
    if declared.grids.turns_freely() {
        steps *= (declared.equation.dimensions as f64).sqrt();
    }
    (SAFETY * steps).ceil().max(1.0)
}

/// Sets a duration over which the data changes well but stays smooth, and steps that are stable
/// under every ordinary boost.
pub(super) fn choose(
    declared: &Declared,
    case: &mut Case,
    share: f64,
    extra_steps: usize,
) -> Result<(), CheckError> {
    let invalid = |problem: String| Err(CheckError::Invalid(problem));
    let mut problem = case.problem(declared.equation);
    if let Err(error) = problem.validate(declared.equation) {
        return invalid(format!("the initial data or a range is invalid: {error}"));
    }
    let share = if case.domain.dimensions() == 3 { SHORTER_IN_SPACE * share } else { share };
    case.duration = if declared.equation.is_steady {
        1.0
    } else {
        affordable_duration(declared, case, &problem) * share
    };
    if let Some([low, high]) = declared.limits.range_of("duration") {
        case.duration = case.duration.clamp(low, high);
    }
    problem.t1 = problem.t0 + case.duration;
    if problem.t1 <= problem.t0 {
        let duration = case.duration;
        return invalid(format!("the ranges and the step rule leave a run of duration {duration}"));
    }

    let boosts = if problem.mesh.is_some() { Vec::new() } else { fastest_ordinary_boosts(case) };
    let steps = stable_steps(declared, &problem, &boosts);
    let most = Problem::MOST_STEPS;
    if steps > most as f64 {
        return invalid(format!("the step rule asks for {steps:e} steps; the most is {most}"));
    }
    let usual = if declared.equation.is_steady {
        1
    } else {
        (steps as usize).max(FEWEST_STEPS) + extra_steps
    };
    case.steps = usual.max(declared.fewest_steps.unwrap_or(0));
    match declared.limit_exceeded_by(&problem) {
        Some(name) => {
            invalid(format!("the initial data is outside the solver's limits on `{name}`"))
        }
        None => Ok(()),
    }
}

/// One towards each corner of the domain.
fn fastest_ordinary_boosts(case: &Case) -> Vec<Transform> {
    let reach = boost_cells(case);
    let towards = |corner: usize| {
        let cells = [0, 1, 2].map(|axis| if corner >> axis & 1 == 0 { reach } else { -reach });
        boost_covering(case, cells)
    };
    (0..1 << case.domain.dimensions()).map(towards).collect()
}

/// `problem` is the case over a duration of 1.
fn affordable_duration(declared: &Declared, case: &Case, problem: &Problem) -> f64 {
    let steps = (MOST_CHOSEN_WORK / case.domain.points() as f64).clamp(4.0, MOST_CHOSEN_STEPS);
    let natural = natural_duration(declared.equation, case, problem);
    let duration = natural.min(steps / declared.least_steps(problem));
    if duration.is_finite() { duration } else { 1.0 }
}

fn natural_duration(equation: &Equation, case: &Case, problem: &Problem) -> f64 {
    let [shortest, _] = extent(case.domain.spans().iter().map(|span| span.length));
    let mut duration = CROSSING * shortest / pace(equation, problem);
    if !case.fields.values().any(Profile::has_plateaus) {
        duration = duration.min(STEEPENING / steepening_rate(equation, case, problem));
    }
    let wavenumber = 2.0 * TAU / shortest;
    for quantity in
        equation.quantities().filter(|q| equation.step_rule.limits.get(&q.name).is_some())
    {
        let values = problem.fields.get(&quantity.name).into_iter().flatten();
        let values = values.chain(problem.parameters.get(&quantity.name));
        let coefficient = values.fold(0.0, |most, value| value.abs().max(most));
        duration =
            duration.min(DECAY / (coefficient * wavenumber.powi(quantity.dimension.length.into())));
    }
    duration = duration.min(ENCOUNTER * time_of_an_encounter(equation, case, problem));
    let falling = FALLING * pace(equation, problem) / equation.acceleration(problem);
    if falling > 0.0 { duration.min(falling) } else { duration }
}

/// The shortest time that can be made of the spacing, the mass that the particles carry, and a
/// parameter that has a mass in it: √(h³/Gm) for gravity, or √(m/k) for a spring.
fn time_of_an_encounter(equation: &Equation, case: &Case, problem: &Problem) -> f64 {
    let is_the_mass = |field: &&Quantity| {
        field.role == Role::Carried && field.dimension == Dimension::new(0, 0, 1)
    };
    let Some(field) = equation.fields.iter().find(is_the_mass) else { return f64::INFINITY };
    let (masses, spacing) =
        (extent(problem.fields[&field.name].iter().copied()), case.domain.spans()[0].spacing());
    let mut shortest = f64::INFINITY;
    for parameter in &equation.parameters {
        let [length, time, mass] =
            ["length", "time", "mass"].map(|unit| parameter.dimension.power(unit));
        if mass != 0.0 && time < 0.0 {
            let size = problem.parameters[&parameter.name].abs();
            let with = |body: f64| {
                (spacing.powf(length) * body.abs().powf(mass) / size).powf(-time.recip())
            };
            shortest =
                masses.into_iter().map(with).filter(|&time| time > 0.0).fold(shortest, f64::min);
        }
    }
    shortest
}

/// The largest velocity gradient, and the largest that the pressure gradients can add to it.
fn steepening_rate(equation: &Equation, case: &Case, problem: &Problem) -> f64 {
    if !case.domain.is_a_grid() {
        let sampled = |span: &Span| Span { cells: SAMPLED_CELLS, ..*span };
        let on_a_grid = case.on(Domain::grid(case.domain.spans().iter().map(sampled).collect()));
        return steepening_rate(equation, &on_a_grid, &on_a_grid.problem(equation));
    }
    let (waves, mut rate) = (equation.wave_speed(problem), 0.0);
    for (axis, span) in case.domain.spans().iter().enumerate() {
        let (mut flow, mut pressure) = (0.0_f64, 0.0_f64);
        for (field, values) in equation.fields.iter().zip(problem.fields.values()) {
            for (&a, b) in values.iter().zip(case.domain.neighbours(
                values,
                axis,
                1,
                case.place_of(&field.name),
            )) {
                match field.kind {
                    Kind::Velocity(_) => flow = flow.max((a - b).abs()),
                    Kind::Positive => pressure = pressure.max(waves * (a - b).abs() / a.max(b)),
                    _ => {}
                }
            }
        }
        rate += (flow + pressure) / span.spacing();
    }
    rate
}
