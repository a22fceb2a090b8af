//! Burgers' equation on a moving mesh, with positions stored as they usually are: absolutely.

use galilei_checker::{
    Cause, Claim, Dimension, Problem, Quantity, Scheme, Solution, Symmetry, equations,
};
use galilei_core::extent::range;

use super::parts::{Answer, Fault, at, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bug {
    LaboratoryPredictor,
    AnchoredAtRest,
    MeshSpeedCap,
    MeshLags,
    Leak(f64),
    VelocityInF32,
    NodesInF32,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (
            Bug::LaboratoryPredictor,
            "moving-mesh predictor subtracts u·u_x",
            Boost,
            LaboratoryVelocity,
        ),
        (Bug::AnchoredAtRest, "adaptive mesh anchored at rest", Boost, LaboratoryVelocity),
        (
            Bug::MeshSpeedCap,
            "mesh speed capped at 20 times the range of u",
            Boost,
            LaboratoryVelocity,
        ),
        (Bug::MeshLags, "mesh at rest in the first step", Boost, LaboratoryVelocity),
        (Bug::Leak(1e-12), "relative leak of 1e-12", Boost, LaboratoryVelocity),
        (Bug::VelocityInF32, "differences of f32 velocities", Boost, Cancellation),
        (Bug::NodesInF32, "gaps from f32 positions", SpaceShift, SinglePrecisionCoordinate),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let mut specimens = spoiled(FAULTS, specimen);
    specimens.push(specimen("midpoint Lagrangian", None));
    specimens.extend(galilei_schemes::named("adaptive").map(|adaptive| {
        Specimen::sound(
            "α scaled by λ², as the paper prints it",
            equations::burgers(),
            PrintedAlpha(adaptive),
        )
        .claiming(Symmetry::Scaling, Claim::SemiInvariant)
        .breaking(Symmetry::Scaling, Cause::MixedDimensions)
    }));
    specimens
}

pub(crate) fn specimen(name: &str, bug: Option<Bug>) -> Specimen {
    Specimen::sound(name, equations::burgers(), move |p: &Problem| solve(p, bug))
        .claiming(Symmetry::Boost, Claim::Exact)
}

/// The adaptive scheme, with α declared as a time and not as a time squared.
struct PrintedAlpha(galilei_schemes::BuiltIn);

impl Scheme for PrintedAlpha {
    fn solve(&self, problem: &Problem) -> Answer {
        self.0.solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        vec![Quantity::positive("alpha", Dimension::new(0, 1, 0)).fixed(1.0)]
    }
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let (n, dt, nu, length) =
        (problem.cells(), problem.dt(), problem.parameters["nu"], problem.axes[0].length);
    let (mut x, mut u) = (problem.axes[0].nodes.clone(), problem.fields["u"].clone());
    let range = range(&u);
    let single =
        |fault, value: f64| if bug == Some(fault) { f64::from(value as f32) } else { value };
    // The slope and the viscous term at a node.
    let derivatives = |x: &[f64], u: &[f64], i: usize| {
        let [left, centre, right] = [-1, 0, 1].map(|k| single(Bug::VelocityInF32, at(u, i, k)));
        let [west, here, east] = [-1, 0, 1].map(|k| single(Bug::NodesInF32, at(x, i, k)));
        let (before, after) = (
            here - west + if i == 0 { length } else { 0.0 },
            east - here + if i == n - 1 { length } else { 0.0 },
        );
        (
            (right - left) / (before + after),
            2.0 * nu * ((right - centre) / after - (centre - left) / before) / (before + after),
        )
    };
    for step in 0..problem.steps {
        let advanced =
            |(at_x, at_u): (&[f64], &[f64]), dt: f64, predicting: bool| -> (Vec<f64>, Vec<f64>) {
                let mean = at_u.iter().sum::<f64>() / n as f64;
                let node = |i: usize| {
                    let mesh = match bug {
                        Some(Bug::AnchoredAtRest) => at_u[i] - mean,
                        Some(Bug::MeshSpeedCap) => at_u[i].clamp(-20.0 * range, 20.0 * range),
                        Some(Bug::MeshLags) if step == 0 => 0.0,
                        _ => at_u[i],
                    };
                    let relative = if predicting && bug == Some(Bug::LaboratoryPredictor) {
                        at_u[i]
                    } else {
                        at_u[i] - mesh
                    };
                    let (slope, viscous) = derivatives(at_x, at_u, i);
                    (x[i] + dt * mesh, u[i] + dt * (viscous - relative * slope))
                };
                (0..n).map(node).unzip()
            };
        let half = advanced((&x, &u), dt / 2.0, true);
        (x, u) = advanced((&half.0, &half.1), dt, false);
    }
    if let Some(Bug::Leak(share)) = bug {
        u.iter_mut().for_each(|u| *u -= share * *u);
    }
    Ok(Solution::new([("u", u)]).on_nodes(vec![x]))
}
