//! A case's run at rest, and its round-off. All symmetries share it.

use std::f64::consts::TAU;

use galilei_core::domain::Domain;
use galilei_core::extent::{extent, largest_difference};
use galilei_core::{Named, Problem, State};

use super::probe::disturbed;
use super::{Solver, Stop};
use crate::cases::{Case, Rested};
use crate::settings::Declared;

/// Errors in the clock and the coordinates are bounded outright, not estimated, so they need only a
/// sixteenth of the margin that the rest of the floor gets.
const BOUND_SHARE: f64 = 1.0 / 16.0;
/// A run that changes the fields by this share feels errors in h and Δt in full.
const FULL_CHANGE: f64 = 0.01;
/// A field that varies by fewer units in its last place than this is constant but for round-off.
const CONSTANT_FIELD: f64 = 1e3;
/// A solver may hand back its grid, rounded otherwise by up to this many units in the last place.
const SAME_GRID: f64 = 16.0;

pub(crate) struct RunAtRest {
    pub(crate) case: Case,
    pub(crate) problem: Problem,
    pub(crate) result: State,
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

impl RunAtRest {
    /// Runs the case, and takes its amplification to be that of a similar one.
    pub(crate) fn unprobed(
        solver: &Solver,
        case: Case,
        problem: Problem,
        amplification: f64,
    ) -> Result<Self, Stop> {
        let result = solver.run(&problem)?;
        let (scales, condition) = scales_and_condition(&solver.declared, &problem, &result);
        let change = distance(&problem.fields, &result.fields, &scales);
        let rounding = SAME_GRID * solver.declared.arithmetic.epsilon;
        let mesh_moves = case.domain.has_moved(&problem, &result, rounding);
        Ok(Self { case, problem, result, mesh_moves, scales, condition, change, amplification })
    }

    /// Runs the case twice, the second time with its last bits changed.
    pub(crate) fn probed(solver: &Solver, case: Case) -> Result<Self, Stop> {
        let declared = &solver.declared;
        let problem = case.problem(declared.equation);
        let mut run = Self::unprobed(solver, case, problem, 0.0)?;
        let again = solver.run(&disturbed(solver, &run.problem, declared.arithmetic.epsilon, 0))?;
        run.amplification = run.distance(&run.result, &again) / run.estimate_at_rest(declared);
        Ok(run)
    }

    pub(crate) fn rested(&self) -> Rested<'_> {
        Rested { case: &self.case, problem: &self.problem, mesh_moves: self.mesh_moves }
    }

    /// The largest difference between two states, point for point, relative to each field's scale.
    pub(crate) fn distance(&self, first: &State, second: &State) -> f64 {
        distance(&first.fields, &second.fields, &self.scales)
    }

    /// The round-off of the values alone, without that of the clock and the coordinates.
    pub(super) fn rounding(&self, declared: &Declared) -> f64 {
        declared.arithmetic.epsilon * self.condition * (self.problem.steps as f64).sqrt()
    }

    pub(super) fn estimate_at_rest(&self, declared: &Declared) -> f64 {
        self.estimate(declared, &self.problem, 0.0)
    }

    /// The round-off that plain arithmetic leaves in a frame that was boosted by `speed`.
    pub(crate) fn estimate(&self, declared: &Declared, posed: &Problem, speed: f64) -> f64 {
        let mut boosted = 0.0_f64;
        for (field, scale) in declared.equation.fields.iter().zip(&self.scales) {
            if field.axis().is_some() {
                boosted = boosted.max(speed / scale);
            }
        }
        let values = (posed.steps as f64).sqrt() * (self.condition + boosted);
        let clock = posed.t0.abs().max(posed.t1.abs()) / posed.dt();
        // On a grid at rest, an error in h or Δt spoils only what the run changes.
        let exposure =
            if self.mesh_moves { 1.0 } else { (self.change * FULL_CHANGE.recip()).min(1.0) };
        let frame = BOUND_SHARE * exposure * (clock + self.coordinate_rounding(posed));
        declared.arithmetic.epsilon * (values + frame)
    }

    /// What the rounding of positions does to a run, in units of the last place.
    fn coordinate_rounding(&self, posed: &Problem) -> f64 {
        let (mut cells_out, mut lengths_out) = (0.0_f64, 0.0_f64);
        for span in Domain::of(posed).spans() {
            cells_out = cells_out.max((span.origin.abs() + span.length) / span.spacing());
            lengths_out = lengths_out.max(span.origin.abs() / span.length);
        }
        let steps = posed.steps as f64;
        let of_spacings = if self.mesh_moves { cells_out * steps.sqrt() } else { cells_out };
        // A semi-Lagrangian step rounds x − uΔt in the same way every time, so that adds up.
        of_spacings + TAU * lengths_out * steps
    }
}

fn scales_and_condition(declared: &Declared, problem: &Problem, result: &State) -> (Vec<f64>, f64) {
    let mut fields = Vec::new();
    let mut speed = declared.equation.wave_speed(problem);
    for field in &declared.equation.fields {
        let values = problem.fields[&field.name].iter().chain(&result.fields[&field.name]);
        let [low, high] = extent(values.copied());
        let magnitude = high.max(-low);
        if field.axis().is_some() {
            speed = speed.max(magnitude);
        }
        fields.push((field, high - low, magnitude));
    }
    let (mut scales, mut condition) = (Vec::new(), 1.0_f64);
    for (field, variation, magnitude) in fields {
        let size = if field.axis().is_some() { speed } else { magnitude };
        // A field that is constant but for round-off is judged against its size.
        let scale = if variation > CONSTANT_FIELD * declared.arithmetic.epsilon * size {
            variation
        } else if size > 0.0 {
            size
        } else {
            1.0
        };
        condition = condition.max(size / scale);
        scales.push(scale);
    }
    (scales, condition)
}

fn distance(first: &Named<Vec<f64>>, second: &Named<Vec<f64>>, scales: &[f64]) -> f64 {
    let fields = first.values().zip(second.values()).zip(scales);
    fields.map(|((a, b), scale)| largest_difference(a, b) / scale).fold(0.0, f64::max)
}
