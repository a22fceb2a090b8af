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
