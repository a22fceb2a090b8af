//! Rusanov's first-order scheme for a gas in any dimension, with boundaries and gravity.

use galilei_checker::BoundaryKind::{Fixed, Open, Slip};
use galilei_checker::{Cause, Dimension, Kind, Problem, Solution, Symmetry};
use galilei_core::Grids;

use super::lattice::{Lattice, between, built_in, components, with_components};
use super::parts::Answer;
use crate::Specimen;

const NAMES: [&str; 5] = ["rho", "u", "v", "w", "p"];

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    FarWallKeepsSign,
    GravityPointsDown,
    OpenEndSkipsACell,
    WorkFromOneComponent,
    InflowWithoutItsSlide,
    WaveSpeedOfYAlongZ,
    ZWallTurnsV,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Bug::*, Cause::*, Symmetry::*};
    let make = |name: &str, dimensions, grids, bug| {
        let equation = with_components(
            built_in("euler", dimensions),
            "g",
            Kind::Vector,
            Dimension::new(1, -2, 0),
        );
        Specimen::sound(name, equation, move |p: &Problem| solve(p, bug)).on(grids)
    };
    let (ends, inflow) = (
        between(&[Slip, Open, Fixed]),
        Grids { boundaries_on: vec![(1, vec![Fixed])], ..Grids::default() },
    );
    let faults = [
        (
            1,
            &ends,
            FarWallKeepsSign,
            "a tank whose far wall keeps the normal velocity's sign",
            Reflection,
            Boundary,
        ),
        (
            1,
            &ends,
            GravityPointsDown,
            "gravity points down the axis, whatever its sign",
            Reflection,
            AssumedDirection,
        ),
        (
            1,
            &ends,
            OpenEndSkipsACell,
            "the high open end copies the cell before last",
            Reflection,
            Boundary,
        ),
        (
            2,
            &ends,
            WorkFromOneComponent,
            "gravity does work along y alone",
            AxisSwap,
            AssumedDirection,
        ),
        (
            2,
            &inflow,
            InflowWithoutItsSlide,
            "a fixed end drops the velocity along it",
            Boost,
            LaboratoryVelocity,
        ),
        (
            3,
            &ends,
            WaveSpeedOfYAlongZ,
            "the z flux is copied from y, and keeps its v",
            AxisSwap,
            UnequalAxes,
        ),
        (3, &ends, ZWallTurnsV, "the z walls reverse v, not w", AxisSwap, Boundary),
    ];
    let faulty = faults.map(|(dimensions, grids, bug, name, symmetry, cause)| {
        make(name, dimensions, grids.clone(), Some(bug)).breaking(symmetry, cause)
    });
    let sound = [
        make("a gas in a tube, with shocks", 1, ends.clone(), None).with_shocks(),
        make("a gas in a box", 3, ends.clone(), None),
        make("a gas in a periodic cube", 3, Grids { square: true, ..Grids::default() }, None),
    ];
    faulty.into_iter().chain(sound).collect()
}

type Cell = [f64; 5];

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let (gamma, dt, lattice) =
        (problem.parameters["gamma"], problem.dt(), Lattice::of(problem, "rho"));
    let neighbours: Vec<_> = (0..problem.axes.len()).map(|axis| lattice.neighbours(axis)).collect();
    let fields = NAMES.map(|name| problem.fields.get(name));
    let mut cells: Vec<Cell> =
        (0..lattice.len()).map(|i| fields.map(|field| field.map_or(0.0, |f| f[i]))).collect();
    let gravity = components(problem, "g")
        .map(|g| if bug == Some(Bug::GravityPointsDown) { -g.abs() } else { g });
    for _ in 0..problem.steps {
        let mut amounts: Vec<Cell> = cells.iter().map(|&cell| conserved(cell, gamma)).collect();
        for (axis, neighbours) in neighbours.iter().enumerate() {
            let courant = dt / problem.axes[axis].spacing();
            let sides: Vec<Side> =
                cells.iter().map(|&cell| Side::of(cell, gamma, axis, bug)).collect();
            for (i, &[below, above]) in neighbours.iter().enumerate() {
                let beyond = |side: usize, inward: Option<usize>| {
                    Side::of(
                        ghost(problem, (axis, side), [cells[i], cells[inward.unwrap_or(i)]], bug),
                        gamma,
                        axis,
                        bug,
                    )
                };
                let flux =
                    sides[i].flux_to(&above.map_or_else(|| beyond(1, below), |other| sides[other]));
                add(&mut amounts[i], -courant, flux);
                if let Some(above) = above {
                    add(&mut amounts[above], courant, flux);
                }
                if below.is_none() {
                    add(&mut amounts[i], courant, beyond(0, above).flux_to(&sides[i]));
                }
                let works = bug != Some(Bug::WorkFromOneComponent) || axis == 1;
                amounts[i][1 + axis] += dt * cells[i][0] * gravity[axis];
                amounts[i][4] +=
                    if works { dt * cells[i][0] * cells[i][1 + axis] * gravity[axis] } else { 0.0 };
            }
        }
        for (cell, [rho, x, y, z, energy]) in cells.iter_mut().zip(amounts) {
            *cell = [
                rho,
                x / rho,
                y / rho,
                z / rho,
                (gamma - 1.0) * (energy - 0.5 * (x * x + y * y + z * z) / rho),
            ];
        }
    }
    Ok(Solution::new((0..5).map(|k| (NAMES[k], cells.iter().map(|cell| cell[k]).collect()))))
}

fn add(amounts: &mut Cell, times: f64, flux: Cell) {
    amounts.iter_mut().zip(flux).for_each(|(amount, flux)| *amount += times * flux);
}

fn conserved([rho, u, v, w, p]: Cell, gamma: f64) -> Cell {
    [rho, rho * u, rho * v, rho * w, p / (gamma - 1.0) + 0.5 * rho * (u * u + v * v + w * w)]
}

/// From the last cell before an end, and the one before that.
fn ghost(
    problem: &Problem,
    (axis, side): (usize, usize),
    [mut cell, inner]: [Cell; 2],
    bug: Option<Bug>,
) -> Cell {
    let Some(ends) = &problem.axes[axis].ends else { return cell };
    match (ends[side].kind, bug) {
        (Slip, Some(Bug::FarWallKeepsSign)) if side == 1 => {}
        (Slip, Some(Bug::ZWallTurnsV)) if axis == 2 => cell[2] = -cell[2],
        (Slip, _) => cell[1 + axis] = -cell[1 + axis],
        (Open, Some(Bug::OpenEndSkipsACell)) if side == 1 => cell = inner,
        (Fixed, _) => {
            cell = NAMES.map(|name| ends[side].values.get(name).copied().unwrap_or(0.0));
            cell[1] = if bug == Some(Bug::InflowWithoutItsSlide) { 0.0 } else { cell[1] };
        }
        _ => {}
    }
    cell
}

/// What a face needs of the cell on one side.
#[derive(Clone, Copy)]
struct Side {
    amounts: Cell,
    flux: Cell,
    signal: f64,
}

impl Side {
    fn of(cell: Cell, gamma: f64, axis: usize, bug: Option<Bug>) -> Self {
        let (amounts, speed, p) = (conserved(cell, gamma), cell[1 + axis], cell[4]);
        let mut flux = [0.0; 5];
        add(&mut flux, speed, amounts);
        flux[1 + axis] += p;
        flux[4] += p * speed;
        let carried_at =
            if bug == Some(Bug::WaveSpeedOfYAlongZ) && axis == 2 { cell[2] } else { speed };
        Self { amounts, flux, signal: carried_at.abs() + (gamma * p / cell[0]).sqrt() }
    }

    fn flux_to(&self, above: &Self) -> Cell {
        let (signal, mut flux) = (self.signal.max(above.signal), self.flux);
        for (k, flux) in flux.iter_mut().enumerate() {
            *flux = 0.5 * (*flux + above.flux[k] - signal * (above.amounts[k] - self.amounts[k]));
        }
        flux
    }
}
