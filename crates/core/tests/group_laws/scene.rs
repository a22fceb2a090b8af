//! What the transformations act on: a problem, together with a solution of it.

use std::rc::Rc;

use galilei_core::domain::Span;
use galilei_core::vectors::Vector;
use galilei_core::{
    BoundaryKind, Choice, FieldsAt, Kind, Problem, Quantity, Solution, State, Transform,
};

use crate::spaces::{Nodes, Space};
use crate::table::{ARM, DIRECTION, DYAD, HEAT, MOMENT, SITE, Table, VELOCITY, VOLUME};

/// An option of the solver, and its value in the original frame.
pub const OPTION: (&str, Choice) = ("ranks", Choice::Integer(1));

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub table: Rc<Table>,
    pub problem: Problem,
    pub solution: State,
}

impl Scene {
    pub fn new(space: Space, seed: u8) -> Self {
        Self::with_table(Table::of_every_kind(space.dimensions()), space, seed)
    }

    pub fn with_table(table: Table, space: Space, seed: u8) -> Self {
        // From −1 to 1 and all different, so that any value out of its place shows.
        let mut count = f64::from(seed);
        let number = &mut || {
            count += 1.0;
            (count * count).sin()
        };
        let mut problem = Problem::new(&table.equation.name, Vec::new(), [0.0; 2], 1);
        // At t = 0 a boost would move nothing.
        (problem.t0, problem.t1) = (0.6 + 0.3 * number(), 1.5 + 0.3 * number());
        problem.variant.set(OPTION.0, OPTION.1);
        let domain = space.domain(seed.into(), number);
        domain.lay_out(&mut problem);
        set_parameters(&table, domain.spans(), &mut problem, number);
        set_fields(&table.equation.fields, space, &mut problem, number);
        set_ends(&table.equation.fields, &mut problem, number);
        table.equation.validate(&table.own).unwrap();
        problem.validate(&table.equation).unwrap();

        let mut solution = State::reached(&problem, solve(space, &problem, number)).unwrap();
        if problem.fields.get(SITE[0]).is_some() {
            let mut initial = State::initial(&problem);
            [&mut initial, &mut solution].into_iter().for_each(record_the_geometry);
            problem.fields = initial.fields;
        }
        Self { table: Rc::new(table), problem, solution }
    }

    /// The same scene after each of these in turn.
    pub fn after(&self, transforms: &[Transform]) -> Self {
        let (Table { equation, own }, mut scene) = (&*self.table, self.clone());
        for transform in transforms {
            scene.problem = transform.problem(equation, own, &scene.problem);
            scene.solution = transform.state(equation, scene.solution);
        }
        scene
    }

    pub fn admits(&self, transform: &Transform) -> bool {
        transform.suits(&self.table.equation, &self.table.own, &self.problem)
    }
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The coordinate along an axis of each value of that component of `SITE`.
pub fn coordinates(state: &State, axis: usize) -> Vec<f64> {
    match (&state.mesh, &state.particles) {
        (Some(mesh), _) => mesh.sites().iter().map(|site| site[axis]).collect(),
        (_, Some(particles)) => particles.positions.iter().map(|site| site[axis]).collect(),
        _ => {
            let on_faces = state.staggered.get(SITE[axis]).is_some_and(|on| on.contains(&axis));
            let (along, shape) = (state.axes[axis].positions(on_faces), state.shape_of(SITE[axis]));
            let (count, stride): (usize, usize) =
                (shape.iter().product(), shape[axis + 1..].iter().product());
            (0..count).map(|point| along[point / stride % shape[axis]]).collect()
        }
    }
}

/// The volume that goes with each value of a field, on the domains that have such volumes.
pub fn volumes(state: &State) -> Option<Vec<f64>> {
    match (&state.mesh, &state.particles) {
        (Some(mesh), _) if mesh.fields_at == FieldsAt::Cells => {
            Some((0..mesh.cells.len()).map(|cell| mesh.volume(cell)).collect())
        }
        (_, particles) => particles.as_ref().map(|particles| particles.volumes.clone()),
    }
}

pub fn dimensions(state: &State) -> usize {
    let of_mesh = state.mesh.as_ref().map(|mesh| mesh.dimensions);
    let of_particles = state.particles.as_ref().map(|particles| particles.dimensions);
    of_mesh.or(of_particles).unwrap_or(state.axes.len())
}

fn record_the_geometry(state: &mut State) {
    for (axis, name) in SITE.into_iter().enumerate().take(dimensions(state)) {
        state.fields[name] = coordinates(state, axis);
    }
    if let Some(volumes) = volumes(state) {
        state.fields[VOLUME] = volumes;
    }
}

fn within_its_range(quantity: &Quantity, number: f64) -> f64 {
    let [low, high] = quantity.range;
    low + (high - low) * (number + 1.0) / 2.0
}

fn set_parameters(
    table: &Table,
    spans: &[Span],
    problem: &mut Problem,
    number: &mut impl FnMut() -> f64,
) {
    let parameters = &mut problem.parameters;
    for parameter in table.equation.parameters.iter().chain(&table.own) {
        let value = match parameter.kind {
            // A roll folds a point into the box, so one from outside would not come back.
            Kind::Position(axis) if axis < spans.len() => {
                spans[axis].origin + spans[axis].length * (0.5 + 0.4 * number())
            }
            _ => within_its_range(parameter, number()),
        };
        parameters.set(&parameter.name, value);
    }
    if parameters.get(ARM[0]).is_some() {
        let [arm, direction] = [ARM, DIRECTION].map(|names| names.map(|name| parameters[name]));
        for (name, value) in MOMENT.into_iter().zip(cross(arm, direction)) {
            parameters[name] = value;
        }
        for (name, i, j) in DYAD {
            parameters[name] = direction[i] * direction[j];
        }
    }
}

fn set_fields(
    fields: &[Quantity],
    space: Space,
    problem: &mut Problem,
    number: &mut impl FnMut() -> f64,
) {
    for field in fields {
        // Components lie on the faces across their own axes, and one scalar at the corners.
        let mut place = if field.name == HEAT { vec![0, 1, 2] } else { field.kind.axes() };
        place.retain(|&axis| axis < space.dimensions());
        if space.has(Nodes::Staggered) && !place.is_empty() {
            problem.staggered.set(&field.name, place);
        }
        let values = (0..problem.length_of(&field.name)).map(|_| within_its_range(field, number()));
        problem.fields.set(&field.name, values.collect());
    }
}

fn set_ends(fields: &[Quantity], problem: &mut Problem, number: &mut impl FnMut() -> f64) {
    for end in problem.ends_mut() {
        for field in fields {
            if end.kind == BoundaryKind::Fixed
                || (end.kind == BoundaryKind::NoSlip && field.axis().is_some())
            {
                end.values.set(&field.name, within_its_range(field, number()));
            }
        }
    }
    for (axis, name) in problem.axes.iter_mut().zip(SITE) {
        let sites = [axis.origin, axis.origin + axis.length];
        for (end, site) in axis.ends.iter_mut().flatten().zip(sites) {
            end.values.get_mut(name).into_iter().for_each(|value| *value = site);
        }
    }
}

/// Particles fly freely, and a grid that moves does so unevenly. The rest is arbitrary.
fn solve(space: Space, problem: &Problem, number: &mut impl FnMut() -> f64) -> Solution {
    let Some(particles) = &problem.particles else {
        let fields = problem.fields.map(|values| values.iter().map(|v| v + number()).collect());
        let moved = problem.axes.iter().map(|axis| {
            axis.nodes.iter().map(|x| x + axis.spacing() * (1.3 + 0.2 * number())).collect()
        });
        return match space.has(Nodes::Moving) {
            true => Solution::new(fields).on_nodes(moved.collect()),
            false => Solution::new(fields),
        };
    };
    let mut positions = after_free_flight(problem);
    for position in &mut positions {
        for (x, [origin, length]) in position.iter_mut().zip(&particles.period) {
            *x = origin + (*x - origin).rem_euclid(*length);
        }
    }
    Solution::new(problem.fields.clone()).at_positions(positions)
}

/// Where a problem's particles are at its end, if nothing acts on them.
pub fn after_free_flight(problem: &Problem) -> Vec<Vector> {
    let mut positions = problem.particles.as_ref().unwrap().positions.clone();
    for (axis, name) in VELOCITY.into_iter().enumerate().take(problem.dimensions()) {
        for (position, speed) in positions.iter_mut().zip(&problem.fields[name]) {
            position[axis] += speed * (problem.t1 - problem.t0);
        }
    }
    positions
}
