//! Forward Euler with centred differences for the heat equation. Second order with Δt ∝ h².

use galilei_core::Symmetry::{AxisSwap, CellShift, Reflection, Rotation};
use galilei_core::{Claim, Problem, Solution, SolveError};

use crate::built_in::{BuiltIn, in_each_dimension};
use crate::uniform::Uniform;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |equation| {
        BuiltIn::new("heat", "forward Euler, centred differences", equation, solve)
            .claim(&[CellShift, Reflection, AxisSwap, Rotation], Claim::Bitwise)
    };
    in_each_dimension("heat").map(scheme).collect()
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let grid = Uniform::of(problem)?;
    let number =
        |axis: usize| problem.parameters["kappa"] * problem.dt() / grid.spacing[axis].powi(2);
    let axes: Vec<_> = (0..grid.dimensions).map(|a| (grid.neighbours(a), number(a))).collect();
    let mut q = problem.fields["q"].clone();
    let mut next = q.clone();
    for _ in 0..problem.steps {
        for (cell, next) in next.iter_mut().enumerate() {
            // The neighbours are added first, so that a mirror image rounds in the same way.
            let change = axes.iter().map(|(neighbours, number)| {
                let [left, right] = neighbours[cell];
                number * ((q[left] + q[right]) - 2.0 * q[cell])
            });
            *next = q[cell] + change.sum::<f64>();
        }
        std::mem::swap(&mut q, &mut next);
    }
    Ok(Solution::new([("q", q)]))
}
