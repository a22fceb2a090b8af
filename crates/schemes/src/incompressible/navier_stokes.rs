//! Navier–Stokes on the staggered grid of Harlow and Welch: centred fluxes, and Heun's steps with an
//! exact projection after each stage. y may have walls, and be stretched between them.
//!
//! A parameter `fx`, if the problem has one, is a force along x.

use galilei_core::{Grids, Problem, Solution, SolveError, equations};

use super::padded::Padded;
use crate::BuiltIn;
use crate::poisson::Poisson;

const NAMES: [&str; 3] = ["u", "v", "w"];

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let equations = (2..=3).flat_map(|dimensions| equations::named("navier-stokes", dimensions));
    let scheme = |equation| {
        BuiltIn::new(
            "navier-stokes",
            "staggered centred differences, with a projection",
            equation,
            solve,
        )
        .on(Grids { staggered: true, ..Grids::default() })
    };
    equations.map(scheme).collect()
}

type Velocity = Vec<Vec<f64>>;

struct Flow<'a> {
    grid: Padded<'a>,
    nu: f64,
    force: f64,
    poisson: Poisson,
    /// For each axis and index, 1 over the width of the cell, and over the distance from the centre below.
    per_length: Vec<Vec<[f64; 2]>>,
    divergence: Vec<f64>,
    potential: Vec<f64>,
}

pub(super) fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let mut flow = Flow::new(problem);
    let places: Vec<_> = (0..problem.axes.len()).map(|axis| flow.grid.places(Some(axis))).collect();
    let mut velocity: Velocity = vec![flow.grid.zeros(); places.len()];
    for ((padded, places), name) in velocity.iter_mut().zip(&places).zip(NAMES) {
        places.iter().zip(&problem.fields[name]).for_each(|(&at, &value)| padded[at] = value);
    }
    flow.project(&mut velocity);
    let (mut stage, mut twice) = (velocity.clone(), velocity.clone());
    for _ in 0..problem.steps {
        flow.step(&velocity, problem.dt(), &mut stage);
        flow.project(&mut stage);
        flow.step(&stage, problem.dt(), &mut twice);
        for (now, twice) in velocity.iter_mut().flatten().zip(twice.iter().flatten()) {
            *now = 0.5 * (*now + twice);
        }
        flow.project(&mut velocity);
    }
    let fields = velocity
        .iter()
        .zip(&places)
        .map(|(padded, places)| places.iter().map(|&at| padded[at]).collect());
    Ok(Solution::new(NAMES.into_iter().zip(fields)))
}

impl<'a> Flow<'a> {
    fn new(problem: &'a Problem) -> Self {
        let grid = Padded::new(&problem.axes);
        let per_length = |widths: &Vec<f64>| {
            let at =
                |i: usize| [widths[i].recip(), 2.0 / (widths[i] + widths[i.saturating_sub(1)])];
            (0..widths.len()).map(at).collect()
        };
        Self {
            nu: problem.parameters["nu"],
            force: problem.parameters.get("fx").copied().unwrap_or(0.0),
            poisson: Poisson::new(&problem.axes),
            per_length: grid.widths.iter().map(per_length).collect(),
            divergence: vec![0.0; problem.cells()],
            potential: grid.zeros(),
            grid,
        }
    }

    /// A forward Euler step, without the pressure.
    fn step(&self, old: &Velocity, dt: f64, new: &mut Velocity) {
        for (own, new) in new.iter_mut().enumerate() {
            let force = if own == 0 { self.force } else { 0.0 };
            for &(at, _) in &self.grid.cells {
                new[at] = old[own][at] + dt * force;
            }
            for axis in 0..old.len() {
                if axis == own {
                    self.add_along(&old[own], own, dt, new);
                } else {
                    self.add_across(old, [own, axis], dt, new);
                }
            }
        }
    }

    /// The fluxes of a component along its own axis, which lie at the centres.
    fn add_along(&self, u: &[f64], axis: usize, dt: f64, new: &mut [f64]) {
        let (step, per_length) = (self.grid.strides[axis], &self.per_length[axis]);
        let flux = |at: usize, i: usize| {
            (0.5 * (u[at] + u[at + step])).powi(2)
                - self.nu * (u[at + step] - u[at]) * per_length[i][0]
        };
        for &(at, indices) in &self.grid.cells {
            let i = indices[axis] as usize;
            new[at] -= dt * per_length[i][1] * (flux(at, i) - flux(at - step, i - 1));
        }
    }

    /// Its fluxes along another axis, which lie on the edges.
    fn add_across(&self, old: &Velocity, [own, axis]: [usize; 2], dt: f64, new: &mut [f64]) {
        let (u, carrier, widths) = (&old[own], &old[axis], &self.grid.widths[own]);
        let (back, step, per_length) =
            (self.grid.strides[own], self.grid.strides[axis], &self.per_length[axis]);
        for &(at, indices) in &self.grid.cells {
            let [i, j] = [indices[own] as usize, indices[axis] as usize];
            let share = 0.5 * widths[i] * self.per_length[own][i][1];
            let flux = |at: usize, j: usize| {
                let speed = share * carrier[at] + (1.0 - share) * carrier[at - back];
                speed * 0.5 * (u[at] + u[at - step])
                    - self.nu * (u[at] - u[at - step]) * per_length[j][1]
            };
            new[at] -= dt * per_length[j][0] * (flux(at + step, j + 1) - flux(at, j));
        }
    }

    /// Takes away the divergence, and sets the ghosts.
    fn project(&mut self, velocity: &mut Velocity) {
        let Self { grid, poisson, per_length, divergence, potential, .. } = self;
        divergence.fill(0.0);
        for (axis, u) in velocity.iter_mut().enumerate() {
            grid.fill_ghosts(u, Some((NAMES[axis], axis)));
            for (divergence, &(at, indices)) in divergence.iter_mut().zip(&grid.cells) {
                *divergence += (u[at + grid.strides[axis]] - u[at])
                    * per_length[axis][indices[axis] as usize][0];
            }
        }
        poisson.solve(divergence);
        grid.cells.iter().zip(divergence).for_each(|(&(at, _), value)| potential[at] = *value);
        grid.fill_ghosts(potential, None);
        for (axis, u) in velocity.iter_mut().enumerate() {
            for &(at, indices) in &grid.cells {
                u[at] -= (potential[at] - potential[at - grid.strides[axis]])
                    * per_length[axis][indices[axis] as usize][1];
            }
            grid.fill_ghosts(u, Some((NAMES[axis], axis)));
        }
    }
}
