//! How the judge runs a scheme.

use galilei_core::domain::Domain;
use galilei_core::frame::Change;
use galilei_core::{Dimension, Equation, Layout, Problem, Quantity, Role, State, Transform};

use crate::judge::{
    Budget, Caution, Magnitudes, NoiseSource, Run, SchemeParameters, Start, Stop, Subject,
};
use crate::scheme::calling::{Solver, disturbed, with_other_givens};
use crate::scheme::cases::Case;
use crate::settings::Settings;

impl Subject for Solver<'_> {
    type Case = Case;

    fn settings(&self) -> &Settings {
        self.settings
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn with_budget(&self, budget: Budget) -> Self {
        let mut solver = self.clone();
        solver.budget = budget;
        solver
    }

    fn problem(&self, case: &Case) -> Problem {
        case.problem(self.declared.equation)
    }

    fn admitted(
        &self,
        case: &Case,
        frame: &Transform,
        parameters: SchemeParameters,
    ) -> Option<Problem> {
        if case.steps == 0 || !self.declared.fits(&case.domain, case.steps) {
            return None;
        }
        Some(self.problem(case))
            .filter(|problem| self.declared.admits_both(frame, parameters, problem))
    }

    fn posed(
        &self,
        problem: &Problem,
        frame: &Transform,
        parameters: SchemeParameters,
    ) -> Result<Problem, Stop> {
        Ok(self.declared.pose(frame, parameters, problem))
    }

    fn run(&self, posed: &Problem, frame: &Transform) -> Result<Run<State>, Stop> {
        Ok(transformed_back(self.declared.equation, frame, self.solve_in(frame, posed)?))
    }

    fn probe(
        &self,
        posed: &Problem,
        frame: &Transform,
        run: &Run<State>,
        stream: u64,
    ) -> Result<Run<State>, Stop> {
        let probe = disturbed(self, posed, self.declared.arithmetic.epsilon, stream);
        Ok(transformed_back(self.declared.equation, frame, self.solve_looser(frame, &probe, run)?))
    }

    fn noise_source(&self) -> NoiseSource {
        match &self.iteration {
            Some(iteration) => {
                NoiseSource::Iteration { error_each_step: iteration.error_each_step }
            }
            None => NoiseSource::RoundOff,
        }
    }

    fn starts<'a>(&self, problem: &'a Problem, _: &State) -> Vec<Start<'a>> {
        let start = |field: &Quantity| Start {
            values: problem.fields[&field.name].as_slice().into(),
            components: 1,
            is_a_velocity: field.axis().is_some(),
            is_static: field.role.is_given(),
            is_a_guess: self.declared.equation.is_steady && !field.role.is_given(),
            usual_size: field.range[0].abs().max(field.range[1].abs()),
        };
        self.declared.equation.fields.iter().map(start).collect()
    }

    fn wave_speed(&self, problem: &Problem) -> f64 {
        self.declared.equation.wave_speed(problem)
    }

    fn magnitudes(&self, posed: &Problem, frame: &Transform) -> Magnitudes {
        let (mut magnitudes, changes) = (Magnitudes::default(), frame.changes());
        let positions =
            posed.particles.iter().flat_map(|particles| particles.positions.as_flattened());
        let furthest =
            positions.filter(|_| self.differences_positions).fold(0.0, |most, x| x.abs().max(most));
        // Those of the posed problem are in the frame's units.
        let speeds: f64 =
            changes.iter().map(|change| change.factors.of(Dimension::VELOCITY)).product();
        let of_positions = furthest / posed.dt() / speeds;
        for field in &self.declared.equation.fields {
            // A later turn can bring a boost along any axis into this component.
            let to_field = |change: &Change| match field.axis() {
                Some(_) => change.velocity.into_iter().map(f64::abs).fold(0.0, f64::max),
                None => change.added_to(field).abs(),
            };
            let added: f64 = changes.iter().map(to_field).sum();
            magnitudes.added.push(added + field.axis().map_or(0.0, |_| of_positions));
        }
        magnitudes.clock = posed.t0.abs().max(posed.t1.abs()) / posed.dt();
        for span in Domain::of(posed).spans() {
            let cells_out = (span.origin.abs() + span.length) / span.least_spacing();
            magnitudes.cells_out = magnitudes.cells_out.max(cells_out);
            magnitudes.lengths_out = magnitudes.lengths_out.max(span.origin.abs() / span.length);
        }
        magnitudes
    }

    fn caution(&self) -> Caution {
        // A quick check pays for steps with trials, so it takes them only where stalls are common.
        match (self.settings.quick, self.declared.grids.layout == Layout::Particles) {
            (false, _) => Caution::LengthsAndLongerTimes,
            (true, true) => Caution::ShorterLengths,
            (true, false) => Caution::None,
        }
    }

    fn starts_from_given_data(&self) -> bool {
        self.settings.initial.is_some()
    }

    fn with_other_data(&self, problem: &Problem, share: f64) -> Option<Problem> {
        if self.declared.equation.is_steady {
            return Some(with_other_givens(problem, share));
        }
        let mut other = problem.clone();
        // The same change everywhere leaves a flow without divergence.
        let has_a_constraint =
            self.declared.equation.fields.iter().any(|f| f.role == Role::DivergenceFree);
        other.fields = match has_a_constraint {
            true => problem.fields.map(|values| values.iter().map(|v| v * (1.0 - share)).collect()),
            false => disturbed(self, problem, share, 0).fields,
        };
        for name in &problem.static_fields {
            other.fields[name].clone_from(&problem.fields[name]);
        }
        Some(other)
    }
}

/// A run in another frame, seen from the original one.
fn transformed_back(equation: &Equation, frame: &Transform, mut run: Run<State>) -> Run<State> {
    let inverse = frame.inverse();
    run.state = inverse.state(equation, run.state);
    let places = &mut run.last_places;
    for change in inverse.changes() {
        // The last places follow as differences of values do, each on its own.
        let linear = change.on_differences();
        let mut turned = vec![0.0; places.fields.len()];
        for (index, place) in places.fields.iter().enumerate().filter(|(_, place)| **place != 0.0) {
            let alone = equation.fields.iter().enumerate();
            let mut alone = alone
                .map(|(at, field)| (&field.name, if at == index { *place } else { 0.0 }))
                .collect();
            linear.on_values(&equation.fields, &mut alone, [0.0; 3]);
            turned.iter_mut().zip(alone.values()).for_each(|(sum, part)| *sum += part.abs());
        }
        places.fields = turned;
        places.nodes *= linear.factors.length;
    }
    run
}
