//! Finite volumes for a law with sources, in any dimension and between any boundaries: van Leer
//! slopes, the HLL flux, and Heun's steps.

use galilei_core::{Axis, BoundaryKind, Problem, Solution, SolveError};

use super::law::limited;
use crate::simd::vectorised;

const GHOSTS: usize = 2;

/// A law of `N` variables. The first is a density, and the next are the velocity.
pub(super) trait Balance<const N: usize>: Copy {
    const NAMES: [&str; N];
    /// How many variables, at the end, never change.
    const STATIC: usize = 0;
    /// Whether signals are taken to run as fast upstream as down, which makes the flux Rusanov's.
    const IS_CENTRED: bool = false;

    fn conserved(self, primitive: [f64; N]) -> [f64; N];

    fn primitive(self, conserved: [f64; N]) -> [f64; N];

    /// The flux along an axis, and the speed of the fastest wave relative to the flow.
    fn flux(self, primitive: [f64; N], conserved: [f64; N], axis: usize) -> ([f64; N], f64);

    /// What a cell gains in unit time from forces.
    fn source(self, _primitive: [f64; N]) -> [f64; N] {
        [0.0; N]
    }

    /// What it loses beside its fluxes, times its width, from the variables' rise across it.
    fn loss(self, _primitive: [f64; N], _rise: [f64; N], _axis: usize) -> [f64; N] {
        [0.0; N]
    }
}

pub(super) fn solve<const N: usize, L: Balance<N>>(
    problem: &Problem,
    law: L,
) -> Result<Solution, SolveError> {
    let fields = L::NAMES.map(|name| &problem.fields[name]);
    let mut cells: Vec<[f64; N]> = (0..problem.cells()).map(|i| each(|k| fields[k][i])).collect();
    let mut conserved: Vec<_> = cells.iter().map(|&cell| law.conserved(cell)).collect();
    let (mut stage, mut line) = (conserved.clone(), Vec::new());
    vectorised(
        #[inline(always)]
        || {
            for half_step in 0..2 * problem.steps {
                advance(problem, law, &cells, &mut stage, &mut line);
                if half_step % 2 == 1 {
                    for (now, stage) in conserved.iter_mut().zip(&mut stage) {
                        *now = each(|k| 0.5 * (now[k] + stage[k]));
                        *stage = *now;
                    }
                }
                cells
                    .iter_mut()
                    .zip(&stage)
                    .for_each(|(cell, &stage)| *cell = law.primitive(stage));
            }
        },
    );
    let field = |k: usize| (L::NAMES[k], cells.iter().map(|cell| cell[k]).collect());
    Ok(Solution::new((0..N).map(field)))
}

/// Adds a forward Euler step from `cells` to `conserved`, a line of cells at a time.
#[inline(always)]
fn advance<const N: usize, L: Balance<N>>(
    problem: &Problem,
    law: L,
    cells: &[[f64; N]],
    conserved: &mut [[f64; N]],
    line: &mut Vec<[f64; N]>,
) {
    let (dt, mut stride) = (problem.dt(), cells.len());
    for (cell, conserved) in cells.iter().zip(conserved.iter_mut()) {
        let source = law.source(*cell);
        *conserved = each(|k| conserved[k] + dt * source[k]);
    }
    for (index, axis) in problem.axes.iter().enumerate() {
        let (count, courant) = (axis.cells(), dt / axis.spacing());
        stride /= count;
        for start in (0..cells.len()).step_by(count * stride).flat_map(|run| run..run + stride) {
            line.clear();
            line.extend([cells[start]; GHOSTS]);
            line.extend((0..count).map(|i| cells[start + i * stride]));
            line.extend([cells[start]; GHOSTS]);
            fill_ghosts(line, axis, index, L::NAMES);
            let (mut below, mut flux_below) = (faces(&line[..3])[1], [0.0; N]);
            for (i, around) in line[1..].windows(3).enumerate() {
                let [low, high] = faces(around);
                let flux = hll(law, below, low, index);
                if i > 0 {
                    let rise = each(|k| 0.5 * (around[1][k] - line[i][k]));
                    let (loss, cell) = (
                        law.loss(around[0], rise, index),
                        &mut conserved[start + (i - 1) * stride],
                    );
                    (0..N - L::STATIC)
                        .for_each(|k| cell[k] -= courant * (flux[k] - flux_below[k] + loss[k]));
                }
                (below, flux_below) = (high, flux);
            }
        }
    }
}

/// As `array::from_fn`, but sure to be inlined, and so to get the kernel's instructions.
#[inline(always)]
fn each<const N: usize>(value: impl Fn(usize) -> f64) -> [f64; N] {
    let mut values = [0.0; N];
    for (k, slot) in values.iter_mut().enumerate() {
        *slot = value(k);
    }
    values
}

/// The values on the low and the high face of the middle one of three cells.
#[inline(always)]
fn faces<const N: usize>(around: &[[f64; N]]) -> [[f64; N]; 2] {
    let (mut low, mut high) = (around[1], around[1]);
    for k in 0..N {
        let half = 0.5 * limited(around[1][k] - around[0][k], around[2][k] - around[1][k]);
        (low[k], high[k]) = (low[k] - half, high[k] + half);
    }
    [low, high]
}

#[inline(always)]
fn hll<const N: usize, L: Balance<N>>(
    law: L,
    left: [f64; N],
    right: [f64; N],
    axis: usize,
) -> [f64; N] {
    let (amounts_left, amounts_right) = (law.conserved(left), law.conserved(right));
    let (mut flux, wave_left) = law.flux(left, amounts_left, axis);
    let (flux_right, wave_right) = law.flux(right, amounts_right, axis);
    let slow = (left[1 + axis] - wave_left).min(right[1 + axis] - wave_right).min(0.0);
    let fast = (left[1 + axis] + wave_left).max(right[1 + axis] + wave_right).max(0.0);
    let [slow, fast] =
        if L::IS_CENTRED { [slow.min(-fast), fast.max(-slow)] } else { [slow, fast] };
    let per_spread = (fast - slow).recip();
    for k in 0..N {
        let jump = amounts_right[k] - amounts_left[k];
        flux[k] = (fast * flux[k] - slow * flux_right[k] + slow * fast * jump) * per_spread;
    }
    flux
}

fn fill_ghosts<const N: usize>(line: &mut [[f64; N]], axis: &Axis, index: usize, names: [&str; N]) {
    let (first, last) = (GHOSTS, line.len() - 1 - GHOSTS);
    for depth in 0..GHOSTS {
        let low = (first - 1 - depth, [first, first + depth, last - depth]);
        let high = (last + 1 + depth, [last, last - depth, first + depth]);
        for (side, (ghost, [nearest, mirrored, wrapped])) in [low, high].into_iter().enumerate() {
            line[ghost] = match axis.ends.as_ref().map(|ends| (ends[side].kind, &ends[side].values))
            {
                None | Some((BoundaryKind::Periodic, _)) => line[wrapped],
                Some((BoundaryKind::Open, _)) => line[nearest],
                Some((BoundaryKind::Fixed, values)) => names.map(|name| values[name]),
                Some(_) => {
                    each(|k| if k == 1 + index { -line[mirrored][k] } else { line[mirrored][k] })
                }
            };
        }
    }
}
