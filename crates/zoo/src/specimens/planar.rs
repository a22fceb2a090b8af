//! Burgers' equation in two dimensions: first-order upwind differences, or centred ones if it is viscous.

use galilei_checker::{Cause, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, Fault, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    DxForDy,
    DissipationFromDx,
    Split,
    CentredAlongY,
    CrossTermScaled,
    BackwardAlongY,
    SeamAlongY,
    SkewedDiffusion,
    OriginAlongY,
    DragAlongY,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::DxForDy, "dx used for dy", AxisSwap, WrongSpacing),
        (Bug::DissipationFromDx, "upwind dissipation along y sized by dx", AxisSwap, WrongSpacing),
        (Bug::Split, "x swept before y", AxisSwap, Splitting),
        (Bug::CentredAlongY, "upwind along x, centred along y", AxisSwap, UnequalAxes),
        (Bug::CrossTermScaled, "v·u_y too small by 1e-6", Rotation, UnequalAxes),
        (Bug::BackwardAlongY, "always backward along y", Reflection, OneSided),
        (Bug::SeamAlongY, "no wrap along y", CellShift, Seam),
        (Bug::SkewedDiffusion, "smoothing along one diagonal", Rotation, OneSided),
        (Bug::OriginAlongY, "rows at y < 0 taken for ghosts", SpaceShift, AbsolutePosition),
        (Bug::DragAlongY, "drag on v alone", Boost, LaboratoryVelocity),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |equation: &str, name: &str, bug| {
        let equation = equations::named(equation, 2).expect("it is built in");
        Specimen::sound(name, equation, move |p: &Problem| solve(p, bug))
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make("inviscid-burgers", name, bug));
    specimens.push(make("inviscid-burgers", "first-order upwind in 2-D", None));
    specimens.push(make("burgers", "centred differences in 2-D", None));
    specimens
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let mut velocity = ["u", "v"].map(|name| problem.fields[name].clone());
    let sweeps: &[&[usize]] = if bug == Some(Bug::Split) { &[&[0], &[1]] } else { &[&[0, 1]] };
    for _ in 0..problem.steps {
        for axes in sweeps {
            velocity = [0, 1].map(|component| sweep(problem, bug, &velocity, component, axes));
        }
    }
    Ok(Solution::new(["u", "v"].into_iter().zip(velocity)))
}

fn sweep(
    problem: &Problem,
    bug: Option<Bug>,
    velocity: &[Vec<f64>; 2],
    component: usize,
    axes: &[usize],
) -> Vec<f64> {
    let ([rows, columns], [dx, dy]) =
        ([0, 1].map(|a| problem.axes[a].cells()), [0, 1].map(|a| problem.axes[a].spacing()));
    let (dt, old) = (problem.dt(), &velocity[component]);
    let around = |i: usize, n: usize| {
        [if i == 0 { n - 1 } else { i - 1 }, if i == n - 1 { 0 } else { i + 1 }]
    };
    let (mut new, nu) = (old.clone(), problem.parameters.get("nu"));
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        let (cell, [west, east], [south, mut north]) =
            (i * columns + j, around(i, rows), around(j, columns));
        if bug == Some(Bug::SeamAlongY) && north == 0 {
            north = j;
        }
        for &axis in axes {
            let [before, after] = if axis == 0 {
                [west, east].map(|i| old[i * columns + j])
            } else {
                [south, north].map(|j| old[i * columns + j])
            };
            let courant = velocity[axis][cell] * dt
                / if axis == 0 || bug == Some(Bug::DxForDy) { dx } else { dy };
            let (carried, smoothed) = match (bug, axis) {
                (Some(Bug::DissipationFromDx), 1) => (courant, courant.abs() * dx / dy),
                (Some(Bug::CentredAlongY), 1) => (courant, 0.0),
                (Some(Bug::BackwardAlongY), 1) => (courant, courant),
                (Some(Bug::CrossTermScaled), 1) if component == 0 => {
                    (courant * (1.0 - 1e-6), courant.abs())
                }
                _ => {
                    (courant, nu.map_or(courant.abs(), |nu| 2.0 * nu * dt / [dx, dy][axis].powi(2)))
                }
            };
            new[cell] +=
                0.5 * (smoothed * (before + after - 2.0 * old[cell]) - carried * (after - before));
        }
        match bug {
            Some(Bug::SkewedDiffusion) => {
                new[cell] += 0.01
                    * (old[west * columns + south] + old[east * columns + north] - 2.0 * old[cell])
            }
            Some(Bug::OriginAlongY) if problem.axes[1].nodes[j] < 0.0 => new[cell] = old[cell],
            Some(Bug::DragAlongY) if component == 1 => {
                new[cell] -= 0.05 * old[cell] / problem.steps as f64
            }
            _ => {}
        }
    }
    new
}
