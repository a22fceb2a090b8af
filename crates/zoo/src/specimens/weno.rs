//! Third-order WENO for inviscid Burgers, in advective form.

use galilei_checker::{Cause, Claim, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, Fault, at, grid, heun, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    FixedEpsilon,
    TinyEpsilon,
    ExpandedSquaresInF32,
    WeightsNotMirrored,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::FixedEpsilon, "WENO weights with a fixed 1e-6", Units, HardCodedConstant),
        (Bug::TinyEpsilon, "WENO weights with a fixed 1e-30", Units, HardCodedConstant),
        (
            Bug::ExpandedSquaresInF32,
            "f32 smoothness indicators as a² − 2ab + b²",
            Boost,
            Cancellation,
        ),
        (
            Bug::WeightsNotMirrored,
            "ideal weights not mirrored for leftward flow",
            Reflection,
            OneSided,
        ),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, bug, moving| {
        let specimen = Specimen::sound(name, equations::inviscid_burgers(), move |p: &Problem| {
            solve(p, bug, moving)
        });
        if moving { specimen.claiming(Symmetry::Boost, Claim::Exact) } else { specimen }
    };
    let mut specimens =
        spoiled(FAULTS, |name, bug| make(name, bug, bug == Some(Bug::ExpandedSquaresInF32)));
    specimens.extend([
        make("WENO3", None, false),
        make("WENO3 on a grid that moves with the mean", None, true),
    ]);
    specimens
}

fn solve(problem: &Problem, bug: Option<Bug>, moving: bool) -> Answer {
    let ((n, h, dt), start) = (grid(problem), &problem.fields["u"]);
    let mean = start.iter().sum::<f64>() / n as f64;
    let drift = if moving { mean } else { 0.0 };
    let epsilon = match bug {
        Some(Bug::FixedEpsilon) => 1e-6,
        Some(Bug::TinyEpsilon) => 1e-30,
        _ => start.iter().map(|u| (u - mean).powi(2)).sum::<f64>() / (n as f64).powi(3),
    };
    let roughness = |a: f64, b: f64| match (bug, a as f32, b as f32) {
        (Some(Bug::ExpandedSquaresInF32), a, b) => f64::from(a * a - 2.0 * a * b + b * b).abs(),
        _ => (a - b) * (a - b),
    };
    let u = heun(start.clone(), problem.steps, |u| {
        let cell = |i: usize| {
            let side = if u[i] > drift { 1 } else { -1 };
            let ideal = if side < 0 && bug == Some(Bug::WeightsNotMirrored) { 2.0 } else { 0.5 };
            let face = |offset: isize| {
                let [far, centre, near] = [-1, 0, 1].map(|k| at(u, i, side * (offset + k)));
                let odds = ideal
                    * ((epsilon + roughness(near, centre)) / (epsilon + roughness(centre, far)))
                        .powi(2);
                centre + 0.5 * (odds * (centre - far) + (near - centre)) / (1.0 + odds)
            };
            u[i] - dt / h * (u[i] - drift).abs() * (face(0) - face(-1))
        };
        (0..n).map(cell).collect()
    });
    let nodes = problem.axes[0].nodes.iter().map(|x| x + drift * (problem.t1 - problem.t0));
    Ok(Solution::new([("u", u)]).on_nodes(vec![nodes.collect()]))
}
