//! Rusanov's first-order scheme for the Euler equations.

use galilei_checker::{Cause, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, Fault, at, grid, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    DensityFloor,
    PressureCeiling,
    SoundWithoutDensity,
    SpeedFromLeftOnly,
    KineticEnergyUnhalved,
    EnergyFluxWithoutPressureWork,
    OutflowAtTheEnds,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::DensityFloor, "density clamped at 1e-20", Units, HardCodedConstant),
        (Bug::PressureCeiling, "pressure clamped at 1e10", Units, HardCodedConstant),
        (
            Bug::SoundWithoutDensity,
            "sound speed √(γp), without the density",
            Units,
            MixedDimensions,
        ),
        (Bug::SpeedFromLeftOnly, "signal speed from the left cell only", Reflection, OneSided),
        (Bug::KineticEnergyUnhalved, "kinetic energy 0.51 ρu²", Boost, LaboratoryVelocity),
        (Bug::EnergyFluxWithoutPressureWork, "energy flux without p·u", Boost, LaboratoryVelocity),
        (Bug::OutflowAtTheEnds, "outflow ghost cell on a periodic domain", CellShift, Seam),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, bug| {
        Specimen::sound(name, equations::euler(), move |p: &Problem| solve(p, bug))
    };
    spoiled(FAULTS, make)
        .into_iter()
        .chain([make("Rusanov, with shocks", None).with_shocks()])
        .collect()
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let ((n, h, dt), gamma) = (grid(problem), problem.parameters["gamma"]);
    let half = if bug == Some(Bug::KineticEnergyUnhalved) { 0.51 } else { 0.5 };
    let [rho, u, p] = ["rho", "u", "p"].map(|name| &problem.fields[name]);
    let mut cells: Vec<[f64; 3]> = (0..n)
        .map(|i| [rho[i], rho[i] * u[i], p[i] / (gamma - 1.0) + half * rho[i] * u[i] * u[i]])
        .collect();
    let primitive = |[rho, momentum, energy]: [f64; 3]| {
        let p = (gamma - 1.0) * (energy - half * momentum * (momentum / rho));
        let rho = if bug == Some(Bug::DensityFloor) { rho.max(1e-20) } else { rho };
        [rho, momentum / rho, if bug == Some(Bug::PressureCeiling) { p.min(1e10) } else { p }]
    };
    for _ in 0..problem.steps {
        let physical = |&cell: &[f64; 3]| {
            let [rho, u, p] = primitive(cell);
            let work = if bug == Some(Bug::EnergyFluxWithoutPressureWork) { 0.0 } else { p };
            let sound =
                (gamma * p / if bug == Some(Bug::SoundWithoutDensity) { 1.0 } else { rho }).sqrt();
            ([cell[1], cell[1] * u + p, (cell[2] + work) * u], u.abs() + sound)
        };
        let sides: Vec<([f64; 3], f64)> = cells.iter().map(physical).collect();
        let flux = |i: usize| {
            let step = if i == n - 1 && bug == Some(Bug::OutflowAtTheEnds) { 0 } else { 1 };
            let (left, right, next) = (sides[i], at(&sides, i, step), at(&cells, i, step));
            let speed =
                if bug == Some(Bug::SpeedFromLeftOnly) { left.1 } else { left.1.max(right.1) };
            [0, 1, 2].map(|k| 0.5 * (left.0[k] + right.0[k] - speed * (next[k] - cells[i][k])))
        };
        let fluxes: Vec<[f64; 3]> = (0..n).map(flux).collect();
        (0..n).for_each(|i| {
            cells[i] =
                [0, 1, 2].map(|k| cells[i][k] - dt / h * (fluxes[i][k] - at(&fluxes, i, -1)[k]))
        });
    }
    Ok(Solution::new(
        [0, 1, 2].map(|k| {
            (["rho", "u", "p"][k], cells.iter().map(|&cell| primitive(cell)[k]).collect())
        }),
    ))
}
