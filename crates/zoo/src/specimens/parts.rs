//! What the families of specimens share.

use galilei_checker::{Cause, Problem, Solution, SolveError, Symmetry};

use crate::Specimen;

/// A row of a family's table: the change, its name, what it breaks and why.
pub(super) type Fault<Bug> = (Bug, &'static str, Symmetry, Cause);

pub(super) fn spoiled<Bug: Copy>(
    faults: &[Fault<Bug>],
    make: impl Fn(&str, Option<Bug>) -> Specimen,
) -> Vec<Specimen> {
    faults
        .iter()
        .map(|&(bug, name, symmetry, cause)| make(name, Some(bug)).breaking(symmetry, cause))
        .collect()
}

pub(super) type Answer = Result<Solution, SolveError>;

/// The value `offset` cells from `i`, on a periodic grid.
pub(super) fn at<T: Copy>(values: &[T], i: usize, offset: isize) -> T {
    let (place, cells) = (i as isize + offset, values.len() as isize);
    // A division here would be most of the cost of a specimen.
    let wrapped = match place {
        ..0 => place + cells,
        _ if place >= cells => place - cells,
        _ => place,
    };
    values[wrapped as usize]
}

/// The cells, the spacing and the step of a 1-D problem.
pub(super) fn grid(problem: &Problem) -> (usize, f64, f64) {
    (problem.cells(), problem.axes[0].spacing(), problem.dt())
}

/// Heun's method, from a forward Euler step.
pub(super) fn heun(
    mut values: Vec<f64>,
    steps: usize,
    step: impl Fn(&[f64]) -> Vec<f64>,
) -> Vec<f64> {
    for _ in 0..steps {
        let twice = step(&step(&values));
        values.iter_mut().zip(twice).for_each(|(value, twice)| *value = 0.5 * (*value + twice));
    }
    values
}

/// Solves A q = `sides` to round-off, or until the norm of the residual is `enough`.
pub(super) fn conjugate_gradients(
    apply: impl Fn(&[f64]) -> Vec<f64>,
    sides: &[f64],
    enough: f64,
) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (mut q, mut residual, mut direction) =
        (vec![0.0; sides.len()], sides.to_vec(), sides.to_vec());
    let mut size = dot(sides, sides);
    let goal = (1e-30 * size).max(enough * enough);
    // Rounding can keep it from that goal.
    for _ in 0..4 * sides.len() {
        if size <= goal {
            break;
        }
        let image = apply(&direction);
        let stride = size / dot(&direction, &image);
        (0..q.len()).for_each(|i| {
            (q[i], residual[i]) = (q[i] + stride * direction[i], residual[i] - stride * image[i])
        });
        let previous = std::mem::replace(&mut size, dot(&residual, &residual));
        direction.iter_mut().zip(&residual).for_each(|(d, r)| *d = r + size / previous * *d);
    }
    q
}
