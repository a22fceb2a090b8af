//! What the fixed and the moving scheme ask of a conservation law.

use galilei_core::{Problem, Solution};

/// The variables of any law: an amount, the velocity along x and along y, and a pressure.
pub(super) type Cell = [f64; 4];

/// A conservation law, along x. Every formula rounds alike on a mirror image of its input.
pub(super) trait Law: Copy {
    /// The field or parameter in each place of a cell; empty for one that stays zero.
    const NAMES: [&str; 4];

    fn conserved(self, primitive: Cell) -> Cell {
        primitive
    }

    fn primitive(self, conserved: Cell) -> Cell {
        conserved
    }

    /// The flux through a face at rest, between two primitive states.
    fn flux(self, left: Cell, right: Cell) -> Cell;

    /// What a cell loses through its two faces.
    fn outflow(self, _cell: Cell, before: Cell, after: Cell) -> Cell {
        each(|k| after[k] - before[k])
    }
}

/// A law with sound or gravity waves.
pub(super) trait Waves: Law {
    fn wave_speed(self, primitive: Cell) -> f64;
}

#[inline(always)]
pub(super) fn each(value: impl Fn(usize) -> f64) -> Cell {
    [value(0), value(1), value(2), value(3)]
}

/// Van Leer's harmonic mean of two slopes.
#[inline(always)]
pub(super) fn limited(left: f64, right: f64) -> f64 {
    let product = left * right;
    if product > 0.0 { 2.0 * product / (left + right) } else { 0.0 }
}

pub(super) fn read_cells<L: Law>(problem: &Problem) -> Vec<Cell> {
    let fields = L::NAMES.map(|name| problem.fields.get(name));
    let constants = L::NAMES.map(|name| problem.parameters.get(name).copied().unwrap_or(0.0));
    (0..problem.cells())
        .map(|i| each(|k| fields[k].map_or(constants[k], |field| field[i])))
        .collect()
}

pub(super) fn write_cells<L: Law>(problem: &Problem, cells: &[Cell]) -> Solution {
    let fields =
        L::NAMES.into_iter().enumerate().filter(|(_, name)| problem.fields.get(name).is_some());
    Solution::new(fields.map(|(k, name)| (name, cells.iter().map(|cell| cell[k]).collect())))
}
