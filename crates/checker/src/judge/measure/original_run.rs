//! A case's run at rest, and its round-off. All symmetries share it.

use std::f64::consts::TAU;

use galilei_core::domain::Domain;
use galilei_core::extent::{extent, largest_difference};
use galilei_core::frame::Change;
use galilei_core::{FieldsAt, Problem};

use super::probe::disturbed;
use super::scales::{scales_and_condition, scales_of_round_off};
use super::{Run, Solver, Stop};
use crate::cases::{Case, Rested};
use crate::settings::Declared;

/// Errors in the clock and the coordinates are bounded outright, not estimated, so they need only a
/// sixteenth of the margin that the rest of the floor gets.
const BOUND_SHARE: f64 = 1.0 / 16.0;
/// A run that changes the fields by this share feels errors in h and Δt in full.
const FULL_CHANGE: f64 = 0.01;
/// A solver may hand back its grid, rounded otherwise by up to this many units in the last place.
const SAME_GRID: f64 = 16.0;

/// The error of an iteration is taken to be at most this many times what was measured of it.
const ITERATION_MARGIN: f64 = 4.0;

/// Of a probe at a looser tolerance, no more than this is put down to round-off.
const USUAL_AMPLIFICATION: f64 = 8.0;

pub(crate) struct RunAtRest {
    pub(crate) case: Case,
    pub(crate) problem: Problem,
    pub(crate) run: Run,
    pub(crate) mesh_moves: bool,
    /// The variation of each field, by which its defect is divided.
    pub(crate) scales: Vec<f64>,
    /// The scales of the fields that are all round-off, and zero for the others.
    least_scales: Vec<f64>,
    /// The largest ratio of a field's magnitude to its scale.
    condition: f64,
    /// How far the run moved the fields.
    pub(crate) change: f64,
    /// How far the result moves when the input's last bits do, in units of the estimate.
    pub(crate) amplification: f64,
    /// How far each step moves it when the solver's tolerance is looser.
    pub(super) iteration_error: f64,
}

impl RunAtRest {
    /// Its noise is that of a similar run, or none.
    pub(super) fn of(
        solver: &Solver,
        case: Case,
        problem: Problem,
        run: Run,
        like: Option<&Self>,
    ) -> Self {
        let [shortest, _] = extent(case.domain.spans().iter().map(|span| span.length));
        let rounding =
            SAME_GRID * solver.declared.arithmetic.epsilon + run.last_places.nodes / shortest;
        let no_least = || vec![0.0; run.last_places.fields.len()];
        let mut rest = Self {
            mesh_moves: case.domain.has_moved(&problem, &run.state, rounding),
            least_scales: like.map_or_else(no_least, |like| like.least_scales.clone()),
            amplification: like.map_or(0.0, |like| like.amplification),
            iteration_error: like.map_or(0.0, |like| like.iteration_error),
            scales: Vec::new(),
            condition: 1.0,
            change: 0.0,
            case,
            problem,
            run,
        };
        rest.set_scales(&solver.declared);
        rest
    }

    /// Runs a similar case, and takes its noise to be like this one's. One solver call.
    pub(crate) fn similar(
        &self,
        solver: &Solver,
        case: Case,
        problem: Problem,
    ) -> Result<Self, Stop> {
        let run = solver.run(&problem)?;
        Ok(Self::of(solver, case, problem, run, Some(self)))
    }

    /// Runs the case twice, the second time with its last bits changed and any tolerance looser.
    pub(crate) fn probed(solver: &Solver, case: Case) -> Result<Self, Stop> {
        let problem = case.problem(solver.declared.equation);
        let run = solver.run(&problem)?;
        let probe = disturbed(solver, &problem, solver.declared.arithmetic.epsilon, 0);
        let probed = solver.run_looser(&probe, &run)?;
        let mut rest = Self::of(solver, case, problem, run, None);
        rest.take_in_probe(solver, &probed);
        if let Some(iteration) = &solver.iteration {
            let distance = rest.distance_beyond_digits(&rest.run, &probed);
            rest.iteration_error = iteration.error_each_step.max(distance / rest.case.steps as f64);
            rest.amplification = rest.amplification.min(USUAL_AMPLIFICATION);
        }
        Ok(rest)
    }

    pub(super) fn take_in_probe(&mut self, solver: &Solver, probed: &Run) {
        let declared = &solver.declared;
        self.least_scales =
            scales_of_round_off(declared, &self.problem, [&self.run.state, &probed.state]);
        self.set_scales(declared);
        self.amplification =
            self.distance_beyond_digits(&self.run, probed) / self.estimate_at_rest(declared);
    }

    fn set_scales(&mut self, declared: &Declared) {
        (self.scales, self.condition) =
            scales_and_condition(declared, &self.problem, &self.run.state, &self.least_scales);
        let fields = self.problem.fields.values().zip(self.run.state.fields.values());
        let changes =
            fields.zip(&self.scales).map(|((a, b), scale)| largest_difference(a, b) / scale);
        self.change = changes.fold(0.0, f64::max);
    }

    /// What has the values of its fields.
    pub(crate) fn points_in_words(&self) -> &'static str {
        match &self.problem.mesh {
            Some(mesh) if mesh.fields_at == FieldsAt::Points => "points",
            _ if self.problem.particles.is_some() => "particles",
            _ => "cells",
        }
    }

    pub(crate) fn positions_in_words(&self) -> &'static str {
        if self.problem.particles.is_some() {
            "the positions of the particles"
        } else {
            "the positions of the nodes"
        }
    }

    pub(crate) fn rested(&self) -> Rested<'_> {
        Rested { case: &self.case, problem: &self.problem, mesh_moves: self.mesh_moves }
    }

    /// The largest difference between two runs, point for point and relative to each field's
    /// scale, that their printing does not explain.
    pub(crate) fn distance_beyond_digits(&self, first: &Run, second: &Run) -> f64 {
        let mut distance = 0.0_f64;
        let fields = first.state.fields.values().zip(second.state.fields.values());
        for (field, (a, b)) in fields.enumerate() {
            let printing = first.last_places.fields[field] + second.last_places.fields[field];
            distance = distance.max((largest_difference(a, b) - printing) / self.scales[field]);
        }
        distance
    }

    /// The most that iterating can leave in this run and in one at another tolerance.
    pub(crate) fn iteration_bound(&self, other: Option<f64>) -> f64 {
        let Some(tolerance) = self.run.tolerance else { return 0.0 };
        let asked_for = other.unwrap_or(0.0).max(tolerance) * self.condition;
        ITERATION_MARGIN * self.case.steps as f64 * self.iteration_error.max(asked_for)
    }

    /// The round-off of the values alone, without that of the clock and the coordinates.
    pub(super) fn rounding(&self, declared: &Declared) -> f64 {
        declared.arithmetic.epsilon * self.condition * (self.problem.steps as f64).sqrt()
    }

    pub(super) fn estimate_at_rest(&self, declared: &Declared) -> f64 {
        self.estimate(declared, &self.problem, &[])
    }

    /// The round-off that plain arithmetic leaves in the frame that these changes lead to.
    pub(crate) fn estimate(&self, declared: &Declared, posed: &Problem, changes: &[Change]) -> f64 {
        let mut added = 0.0_f64;
        for (field, scale) in declared.equation.fields.iter().zip(&self.scales) {
            // A later turn can bring a boost along any axis into this component.
            let to_field = |change: &Change| match field.axis() {
                Some(_) => change.velocity.into_iter().map(f64::abs).fold(0.0, f64::max),
                None => change.added_to(field).abs(),
            };
            added = added.max(changes.iter().map(to_field).sum::<f64>() / scale);
        }
        let values = (posed.steps as f64).sqrt() * (self.condition + added);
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
            cells_out = cells_out.max((span.origin.abs() + span.length) / span.least_spacing());
            lengths_out = lengths_out.max(span.origin.abs() / span.length);
        }
        let steps = posed.steps as f64;
        let of_spacings = if self.mesh_moves { cells_out * steps.sqrt() } else { cells_out };
        // A semi-Lagrangian step rounds x − uΔt in the same way every time, so that adds up.
        of_spacings + TAU * lengths_out * steps
    }
}
