//! A change of frame, acting on a whole state or problem.

use super::Change;
use crate::domain::{Domain, Span};
use crate::equation::{Equation, Kind, Quantity};
use crate::named::Named;
use crate::numbers::vectors::Vector;
use crate::problem::{Problem, State, ends_mut};

impl Change {
    /// Says whether the state's domain admits it. If not, the state is left as it is.
    pub(crate) fn on_state(&self, fields: &[Quantity], state: &mut State) -> bool {
        let domain = Domain::of_state(state);
        if self.turns_only_components {
            if !(0..domain.dimensions()).all(|axis| self.turn.keeps(axis)) {
                return false;
            }
        } else if !domain.admits(self) {
            return false;
        }
        if self.inversion != 0.0 {
            self.invert_velocities(fields, state);
        }
        if !self.turns_only_components {
            domain.carry(self, state);
        }
        let moved = self.moves_points_by(state.time, domain.spans());
        self.on_fields(fields, &mut state.fields, moved);
        for end in ends_mut(&mut state.axes, &mut state.mesh) {
            self.on_values(fields, &mut end.values, moved);
        }
        if !state.staggered.is_empty() {
            let before = std::mem::take(&mut state.staggered);
            for field in fields {
                if let Some(axes) = before.get(self.source_of(fields, field)) {
                    state.staggered.set(&field.name, axes.clone());
                }
            }
        }
        state.time = self.on_time(state.time);
        true
    }

    /// Of the scheme's own parameters, those in `own` follow.
    pub(crate) fn on_problem(&self, equation: &Equation, own: &[Quantity], problem: &mut Problem) {
        let mut state = State {
            time: problem.t0,
            axes: std::mem::take(&mut problem.axes),
            fields: std::mem::take(&mut problem.fields),
            mesh_moved: false,
            mesh: problem.mesh.take(),
            particles: problem.particles.take(),
            staggered: std::mem::take(&mut problem.staggered),
        };
        if self.on_state(&equation.fields, &mut state) {
            // Only a roll needs the box, which is dear to find for a mesh.
            let spans = if self.roll == [0; 3] {
                Vec::new()
            } else {
                Domain::of_state(&state).spans().to_vec()
            };
            let moved = self.moves_points_by(problem.t0, &spans);
            let following = if self.keeps_parameters { &[] } else { &equation.parameters[..] };
            for table in [following, own] {
                self.on_values(table, &mut problem.parameters, moved);
                self.fold_points(table, &spans, &mut problem.parameters);
            }
            problem.t1 = self.on_time(problem.t1);
        }
        (problem.t0, problem.axes) = (state.time, state.axes);
        (problem.mesh, problem.particles) = (state.mesh, state.particles);
        (problem.fields, problem.staggered) = (state.fields, state.staggered);
    }

    /// For a boost: a problem on the same grid, whose fields and walls have the new velocities.
    pub fn on_velocities(&self, fields: &[Quantity], problem: &Problem) -> Problem {
        let mut problem = problem.clone();
        self.on_fields(fields, &mut problem.fields, [0.0; 3]);
        for end in problem.ends_mut() {
            self.on_values(fields, &mut end.values, [0.0; 3]);
        }
        problem
    }

    fn invert_velocities(&self, fields: &[Quantity], state: &mut State) {
        let (contraction, particles) = (self.contraction(state.time), state.particles.iter());
        for field in fields.iter().filter(|field| field.axis() == Some(0)) {
            let positions = particles.clone().flat_map(|particles| &particles.positions);
            for (u, [x, ..]) in
                state.fields.get_mut(&field.name).into_iter().flatten().zip(positions)
            {
                *u = *u * contraction + self.inversion * x;
            }
        }
    }

    /// A point moves with the frame, and is rolled along with the data.
    fn moves_points_by(&self, time: f64, axes: &[Span]) -> Vector {
        let mut moved = self.displacement(time);
        for ((moved, axis), cells) in moved.iter_mut().zip(axes).zip(self.roll) {
            *moved += cells as f64 * axis.spacing();
        }
        moved
    }

    /// Brings the points that a roll has taken out of the domain back into it.
    fn fold_points(&self, table: &[Quantity], axes: &[Span], parameters: &mut Named<f64>) {
        for quantity in table {
            if let Kind::Position(index) = quantity.kind
                && let (Some(axis), Some(value)) =
                    (axes.get(index), parameters.get_mut(&quantity.name))
                && self.roll[index] != 0
            {
                *value = axis.origin + (*value - axis.origin).rem_euclid(axis.length);
            }
        }
    }
}
