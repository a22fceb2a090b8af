//! The vorticity of a plane flow: Arakawa's Jacobian, and Heun's steps.

use galilei_core::{Problem, Solution, SolveError, equations};

use super::padded::Padded;
use crate::BuiltIn;
use crate::poisson::Poisson;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |equation| BuiltIn::new("vorticity", "Arakawa's Jacobian", equation, solve);
    equations::named("vorticity", 2).into_iter().map(scheme).collect()
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (grid, mut poisson) = (Padded::new(&problem.axes), Poisson::new(&problem.axes));
    let ([dx, dy], row) = ([0, 1].map(|axis| problem.axes[axis].spacing()), grid.strides[0]);
    let (dt, nu) = (problem.dt(), problem.parameters["nu"]);
    let (mut w, mut p) = (grid.zeros(), grid.zeros());
    let pad = |values: &[f64], padded: &mut [f64]| {
        grid.cells.iter().zip(values).for_each(|(&(at, _), &value)| padded[at] = value);
        grid.fill_ghosts(padded, None);
    };
    // With Δp = ω, the velocity is (−p_y, p_x).
    let mut step = |omega: &mut [f64]| {
        pad(omega, &mut w);
        poisson.solve(omega);
        pad(omega, &mut p);
        for (omega, &(at, _)) in omega.iter_mut().zip(&grid.cells) {
            let curvature =
                |step: usize, h: f64| (w[at - step] + w[at + step] - 2.0 * w[at]) / (h * h);
            let advection = jacobian(&p, &w, at, row) / (12.0 * dx * dy);
            *omega = w[at] + dt * (nu * (curvature(row, dx) + curvature(1, dy)) - advection);
        }
    };
    let mut omega = problem.fields["omega"].clone();
    let mut twice = omega.clone();
    for _ in 0..problem.steps {
        step(&mut twice);
        step(&mut twice);
        omega.iter_mut().zip(&twice).for_each(|(now, twice)| *now = 0.5 * (*now + twice));
        twice.copy_from_slice(&omega);
    }
    Ok(Solution::new([("omega", omega)]))
}

/// 12 Δx Δy (a_x b_y − a_y b_x), as the sum of its three centred forms.
fn jacobian(a: &[f64], b: &[f64], at: usize, row: usize) -> f64 {
    let along_x = |f: &[f64], at: usize| f[at + row] - f[at - row];
    let along_y = |f: &[f64], at: usize| f[at + 1] - f[at - 1];
    let as_a_divergence = |a: &[f64], b: &[f64]| {
        (a[at + row] * along_y(b, at + row) - a[at - row] * along_y(b, at - row))
            - (a[at + 1] * along_x(b, at + 1) - a[at - 1] * along_x(b, at - 1))
    };
    let plain = along_x(a, at) * along_y(b, at) - along_y(a, at) * along_x(b, at);
    plain + as_a_divergence(a, b) - as_a_divergence(b, a)
}
