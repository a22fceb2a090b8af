//! Burgers' equation in single precision, declared as such.

use galilei_checker::{Cause, Claim, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, Fault, at, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Scheme {
    Centred,
    Upwind,
    Lagrangian,
}

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    OwnNeighbour,
    GapEpsilon,
}

const FAULTS: &[Fault<Bug>] = &[
    (Bug::OwnNeighbour, "f32, last node is its own neighbour", Symmetry::CellShift, Cause::Seam),
    (Bug::GapEpsilon, "f32, gaps guarded by + 1e-5", Symmetry::Units, Cause::HardCodedConstant),
];

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, scheme, bug| {
        Specimen::sound(name, equations::burgers(), move |p: &Problem| solve(p, scheme, bug))
            .in_f32()
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make(name, Scheme::Centred, bug));
    specimens.extend([
        make("f32 centred differences", Scheme::Centred, None),
        make("f32 upwind", Scheme::Upwind, None),
        make("f32 Lagrangian", Scheme::Lagrangian, None).claiming(Symmetry::Boost, Claim::Exact),
    ]);
    specimens
}

fn solve(problem: &Problem, scheme: Scheme, bug: Option<Bug>) -> Answer {
    let narrowed = |values: &[f64]| values.iter().map(|&value| value as f32).collect::<Vec<f32>>();
    let widened = |values: Vec<f32>| values.into_iter().map(f64::from).collect::<Vec<f64>>();
    let (mut x, mut u) = (narrowed(&problem.axes[0].nodes), narrowed(&problem.fields["u"]));
    let (n, length, nu) = (u.len(), problem.axes[0].length as f32, problem.parameters["nu"] as f32);
    let dt = (problem.t1 as f32 - problem.t0 as f32) / problem.steps as f32;
    for _ in 0..problem.steps {
        let gap = |i: usize| match scheme {
            Scheme::Lagrangian => at(&x, i, 1) - x[i] + if i == n - 1 { length } else { 0.0 },
            _ => x[1] - x[0] + if bug == Some(Bug::GapEpsilon) { 1e-5 } else { 0.0 },
        };
        let node = |i: usize| {
            let right =
                if i == n - 1 && bug == Some(Bug::OwnNeighbour) { u[i] } else { at(&u, i, 1) };
            let (before, after) = (gap(if i == 0 { n - 1 } else { i - 1 }), gap(i));
            let (backward, forward) = ((u[i] - at(&u, i, -1)) / before, (right - u[i]) / after);
            let (slope, mesh) = match scheme {
                Scheme::Centred => (0.5 * (backward + forward), 0.0),
                Scheme::Upwind => (if u[i] > 0.0 { backward } else { forward }, 0.0),
                Scheme::Lagrangian => (0.0, u[i]),
            };
            (
                x[i] + dt * mesh,
                u[i] + dt * (2.0 * nu * (forward - backward) / (before + after) - u[i] * slope),
            )
        };
        (x, u) = (0..n).map(node).unzip();
    }
    let solution = Solution::new([("u", widened(u))]);
    Ok(if scheme == Scheme::Lagrangian { solution.on_nodes(vec![widened(x)]) } else { solution })
}
