//! Evolution–projection for Burgers' equation in two dimensions.
//!
//! Each node takes a Lagrangian step. The new value at a node of the target grid, which moves with
//! the mean velocity, is interpolated biquadratically at the point that lands on it.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry};

use super::mesh;
use crate::built_in::{BuiltIn, in_each_dimension};
use crate::simd::sum;
use crate::uniform::Uniform;

/// The indices of three by three cells.
type Patch = [[usize; 3]; 3];

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "a Lagrangian step, remapped to a grid that moves with the mean velocity";
    let scheme = |equation| {
        BuiltIn::new("projection", summary, equation, solve).claim(&[Symmetry::Boost], Claim::Exact)
    };
    in_each_dimension("burgers").skip(1).map(scheme).collect()
}

/// The parabola through three equidistant values, at an offset in cells from the middle one.
fn parabola([left, centre, right]: [f64; 3], at: f64) -> f64 {
    centre + 0.5 * at * ((right - left) + at * ((left + right) - 2.0 * centre))
}

/// A field at an offset in cells from the middle of a patch.
#[inline(always)]
fn interpolate(field: &[f64], patch: &Patch, [x, y]: [f64; 2]) -> f64 {
    let along_y =
        |[below, at, above]: [usize; 3]| parabola([field[below], field[at], field[above]], y);
    parabola([along_y(patch[0]), along_y(patch[1]), along_y(patch[2])], x)
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (grid, dt, cells) = (Uniform::of(problem)?, problem.dt(), problem.cells());
    let [along_x, along_y] = [0, 1].map(|axis| grid.neighbours(axis));
    let numbers = grid.spacing.map(|h| problem.parameters["nu"] * dt / (h * h));
    let row = |cell: usize| [along_y[cell][0], cell, along_y[cell][1]];
    let mut velocity = ["u", "v"].map(|name| problem.fields[name].clone());
    let (mut evolved, mut next) = (velocity.clone(), velocity.clone());
    let mut travelled = [0.0; 2];
    for _ in 0..problem.steps {
        let drift = velocity.each_ref().map(|u| sum(u) / cells as f64);
        for (u, evolved) in velocity.iter().zip(&mut evolved) {
            for (cell, evolved) in evolved.iter_mut().enumerate() {
                let curvature = |[left, right]: [usize; 2]| (u[left] + u[right]) - 2.0 * u[cell];
                *evolved = u[cell]
                    + (numbers[0] * curvature(along_x[cell])
                        + numbers[1] * curvature(along_y[cell]));
            }
        }
        let departure = |axis: usize, u: f64| dt * (drift[axis] - u) / grid.spacing[axis];
        let [u, v] = &velocity;
        for cell in 0..cells {
            let patch = [row(along_x[cell][0]), row(cell), row(along_x[cell][1])];
            let guess = [departure(0, u[cell]), departure(1, v[cell])];
            let from = [
                departure(0, interpolate(u, &patch, guess)),
                departure(1, interpolate(v, &patch, guess)),
            ];
            next[0][cell] = interpolate(&evolved[0], &patch, from);
            next[1][cell] = interpolate(&evolved[1], &patch, from);
        }
        travelled = [0, 1].map(|axis| travelled[axis] + dt * drift[axis]);
        std::mem::swap(&mut velocity, &mut next);
    }
    let nodes = problem.axes.iter().zip(travelled).map(|(axis, by)| mesh::carried(axis, by));
    Ok(Solution::new(["u", "v"].into_iter().zip(velocity)).on_nodes(nodes.collect()))
}
