//! Smoothed particle hydrodynamics for an ideal gas without shocks: the continuity equation, a
//! quintic spline whose width follows the density, and midpoint steps.

use std::f64::consts::PI;

use galilei_core::BoundaryKind::{Open, Periodic};
use galilei_core::vectors::{Vector, dot, minus, norm};
use galilei_core::{Grids, Layout, Particles, Problem, Solution, SolveError, equations};

use crate::BuiltIn;

const VELOCITIES: [&str; 3] = ["u", "v", "w"];
/// What gives the spline an integral of 1, in each number of dimensions.
const NORMALISATION: [f64; 3] = [1.0 / 120.0, 7.0 / (478.0 * PI), 1.0 / (120.0 * PI)];
/// Its radius, in spacings.
const REACH: f64 = 3.0;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |equation| {
        let grids = Grids {
            layout: Layout::Particles,
            boundaries: vec![Periodic, Open],
            ..Grids::default()
        };
        BuiltIn::new("sph", "smoothed particle hydrodynamics", equation, solve).on(grids)
    };
    (1..=3).flat_map(|dimensions| equations::named("euler", dimensions)).map(scheme).collect()
}

/// One particle, or its rates of change.
#[derive(Clone, Copy, Default)]
struct Particle {
    position: Vector,
    velocity: Vector,
    rho: f64,
    p: f64,
}

impl Particle {
    fn advanced(self, rates: Self, dt: f64) -> Self {
        let ahead = |now: Vector, rate: Vector| minus(now, rate.map(|along| -dt * along));
        Self {
            position: ahead(self.position, rates.position),
            velocity: ahead(self.velocity, rates.velocity),
            rho: self.rho + dt * rates.rho,
            p: self.p + dt * rates.p,
        }
    }
}

struct Gas<'a> {
    space: &'a Particles,
    masses: Vec<f64>,
    gamma: f64,
}

impl Gas<'_> {
    fn rates(&self, all: &[Particle], rates: &mut [Particle]) {
        let dimensions = self.space.dimensions;
        let widths: Vec<f64> = all
            .iter()
            .zip(&self.masses)
            .map(|(one, mass)| (mass / one.rho).powf(1.0 / dimensions as f64))
            .collect();
        rates.iter_mut().zip(all).for_each(|(rates, one)| {
            *rates = Particle { position: one.velocity, ..Particle::default() }
        });
        for (i, first) in all.iter().enumerate() {
            for (j, second) in all[..i].iter().enumerate() {
                let (apart, width) = (
                    self.space.between(second.position, first.position),
                    0.5 * (widths[i] + widths[j]),
                );
                let q = norm(apart.map(|along| along / width));
                if q >= REACH || q == 0.0 {
                    continue;
                }
                let fourth = |reach: f64| (reach - q).max(0.0).powi(4);
                let slope = -5.0
                    * (fourth(3.0) - 6.0 * fourth(2.0) + 15.0 * fourth(1.0))
                    * NORMALISATION[dimensions - 1];
                let gradient = apart
                    .map(|along| along / width * slope / (q * width.powi(dimensions as i32 + 1)));
                let closing = dot(minus(first.velocity, second.velocity), gradient);
                let push = (first.p + second.p) / (first.rho * second.rho);
                for (own, other, sign) in [(i, j, 1.0), (j, i, -1.0)] {
                    rates[own].rho += all[own].rho * self.masses[other] / all[other].rho * closing;
                    rates[own].velocity = minus(
                        rates[own].velocity,
                        gradient.map(|along| sign * self.masses[other] * push * along),
                    );
                }
            }
        }
        rates
            .iter_mut()
            .zip(all)
            .for_each(|(rates, one)| rates.p = self.gamma * one.p / one.rho * rates.rho);
    }
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (space, fields) =
        (problem.particles.as_deref().expect("its grids require them"), &problem.fields);
    let particle = |(i, &position): (usize, &Vector)| {
        let velocity = VELOCITIES.map(|name| fields.get(name).map_or(0.0, |values| values[i]));
        Particle { position, velocity, rho: fields["rho"][i], p: fields["p"][i] }
    };
    let mut all: Vec<Particle> = space.positions.iter().enumerate().map(particle).collect();
    let masses = all.iter().zip(&space.volumes).map(|(one, volume)| one.rho * volume).collect();
    let (gas, dt) = (Gas { space, masses, gamma: problem.parameters["gamma"] }, problem.dt());
    let (mut rates, mut middle) = (all.clone(), all.clone());
    for _ in 0..problem.steps {
        gas.rates(&all, &mut rates);
        (0..all.len()).for_each(|i| middle[i] = all[i].advanced(rates[i], dt / 2.0));
        gas.rates(&middle, &mut rates);
        all.iter_mut().zip(&rates).for_each(|(one, &rates)| *one = one.advanced(rates, dt));
    }
    let mut solution = Solution::new([
        ("rho", all.iter().map(|one| one.rho).collect()),
        ("p", all.iter().map(|one| one.p).collect()),
    ]);
    for (axis, name) in VELOCITIES.into_iter().enumerate().take(space.dimensions) {
        solution.fields.set(name, all.iter().map(|one| one.velocity[axis]).collect());
    }
    Ok(solution.at_positions(all.iter().map(|one| one.position).collect()))
}
