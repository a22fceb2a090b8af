//! Bodies under their own gravity, by direct sums and leapfrog.

use galilei_checker::BoundaryKind::{Open, Periodic};
use galilei_checker::{Cause, Problem, Solution, Symmetry};
use galilei_core::vectors::norm;
use galilei_core::{Grids, Layout};

use super::lattice::built_in;
use super::parts::{Answer, Fault, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    Softened,
    Drag,
    StepInSinglePrecision,
    MassOfTheEarlier,
    NoImagesAlongZ,
    SlowedOutsideTheBox,
    /// This is no bug, but position Verlet does it.
    SpeedsFromPositions,
}

const FAULTS: &[Fault<Bug>] = {
    use {Cause::*, Symmetry::*};
    &[
        (Bug::Softened, "gravity is softened by 1e-6", Units, HardCodedConstant),
        (Bug::Drag, "bodies feel a faint drag", Boost, LaboratoryVelocity),
        (Bug::StepInSinglePrecision, "a step in f32, under a boost", Boost, SinglePrecisionClock),
        (Bug::StepInSinglePrecision, "a step in f32, in other units", Units, SinglePrecisionClock),
        (
            Bug::MassOfTheEarlier,
            "both of a pair take the mass of the earlier",
            Renumbering,
            Numbering,
        ),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, space, particle_count, bug| {
        let grids = Grids {
            layout: Layout::Particles,
            boundaries: vec![space],
            particle_count,
            ..Grids::default()
        };
        Specimen::sound(name, built_in("n-body", 3), move |p: &Problem| solve(p, bug)).on(grids)
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make(name, Open, None, bug));
    specimens.extend([
        make("bodies that carry their masses", Open, None, None),
        make("eight bodies", Open, Some(8), None),
        make(
            "speeds that are differences of positions",
            Periodic,
            Some(30),
            Some(Bug::SpeedsFromPositions),
        )
        .declaring(|check| check.steps(200)),
        make("thirty bodies in a box", Periodic, Some(30), None),
        make("thirty bodies with no images along z", Periodic, Some(30), Some(Bug::NoImagesAlongZ))
            .breaking(Symmetry::CellShift, Cause::Seam),
        make(
            "bodies slow down outside the box",
            Periodic,
            Some(30),
            Some(Bug::SlowedOutsideTheBox),
        )
        .breaking(Symmetry::Boost, Cause::Seam),
    ]);
    specimens
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let space = problem.particles.as_deref().expect("they are declared");
    let (masses, dt, mut positions) = (&problem.fields["m"], problem.dt(), space.positions.clone());
    let dt = if bug == Some(Bug::StepInSinglePrecision) { f64::from(dt as f32) } else { dt };
    let mut velocity = ["u", "v", "w"].map(|name| problem.fields[name].clone());
    // In a box the force ends smoothly, before a body could meet two images of another.
    let reach = space.period.iter().map(|[_, length]| length / 2.0).fold(f64::INFINITY, f64::min);
    for _ in 0..problem.steps {
        for (i, &own) in positions.iter().enumerate() {
            for (j, &other) in positions.iter().enumerate().filter(|(j, _)| *j != i) {
                let mut towards = space.between(own, other);
                if bug == Some(Bug::NoImagesAlongZ) {
                    towards[2] = other[2] - own[2];
                }
                let distance =
                    norm(towards).hypot(if bug == Some(Bug::Softened) { 1e-6 } else { 0.0 });
                let mass = masses[if bug == Some(Bug::MassOfTheEarlier) { i.min(j) } else { j }];
                let pull = problem.parameters["G"] * mass / distance.powi(3)
                    * (1.0 - distance / reach).max(0.0).powi(2);
                (0..3).for_each(|axis| velocity[axis][i] += dt * pull * towards[axis]);
            }
        }
        for (axis, speeds) in velocity.iter_mut().enumerate() {
            for (position, speed) in positions.iter_mut().zip(speeds) {
                *speed *= if bug == Some(Bug::Drag) { 1.0 - 1e-7 } else { 1.0 };
                let before = position[axis];
                if let (Some(Bug::SlowedOutsideTheBox), Some([origin, length])) =
                    (bug, space.period.get(axis))
                    && !(*origin..origin + length).contains(&before)
                {
                    *speed *= 1.0 - 1e-7;
                }
                position[axis] += dt * *speed;
                if bug == Some(Bug::SpeedsFromPositions) {
                    *speed = (position[axis] - before) / dt;
                }
            }
        }
    }
    Ok(Solution::new(["u", "v", "w"].into_iter().zip(velocity)).at_positions(positions))
}
