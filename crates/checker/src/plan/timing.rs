//! How long a case runs, and in how many steps.

use std::f64::consts::TAU;

use galilei_core::{Kind, Problem, Transform};

use crate::CheckError;
use crate::case::{Case, Profile};
use crate::lab::{Lab, Own};
use crate::support::{MOST_STEPS, extent};

/// The share of the time to the first shock that a run takes.
const STEEPENING: f64 = 0.35;
/// The share of the domain that a wave may cross.
const CROSSING: f64 = 0.15;
/// Fields grow a little during a run, and the step rule sees only their start.
const SAFETY: f64 = 1.2;
const MOST_CHOSEN_STEPS: f64 = 300.0;
/// Cells times steps.
const MOST_CHOSEN_WORK: f64 = 2e7;

/// The most cells that an ordinary boost covers over a run.
pub(crate) fn boost_cells(lab: &Lab) -> f64 {
    if lab.equation.dimensions == 1 { 3.0 } else { 1.0 }
}

/// The boost that covers this many cells of each axis, so that fixed grids compare node to node.
pub(crate) fn boost_covering(case: &Case, cells: [f64; 2]) -> Transform {
    Transform::Boost([0, 1].map(|axis| {
        case.axes.get(axis).map_or(0.0, |span| cells[axis] * span.spacing() / case.duration)
    }))
}

/// The cells of each axis that a boost covers over a run.
pub(crate) fn cells_covered(case: &Case, velocity: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|axis| {
        case.axes.get(axis).map_or(0.0, |span| velocity[axis] * case.duration / span.spacing())
    })
}

/// The typical speed of a problem, whatever its bulk velocity.
pub(crate) fn pace(lab: &Lab, problem: &Problem) -> f64 {
    let spreads =
        lab.equation.quantities().filter(|quantity| quantity.axis().is_some()).map(|velocity| {
            match problem.fields.get(&velocity.name) {
                Some(values) => extent(values.iter().copied()),
                None => extent(
                    velocity.range.into_iter().chain([0.0, problem.parameters[&velocity.name]]),
                ),
            }
        });
    spreads.map(|[low, high]| (high - low) / 2.0).fold(0.0, f64::max)
        + lab.equation.wave_speed(problem)
}

/// Steps that are stable in each of these frames, and at rest.
pub(crate) fn stable_steps(lab: &Lab, problem: &Problem, frames: &[Transform]) -> f64 {
    let moved =
        frames.iter().map(|frame| lab.least_steps(&lab.pose(frame, Own::Transformed, problem)));
    (SAFETY * moved.fold(lab.least_steps(problem), f64::max)).ceil().max(1.0)
}

/// Sets a duration over which the data changes well but stays smooth, and steps that are stable
/// under every ordinary boost.
pub(super) fn choose(
    lab: &Lab,
    case: &mut Case,
    share: f64,
    extra_steps: usize,
) -> Result<(), CheckError> {
    let invalid = |problem: String| Err(CheckError::Invalid(problem));
    let mut problem = lab.problem(case);
    if let Err(error) = problem.validate(lab.equation) {
        return invalid(format!("the initial data or a range is invalid: {error}"));
    }
    let has_jumps = case
        .fields
        .values()
        .any(|f| matches!(f, Profile::Formula { plateaus, .. } if !plateaus.is_empty()));
    let natural = natural_duration(lab, &problem, has_jumps);
    let affordable = (MOST_CHOSEN_WORK / case.cells() as f64).clamp(4.0, MOST_CHOSEN_STEPS)
        / lab.least_steps(&problem);
    let duration =
        Some(natural.min(affordable)).filter(|time| time.is_finite()).unwrap_or(1.0) * share;
    case.duration = lab
        .settings
        .limits
        .range_of("duration")
        .map_or(duration, |[low, high]| duration.clamp(low, high));
    problem.t1 = problem.t0 + case.duration;
    if problem.t1 <= problem.t0 {
        return invalid(format!(
            "the ranges and the step rule leave a run of duration {}",
            case.duration
        ));
    }

    let reach = boost_cells(lab);
    let corners = [[reach, reach], [reach, -reach], [-reach, reach], [-reach, -reach]];
    let boosts = corners.map(|cells| boost_covering(case, cells));
    let steps = stable_steps(
        lab,
        &problem,
        &boosts[if lab.equation.dimensions == 1 { 1..3 } else { 0..4 }],
    );
    if steps > MOST_STEPS as f64 {
        return invalid(format!(
            "the step rule asks for {steps:e} steps; the most is {MOST_STEPS}"
        ));
    }
    case.steps = (steps as usize).max(5) + extra_steps;
    match lab.settings.limits.exceeded_by(&problem) {
        Some(name) => {
            invalid(format!("the initial data is outside the solver's limits on `{name}`"))
        }
        None => Ok(()),
    }
}

fn natural_duration(lab: &Lab, problem: &Problem, has_jumps: bool) -> f64 {
    let shortest = problem.axes.iter().map(|axis| axis.length).fold(f64::INFINITY, f64::min);
    let decay = lab
        .equation
        .parameters
        .iter()
        .filter(|p| lab.equation.step_rule.limits.get(&p.name).is_some());
    let decay = decay.map(|p| {
        0.5 / (problem.parameters[&p.name].abs()
            * (2.0 * TAU / shortest).powi(p.dimension.length.into()))
    });
    let smooth = if has_jumps { f64::INFINITY } else { STEEPENING / steepening_rate(lab, problem) };
    decay.fold(smooth.min(CROSSING * shortest / pace(lab, problem)), f64::min)
}

/// The largest velocity gradient, and the largest that the pressure gradients can add to it.
fn steepening_rate(lab: &Lab, problem: &Problem) -> f64 {
    let (waves, mut stride, mut rate) = (lab.equation.wave_speed(problem), problem.cells(), 0.0);
    for axis in &problem.axes {
        stride /= axis.cells();
        let (mut flow, mut pressure) = (0.0_f64, 0.0_f64);
        for (field, values) in lab.equation.fields.iter().zip(problem.fields.values()) {
            let runs = values.chunks_exact(axis.cells() * stride);
            for (a, b) in runs.flat_map(|run| run.iter().zip(run[stride..].iter().chain(run))) {
                match field.kind {
                    Kind::Velocity(_) => flow = flow.max((a - b).abs()),
                    Kind::Positive => pressure = pressure.max(waves * (a - b).abs() / a.max(*b)),
                    _ => {}
                }
            }
        }
        rate += (flow + pressure) / axis.spacing();
    }
    rate
}
