//! A case's run at rest, and its round-off. All symmetries share it.

use std::f64::consts::TAU;

use galilei_core::{Axis, Named, Problem, State, Transform};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::Case;
use crate::lab::{Lab, Stop};
use crate::support::extent;

/// Errors in the clock and the coordinates are bounded outright, not estimated, so they need only a
/// sixteenth of the margin that the rest of the floor gets.
const BOUND_SHARE: f64 = 1.0 / 16.0;

pub(crate) struct Baseline {
    pub(crate) case: Case,
    pub(crate) problem: Problem,
    pub(crate) rest: State,
    /// Whether the nodes really moved: a solver may hand back the same grid, rounded otherwise.
    pub(crate) mesh_moves: bool,
    /// The variation of each field, by which its defect is divided.
    pub(crate) scales: Vec<f64>,
    /// The largest ratio of a field's magnitude to its scale.
    condition: f64,
    /// How far the run moved the fields.
    pub(crate) change: f64,
    /// How far the result moves when the input's last bits do, in units of the estimate.
    pub(crate) amplification: f64,
}

impl Baseline {
    /// Runs the case, and takes its amplification to be that of a similar one.
    pub(crate) fn unprobed(
        lab: &Lab,
        case: Case,
        problem: Problem,
        amplification: f64,
    ) -> Result<Self, Stop> {
        let rest = lab.run(&problem)?;
        let extents: Vec<[f64; 2]> = (problem.fields.values().zip(rest.fields.values()))
            .map(|(before, after)| extent(before.iter().chain(after).copied()))
            .collect();
        let magnitude = |[low, high]: [f64; 2]| high.max(-low);
        let fields = || lab.equation.fields.iter().zip(&extents);
        let speeds = fields()
            .filter(|(field, _)| field.axis().is_some())
            .map(|(_, &range)| magnitude(range));
        let speed = speeds.fold(lab.equation.wave_speed(&problem), f64::max);

        let (mut scales, mut condition) = (Vec::new(), 1.0_f64);
        for (field, &[low, high]) in fields() {
            let size = if field.axis().is_some() { speed } else { magnitude([low, high]) };
            // A field that is constant but for round-off is judged against its size.
            let varies = high - low > 1e3 * lab.arithmetic.epsilon * size;
            let scale = if varies {
                high - low
            } else if size > 0.0 {
                size
            } else {
                1.0
            };
            condition = condition.max(size / scale);
            scales.push(scale);
        }
        let change = distance(&problem.fields, &rest.fields, &scales);
        let mesh_moves = rest.mesh_moved
            && rest.axes.iter().zip(&problem.axes).any(|(after, before)| {
                let rounding =
                    16.0 * lab.arithmetic.epsilon * (before.origin.abs() + before.length);
                largest_difference(&after.nodes, &before.nodes) > rounding
            });
        Ok(Self { case, problem, rest, mesh_moves, scales, condition, change, amplification })
    }

    pub(crate) fn probed(lab: &Lab, case: Case) -> Result<Self, Stop> {
        let problem = lab.problem(&case);
        let mut base = Self::unprobed(lab, case, problem, 0.0)?;
        let again = lab.run(&disturbed(lab, &base.problem, lab.arithmetic.epsilon, 0))?;
        base.amplification =
            base.distance(&base.rest, &again) / base.estimate(lab, &base.problem, 0.0);
        Ok(base)
    }

    /// The largest difference between two states, node for node, relative to each field's scale.
    pub(crate) fn distance(&self, first: &State, second: &State) -> f64 {
        distance(&first.fields, &second.fields, &self.scales)
    }

    /// The round-off of the values alone, without that of the clock and the coordinates.
    pub(crate) fn rounding(&self, lab: &Lab) -> f64 {
        lab.arithmetic.epsilon * self.condition * (self.problem.steps as f64).sqrt()
    }

    /// The round-off that plain arithmetic leaves in a frame that was boosted by `speed`.
    pub(crate) fn estimate(&self, lab: &Lab, posed: &Problem, speed: f64) -> f64 {
        let velocities = lab
            .equation
            .fields
            .iter()
            .zip(&self.scales)
            .filter(|(field, _)| field.axis().is_some());
        let condition =
            self.condition + velocities.map(|(_, scale)| speed / scale).fold(0.0, f64::max);
        let walk = (posed.steps as f64).sqrt();
        let clock = posed.t0.abs().max(posed.t1.abs()) / posed.dt();
        let reach =
            posed.axes.iter().map(|axis| (axis.origin.abs() + axis.length) / axis.spacing());
        // A semi-Lagrangian step rounds x − uΔt in the same way every time, so that adds up.
        let distance =
            posed.axes.iter().map(|axis| axis.origin.abs() / axis.length).fold(0.0, f64::max);
        let coordinates = reach.fold(0.0, f64::max) * if self.mesh_moves { walk } else { 1.0 }
            + TAU * distance * posed.steps as f64;
        // On a grid at rest, an error in h or Δt spoils only what the run changes.
        let exposure = if self.mesh_moves { 1.0 } else { (100.0 * self.change).min(1.0) };
        lab.arithmetic.epsilon * (walk * condition + BOUND_SHARE * exposure * (clock + coordinates))
    }
}

fn distance(first: &Named<Vec<f64>>, second: &Named<Vec<f64>>, scales: &[f64]) -> f64 {
    let fields = first.values().zip(second.values()).zip(scales);
    fields.map(|((a, b), scale)| largest_difference(a, b) / scale).fold(0.0, f64::max)
}

pub(crate) fn largest_difference(first: &[f64], second: &[f64]) -> f64 {
    first
        .iter()
        .zip(second)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, |most, d| if d > most { d } else { most })
}

/// How much a transformation adds to the magnitude of velocities.
pub(crate) fn boost_speed(transform: &Transform) -> f64 {
    match transform {
        Transform::Boost([x, y]) => x.abs().max(y.abs()),
        Transform::Composite(parts) => parts.iter().map(boost_speed).sum(),
        _ => 0.0,
    }
}

/// The problem with its numbers changed by a relative amount of about `size`. Zeros stay, and so
/// does whatever has a declared range, unless it is a field.
pub(crate) fn disturbed(lab: &Lab, problem: &Problem, size: f64, stream: u64) -> Problem {
    let mut random = ChaCha8Rng::seed_from_u64(lab.settings.seed ^ !stream);
    let mut disturb =
        |value: &mut f64| *value *= if random.random() { 1.0 + size } else { 1.0 - size };
    let free = |name| lab.settings.limits.range_of(name).is_none();
    let mut problem = problem.clone();
    problem.fields.values_mut().flatten().for_each(&mut disturb);
    if free("t0") && free("duration") {
        [&mut problem.t0, &mut problem.t1].into_iter().for_each(&mut disturb);
    }
    for axis in &mut problem.axes {
        let ends = [("origin", &mut axis.origin), ("length", &mut axis.length)];
        ends.into_iter().filter(|(name, _)| free(name)).for_each(|(_, value)| disturb(value));
        *axis = Axis::uniform(axis.cells(), axis.origin, axis.length);
    }
    problem
}
