//! Particles of shallow water in a plane, which find their neighbours through bins.

use galilei_checker::BoundaryKind::{self, Open, Periodic};
use galilei_checker::{Cause, Particles, Problem, Solution, Symmetry};
use galilei_core::{Grids, Layout};

use super::lattice::built_in;
use super::parts::Answer;
use crate::Specimen;

/// The kernel's radius, in mean spacings.
const REACH: f64 = 2.2;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    BinWithoutTheOrigin,
    NoImagesAlongY,
    ViscosityFromOwnSpeed,
    MovedOneByOne,
    SquareSupport,
    SoftenedDistance,
    MassOfTheFirst,
    DriftIsSlowed,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Bug::*, Cause::*, Symmetry::*};
    let make = |name: &str, space: BoundaryKind, bug, sorts: bool| {
        let grids =
            Grids { layout: Layout::Particles, boundaries: vec![space], ..Grids::default() };
        Specimen::sound(name, built_in("shallow-water", 2), move |p: &Problem| solve(p, bug, sorts))
            .on(grids)
    };
    let faults = [
        (
            Periodic,
            BinWithoutTheOrigin,
            "a particle's bin is trunc(x / dx)",
            SpaceShift,
            AbsolutePosition,
        ),
        (Periodic, NoImagesAlongY, "no periodic images along y", CellShift, Seam),
        (
            Periodic,
            ViscosityFromOwnSpeed,
            "viscosity grows with the particle's own speed",
            Boost,
            LaboratoryVelocity,
        ),
        (
            Periodic,
            DriftIsSlowed,
            "positions lag by a millionth of the speed",
            Boost,
            LaboratoryVelocity,
        ),
        (
            Periodic,
            MovedOneByOne,
            "each particle moves before the next is computed",
            Renumbering,
            Numbering,
        ),
        (Open, MassOfTheFirst, "every mass is that of particle 0", Renumbering, Numbering),
        (Open, SquareSupport, "neighbours are sought in a square", Rotation, PreferredAxes),
        (Open, SoftenedDistance, "distances are softened by 1e-9", Units, HardCodedConstant),
    ];
    let faulty = faults.map(|(space, bug, name, symmetry, cause)| {
        make(name, space, Some(bug), false).breaking(symmetry, cause)
    });
    let sound = [
        make("a puddle in free space", Open, None, false),
        make("water that is folded into its box and sorted", Periodic, None, true),
    ];
    faulty.into_iter().chain(sound).collect()
}

#[derive(Clone, Copy)]
struct Droplet {
    id: usize,
    at: [f64; 3],
    velocity: [f64; 2],
    h: f64,
    mass: f64,
}

struct Swarm<'a> {
    space: &'a Particles,
    reach: f64,
    g: f64,
    bug: Option<Bug>,
}

impl Swarm<'_> {
    fn has(&self, bug: Bug) -> bool {
        self.bug == Some(bug)
    }

    /// Whether two particles are within two columns of bins of each other.
    fn are_near(&self, first: &Droplet, second: &Droplet) -> bool {
        let Some(&[origin, length]) = self.space.period.first() else { return true };
        let bins = (2.0 * length / self.reach).floor();
        let bin = |one: &Droplet| match self.has(Bug::BinWithoutTheOrigin) {
            true => (one.at[0] / length * bins).trunc().clamp(0.0, bins - 1.0),
            false => ((one.at[0] - origin) / length * bins).floor(),
        };
        let apart = (bin(first) - bin(second)).rem_euclid(bins);
        apart <= 2.0 || apart >= bins - 2.0
    }

    fn stepped(&self, own: &Droplet, all: &[Droplet], dt: f64) -> Droplet {
        let mut next = *own;
        for other in all.iter().filter(|other| other.id != own.id && self.are_near(own, other)) {
            let [x, mut y, _] = self.space.between(other.at, own.at);
            if self.has(Bug::NoImagesAlongY) {
                y = own.at[1] - other.at[1];
            }
            let distance = x.hypot(y) + if self.has(Bug::SoftenedDistance) { 1e-9 } else { 0.0 };
            let beyond =
                if self.has(Bug::SquareSupport) { x.abs().max(y.abs()) / 0.8 } else { distance };
            if beyond.max(distance) >= self.reach {
                continue;
            }
            let weight =
                44.6 * (1.0 - distance / self.reach).powi(3) / self.reach.powi(4) * other.mass;
            let relative = [0, 1].map(|k| own.velocity[k] - other.velocity[k]);
            let own_speed = if self.has(Bug::ViscosityFromOwnSpeed) {
                own.velocity[0].hypot(own.velocity[1])
            } else {
                0.0
            };
            let friction =
                0.02 * ((self.g * own.h).sqrt() + 0.1 * own_speed) * self.reach / other.h;
            next.h -= dt * weight * (relative[0] * x + relative[1] * y);
            (0..2).for_each(|k| {
                next.velocity[k] += dt * weight * (self.g * [x, y][k] - friction * relative[k])
            });
        }
        let drift = if self.has(Bug::DriftIsSlowed) { 1.0 - 1e-6 } else { 1.0 };
        (0..2).for_each(|k| next.at[k] += drift * dt * next.velocity[k]);
        next
    }
}

fn solve(problem: &Problem, bug: Option<Bug>, sorts: bool) -> Answer {
    let space = problem.particles.as_deref().expect("they are declared");
    let [h, u, v] = ["h", "u", "v"].map(|name| &problem.fields[name]);
    let reach = REACH * (space.volumes.iter().sum::<f64>() / h.len() as f64).sqrt();
    let swarm = Swarm { space, reach, g: problem.parameters["g"], bug };
    let droplet = |id: usize| {
        let weighed = if swarm.has(Bug::MassOfTheFirst) { 0 } else { id };
        Droplet {
            id,
            at: space.positions[id],
            velocity: [u[id], v[id]],
            h: h[id],
            mass: h[id] * space.volumes[weighed],
        }
    };
    let mut all: Vec<Droplet> = (0..h.len()).map(droplet).collect();
    for _ in 0..problem.steps {
        let old = all.clone();
        for i in 0..all.len() {
            all[i] = swarm.stepped(
                &old[i],
                if swarm.has(Bug::MovedOneByOne) { &all } else { &old },
                problem.dt(),
            );
        }
    }
    if sorts {
        for (x, &[origin, length]) in
            all.iter_mut().flat_map(|one| one.at.iter_mut().zip(&space.period))
        {
            *x = origin + (*x - origin).rem_euclid(length);
        }
        all.sort_by(|a, b| a.at[0].total_cmp(&b.at[0]));
    }
    let of = |value: fn(&Droplet) -> f64| all.iter().map(value).collect();
    let solution = Solution::new([
        ("h", of(|d| d.h)),
        ("u", of(|d| d.velocity[0])),
        ("v", of(|d| d.velocity[1])),
    ]);
    Ok(solution
        .at_positions(all.iter().map(|one| one.at).collect())
        .with_ids(all.iter().map(|one| one.id).collect()))
}
