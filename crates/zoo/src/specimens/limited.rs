//! Upwind advection of a tracer, with limited slopes.

use galilei_checker::{Cause, Problem, Solution, Symmetry, equations};
use galilei_core::extent::range;

use super::parts::{Answer, Fault, at, grid, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Limiter {
    FirstOrder,
    Minmod,
    Central,
    Superbee,
}

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    CappedOnlyWhenPositive,
    SignedCourant,
    RatioEpsilon,
    SlopesDoNotWrap,
    SteepeningAtJumps,
    OddEven,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::CappedOnlyWhenPositive, "slope capped only when positive", Reflection, OneSided),
        (Bug::SignedCourant, "Courant number without its absolute value", Reflection, OneSided),
        (Bug::RatioEpsilon, "limiter ratio with + 1e-12", Units, HardCodedConstant),
        (Bug::SlopesDoNotWrap, "no slope in the end cells", CellShift, Seam),
        (Bug::SteepeningAtJumps, "only rising jumps are flattened", Reflection, OneSided),
        (Bug::OddEven, "slopes shared by pairs of cells", CellShift, CellIndex),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, limiter, bug| {
        let specimen = Specimen::sound(name, equations::advection(), move |p: &Problem| {
            solve(p, limiter, bug)
        });
        if bug == Some(Bug::SteepeningAtJumps) { specimen.with_shocks() } else { specimen }
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make(name, Limiter::Central, bug));
    specimens.extend([
        make("first-order upwind", Limiter::FirstOrder, None),
        make("minmod", Limiter::Minmod, None),
        make("superbee", Limiter::Superbee, None),
        make("monotonised central, with jumps", Limiter::Central, None).with_shocks(),
        Specimen::sound(
            "semi-Lagrangian, from absolute positions",
            equations::advection(),
            semi_lagrangian,
        ),
    ]);
    specimens
}

fn semi_lagrangian(problem: &Problem) -> Answer {
    let ((n, h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
    for _ in 0..problem.steps {
        let value = |(i, x): (usize, &f64)| {
            let departure = x - problem.parameters["a"] * dt;
            let cells = (departure - x) / h;
            q[i] + cells.abs() * (at(&q, i, cells.signum() as isize) - q[i])
        };
        q = (0..n).zip(&problem.axes[0].nodes).map(value).collect();
    }
    Ok(Solution::new([("q", q)]))
}

fn slope(limiter: Limiter, bug: Option<Bug>, left: f64, right: f64) -> f64 {
    let (small, large, centred) =
        (left.abs().min(right.abs()), left.abs().max(right.abs()), 0.5 * (left + right));
    match (bug, limiter) {
        (Some(Bug::RatioEpsilon), _) => right * (left / (right + 1e-12)).clamp(0.0, 1.0),
        _ if left * right <= 0.0 => 0.0,
        (Some(Bug::CappedOnlyWhenPositive), _) => centred.min(2.0 * small),
        (_, Limiter::FirstOrder) => 0.0,
        (_, Limiter::Minmod) => small.copysign(left),
        (_, Limiter::Central) => centred.abs().min(2.0 * small).copysign(left),
        (_, Limiter::Superbee) => large.min(2.0 * small).copysign(left),
    }
}

fn solve(problem: &Problem, limiter: Limiter, bug: Option<Bug>) -> Answer {
    let ((n, h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
    let courant = problem.parameters["a"] * dt / h;
    let reach = 0.5 * (1.0 - if bug == Some(Bug::SignedCourant) { courant } else { courant.abs() });
    let range = range(&q);
    for _ in 0..problem.steps {
        let slope_in = |i: usize| match bug {
            Some(Bug::SlopesDoNotWrap) if i == 0 || i == n - 1 => 0.0,
            Some(Bug::SteepeningAtJumps) if at(&q, i, 1) - at(&q, i, -1) > 0.7 * range => 0.0,
            _ => {
                let i = if bug == Some(Bug::OddEven) { i & !1 } else { i };
                slope(limiter, bug, q[i] - at(&q, i, -1), at(&q, i, 1) - q[i])
            }
        };
        let leaving: Vec<f64> =
            (0..n).map(|i| q[i] + courant.signum() * reach * slope_in(i)).collect();
        let upwind = if courant > 0.0 { -1 } else { 1 };
        (0..n).for_each(|i| q[i] -= courant.abs() * (leaving[i] - at(&leaving, i, upwind)));
    }
    Ok(Solution::new([("q", q)]))
}
