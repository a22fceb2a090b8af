//! Shallow water on Arakawa's C grid, with centred differences and Heun's steps.

use galilei_checker::BoundaryKind::{Periodic, Slip};
use galilei_checker::{Cause, Dimension, Kind, Problem, Quantity, Role, Solution, Symmetry};
use galilei_core::Grids;

use super::lattice::{between, built_in};
use super::parts::{Answer, Fault, heun, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    SeamFaceSkipped,
    DepthFromAbove,
    AverageOneCellOff,
    NorthIsY,
    UnsignedCoriolis,
    LastFaceSkipped,
    BedAlongYReversed,
    NoCrossAdvection,
}

const IN_A_BASIN: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::SeamFaceSkipped, "the seam's face is never updated", CellShift, Seam),
        (Bug::DepthFromAbove, "a face's depth from the cell with its index", Reflection, OneSided),
        (Bug::AverageOneCellOff, "the other component averaged one cell off", Reflection, OneSided),
        (Bug::NorthIsY, "f varies along +y in one equation", Rotation, AssumedDirection),
        (Bug::UnsignedCoriolis, "the northern hemisphere assumed", Reflection, AssumedDirection),
        (
            Bug::LastFaceSkipped,
            "the last face before the high wall is skipped",
            Reflection,
            Boundary,
        ),
        (
            Bug::BedAlongYReversed,
            "the bed's slope along y has the wrong sign",
            AxisSwap,
            UnequalAxes,
        ),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, equation, grids, bug| {
        Specimen::sound(name, equation, move |p: &Problem| solve(p, bug))
            .on(Grids { staggered: true, ..grids })
    };
    let in_a_basin = |name: &str, bug| {
        let bed =
            Quantity::scalar("b", Dimension::new(1, 0, 0)).within(-0.2, 0.2).role(Role::Static);
        let coriolis = Quantity::new("f", Kind::Axial(2), Dimension::new(0, -1, 0));
        make(
            name,
            built_in("shallow-water", 2).field(bed).parameter(coriolis),
            between(&[Periodic, Slip]),
            bug,
        )
    };
    let in_a_canal = |name: &str, bug| {
        let banks = Grids { boundaries_on: vec![(1, vec![Slip])], ..Grids::default() };
        make(name, built_in("shallow-water", 2), banks, bug)
    };
    let mut specimens = spoiled(IN_A_BASIN, in_a_basin);
    specimens.extend([
        in_a_canal("v is not carried along by u", Some(Bug::NoCrossAdvection))
            .breaking(Symmetry::Boost, Cause::LaboratoryVelocity),
        in_a_basin("a C grid in a rotating basin", None),
        in_a_canal("a C grid in a canal", None),
    ]);
    specimens
}

/// h, u and v, end to end.
struct Sea<'a> {
    problem: &'a Problem,
    bug: Option<Bug>,
    cells: [isize; 2],
    periodic: [bool; 2],
    shapes: [[isize; 2]; 3],
    starts: [usize; 3],
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let names = ["h", "u", "v"];
    let shapes = names.map(|name| [0, 1].map(|axis| problem.shape_of(name)[axis] as isize));
    let [h, u, v] = names.map(|name| &problem.fields[name][..]);
    let starts = [0, h.len(), h.len() + u.len()];
    let periodic = [0, 1].map(|axis| problem.axes[axis].is_periodic());
    let sea = Sea { problem, bug, cells: shapes[0], periodic, shapes, starts };
    let all = heun([h, u, v].concat(), problem.steps, |old| sea.step(old));
    Ok(Solution::new(
        [("h", &all[..starts[1]]), ("u", &all[starts[1]..starts[2]]), ("v", &all[starts[2]..])]
            .map(|(name, values)| (name, values.to_vec())),
    ))
}

fn moved(mut point: [isize; 2], axis: usize, by: isize) -> [isize; 2] {
    point[axis] += by;
    point
}

impl Sea<'_> {
    /// Past a wall, the nearest value.
    fn at(&self, all: &[f64], field: usize, point: [isize; 2]) -> f64 {
        let shape = self.shapes[field];
        let within = |axis: usize| match point[axis] {
            index if (0..shape[axis]).contains(&index) => index,
            index if self.periodic[axis] => index.rem_euclid(shape[axis]),
            index => index.clamp(0, shape[axis] - 1),
        };
        all[self.starts[field] + (within(0) * shape[1] + within(1)) as usize]
    }

    fn step(&self, old: &[f64]) -> Vec<f64> {
        let (mut new, dt) = (Vec::with_capacity(old.len()), self.problem.dt());
        let spacing = [0, 1].map(|axis| self.problem.axes[axis].spacing());
        let forces =
            ["g", "f"].map(|name| self.problem.parameters.get(name).copied().unwrap_or(0.0));
        let bed = self.problem.fields.get("b");
        for (field, [rows, columns]) in self.shapes.into_iter().enumerate() {
            for point in (0..rows).flat_map(|i| (0..columns).map(move |j| [i, j])) {
                let rate = match field {
                    0 => -(0..2)
                        .map(|axis| self.outflow(old, point, axis) / spacing[axis])
                        .sum::<f64>(),
                    _ => self.acceleration(old, (point, field - 1), spacing, forces, bed),
                };
                new.push(old[new.len()] + dt * rate);
            }
        }
        new
    }

    fn outflow(&self, all: &[f64], cell: [isize; 2], axis: usize) -> f64 {
        let through = |face: [isize; 2]| {
            let [below, above] = [moved(face, axis, -1), face].map(|cell| self.at(all, 0, cell));
            let depth =
                if self.bug == Some(Bug::DepthFromAbove) { above } else { 0.5 * (below + above) };
            depth * self.at(all, 1 + axis, face)
        };
        through(moved(cell, axis, 1)) - through(cell)
    }

    fn acceleration(
        &self,
        all: &[f64],
        (face, axis): ([isize; 2], usize),
        spacing: [f64; 2],
        [g, f]: [f64; 2],
        bed: Option<&Vec<f64>>,
    ) -> f64 {
        let (other, behind, is_periodic) = (1 - axis, moved(face, axis, -1), self.periodic[axis]);
        let is_skipped = match self.bug {
            Some(Bug::SeamFaceSkipped) => face[axis] == 0,
            Some(Bug::LastFaceSkipped) => !is_periodic && face[axis] == self.cells[axis] - 1,
            _ => false,
        };
        if is_skipped || (!is_periodic && face[axis] % self.cells[axis] == 0) {
            return 0.0;
        }
        let slope = |along: usize| {
            let [before, after] = [-1, 1].map(|by| self.at(all, 1 + axis, moved(face, along, by)));
            (after - before) / (2.0 * spacing[along])
        };
        let far = if self.bug == Some(Bug::AverageOneCellOff) { -1 } else { 1 };
        let around = [face, behind, moved(face, other, far), moved(behind, other, far)];
        let across = 0.25 * around.map(|point| self.at(all, 1 + other, point)).iter().sum::<f64>();
        let carried =
            if self.bug == Some(Bug::NoCrossAdvection) && axis == 1 { 0.0 } else { across };
        let rise = |values: &[f64]| {
            (self.at(values, 0, face) - self.at(values, 0, behind)) / spacing[axis]
        };
        let bed_sign =
            if self.bug == Some(Bug::BedAlongYReversed) && axis == 1 { -1.0 } else { 1.0 };
        let f = match self.bug {
            Some(Bug::UnsignedCoriolis) => f.abs(),
            Some(Bug::NorthIsY) if axis == 0 => {
                f * (1.0 + 0.1 * face[1] as f64 / self.cells[1] as f64)
            }
            _ => f,
        };
        let turning = if axis == 0 { f * across } else { -f * across };
        let advection = self.at(all, 1 + axis, face) * slope(axis) + carried * slope(other);
        turning - advection - g * (rise(all) + bed_sign * bed.map_or(0.0, |bed| rise(bed)))
    }
}
