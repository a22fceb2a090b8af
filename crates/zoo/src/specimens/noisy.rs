//! Solvers as real ones are: they print few digits, iterate to a tolerance, or take only three
//! sizes of grid. Each comes sound, and with a fault that its noise could hide.

use galilei_checker::{Cause, Check, Limits, Problem, Scheme, Solution, Symmetry, equations};
use galilei_core::digits::rounded;

use super::parts::{Answer, at, grid};
use crate::Specimen;

/// The faults are this many times the last printed place.
const PRINTED_FAULT: f64 = 100.0;
const TOLERANCE: f64 = 1e-6;

pub(super) fn specimens() -> Vec<Specimen> {
    let mut specimens = Vec::new();
    for digits in [6, 10, 14] {
        specimens.extend(printing(digits));
    }
    specimens.extend(iterating());
    for sizes in [[16, 32, 64], [32, 64, 128]] {
        specimens.extend(on_three_grids(sizes));
    }
    specimens.push(with_an_offset("heat, with a temperature offset", 0.0));
    let biased = with_an_offset("conductivity grows with the temperature itself", 1e-6);
    specimens.push(biased.breaking(Symmetry::Offset, Cause::AbsoluteValue));
    specimens
}

/// A built-in scheme whose replies pass through a format, after a fault at the seam.
fn printed(
    name: &str,
    host: &str,
    fault: f64,
    print: impl Fn(f64) -> f64 + Send + Sync + 'static,
) -> Specimen {
    let host = galilei_schemes::named(host).expect("it is built in");
    Specimen::sound(name, host.equation().clone(), move |problem: &Problem| {
        let mut solution = host.solve(problem)?;
        let u = &mut solution.fields["u"];
        u[0] +=
            fault * 10.0_f64.powf(u.iter().fold(0.0, |most, u| u.abs().max(most)).log10().floor());
        let nodes = solution.nodes.iter_mut().flatten();
        solution
            .fields
            .values_mut()
            .chain(nodes)
            .flatten()
            .for_each(|value| *value = print(*value));
        Ok(solution)
    })
}

fn printing(digits: usize) -> Vec<Specimen> {
    let significant = move |value: f64| rounded(value, digits);
    let fixed = move |value: f64| format!("{value:.digits$}").parse().unwrap_or(value);
    let fault = PRINTED_FAULT * 10.0_f64.powi(1 - digits as i32);
    let name = |what: &str| format!("{what}, printed to {digits} digits");
    vec![
        printed(&name("ftcs"), "ftcs", 0.0, significant),
        printed(&name("fv-euler"), "fv-euler", 0.0, significant),
        printed(&name("lagrangian"), "lagrangian", 0.0, significant)
            .claiming(Symmetry::Boost, galilei_checker::Claim::Exact),
        printed(&format!("ftcs, printed to {digits} decimals"), "ftcs", 0.0, fixed),
        printed(&name("a seam of 100 last places"), "ftcs", fault, significant)
            .breaking(Symmetry::CellShift, Cause::Seam),
    ]
}

fn iterating() -> Vec<Specimen> {
    let make = |name: &str, bias: f64, least: f64| {
        let solve = move |problem: &Problem| gauss_seidel(problem, bias, least);
        Specimen::sound(name, equations::heat(), solve)
            .declaring(|check| check.solver_tolerance(TOLERANCE))
    };
    vec![
        make("Gauss–Seidel, iterated to 1e-6", 0.0, 0.0),
        make("Gauss–Seidel, iterated to 1e-6 and never past 1e-9", 0.0, 1e-9),
        make("a bias of 1e-6 to the left, iterated to 1e-6", TOLERANCE, 0.0)
            .breaking(Symmetry::Reflection, Cause::OneSided),
    ]
}

/// Backward Euler. Over the run, each value takes on a share `bias` of its left neighbour's.
fn gauss_seidel(problem: &Problem, bias: f64, least_tolerance: f64) -> Answer {
    let ((n, h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
    let number = problem.parameters["kappa"] * dt / (h * h);
    let size = q.iter().fold(0.0, |most, q| q.abs().max(most));
    let goal = size * problem.tolerance.unwrap_or(TOLERANCE).max(least_tolerance);
    let drift = bias / problem.steps as f64;
    for _ in 0..problem.steps {
        let old: Vec<f64> = (0..n).map(|i| q[i] + drift * (at(&q, i, -1) - q[i])).collect();
        let mut change = f64::INFINITY;
        while change > goal {
            change = 0.0;
            for i in 0..n {
                let new = (old[i] + number * (at(&q, i, -1) + at(&q, i, 1))) / (1.0 + 2.0 * number);
                change = change.max((new - q[i]).abs());
                q[i] = new;
            }
        }
    }
    Ok(Solution::new([("q", q)]))
}

fn on_three_grids(sizes: [usize; 3]) -> Vec<Specimen> {
    let make = |what: &str, advection: f64| {
        let name = format!("{what}, on three grids from {}", sizes[0]);
        Specimen::sound(&name, equations::burgers(), move |p: &Problem| centred(p, advection))
            .declaring(move |check: Check<_>| check.limits(Limits::default().sizes(sizes)))
    };
    let faulty = |what, advection| {
        make(what, advection).never_holding(Symmetry::Boost, Cause::LaboratoryVelocity)
    };
    vec![
        make("centred differences", 1.0),
        faulty("advection 0.5% too strong", 1.005),
        faulty("advection 0.5% too weak", 0.995),
    ]
}

fn centred(problem: &Problem, advection: f64) -> Answer {
    let ((n, h, dt), mut u) = (grid(problem), problem.fields["u"].clone());
    let nu = problem.parameters["nu"];
    for _ in 0..problem.steps {
        let step = |i: usize| {
            let (left, right) = (at(&u, i, -1), at(&u, i, 1));
            let diffusion = nu * (left + right - 2.0 * u[i]) / (h * h);
            u[i] + dt * (diffusion - advection * u[i] * (right - left) / (2.0 * h))
        };
        u = (0..n).map(step).collect();
    }
    Ok(Solution::new([("u", u)]))
}

fn with_an_offset(name: &str, growth: f64) -> Specimen {
    Specimen::sound(name, equations::heat().offset("q"), move |problem: &Problem| {
        let ((n, h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
        let number = problem.parameters["kappa"] * dt / (h * h);
        let range = galilei_core::extent::range(&q);
        for _ in 0..problem.steps {
            let curvature = |i: usize| at(&q, i, -1) + at(&q, i, 1) - 2.0 * q[i];
            q = (0..n)
                .map(|i| q[i] + number * (1.0 + growth * q[i] / range) * curvature(i))
                .collect();
        }
        Ok(Solution::new([("q", q)]))
    })
}
