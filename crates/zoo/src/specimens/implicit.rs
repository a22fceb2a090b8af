//! Backward Euler for the heat equation, with linear solves that have round-off of their own.

use std::sync::Mutex;

use galilei_checker::{Cause, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, Fault, at, conjugate_gradients, grid, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    GaussSeidel,
    ConjugateGradients,
    Elimination,
}

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    AbsoluteTolerance,
    TwoSweeps,
    CachedMatrix,
    NegativesClipped,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::AbsoluteTolerance, "iteration stops at an absolute 1e-14", Units, HardCodedConstant),
        (Bug::TwoSweeps, "two Gauss–Seidel sweeps, unconverged", Reflection, OneSided),
        (Bug::CachedMatrix, "spacing cached until the size changes", Units, NotRepeatable),
        (Bug::NegativesClipped, "values below −1000 clipped", Units, HardCodedConstant),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, method, bug| {
        let cache = Mutex::new((0, 0.0));
        Specimen::sound(name, equations::heat(), move |p: &Problem| solve(p, method, bug, &cache))
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make(name, Method::GaussSeidel, bug));
    specimens.extend([
        make("implicit, Gauss–Seidel to convergence", Method::GaussSeidel, None),
        make("implicit, conjugate gradients", Method::ConjugateGradients, None),
        make("implicit, dense elimination", Method::Elimination, None),
    ]);
    specimens
}

fn solve(
    problem: &Problem,
    method: Method,
    bug: Option<Bug>,
    cache: &Mutex<(usize, f64)>,
) -> Answer {
    let ((n, mut h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
    if let (Some(Bug::CachedMatrix), Ok(mut cached)) = (bug, cache.lock()) {
        *cached = if cached.0 == n { *cached } else { (n, h) };
        h = cached.1;
    }
    let number = problem.parameters["kappa"] * dt / (h * h);
    let factors = (method == Method::Elimination).then(|| factorise(n, number));
    for _ in 0..problem.steps {
        q = match &factors {
            Some(factors) => substitute(factors, q),
            None if method == Method::ConjugateGradients => one_implicit_step(&q, number),
            None => gauss_seidel(&q, number, bug),
        };
        if bug == Some(Bug::NegativesClipped) {
            q.iter_mut().for_each(|q| *q = q.max(-1e3));
        }
    }
    Ok(Solution::new([("q", q)]))
}

fn gauss_seidel(old: &[f64], number: f64, bug: Option<Bug>) -> Vec<f64> {
    let size = old.iter().fold(0.0, |most, q| q.abs().max(most));
    let tolerance = if bug == Some(Bug::AbsoluteTolerance) { 1e-14 } else { 1e-15 * size };
    let mut q = old.to_vec();
    for _ in 0..if bug == Some(Bug::TwoSweeps) { 2 } else { 30 } {
        let mut change = 0.0_f64;
        for i in 0..q.len() {
            let new = (old[i] + number * (at(&q, i, -1) + at(&q, i, 1))) / (1.0 + 2.0 * number);
            change = change.max((new - std::mem::replace(&mut q[i], new)).abs());
        }
        if change <= tolerance {
            break;
        }
    }
    q
}

fn one_implicit_step(old: &[f64], number: f64) -> Vec<f64> {
    let apply = |q: &[f64]| {
        (0..q.len())
            .map(|i| (1.0 + 2.0 * number) * q[i] - number * (at(q, i, -1) + at(q, i, 1)))
            .collect()
    };
    conjugate_gradients(apply, old, 0.0)
}

/// LU factors, in place and without pivoting: the matrix is diagonally dominant.
fn factorise(n: usize, number: f64) -> Vec<Vec<f64>> {
    let entry = |i: usize, j: usize| {
        if i == j {
            1.0 + 2.0 * number
        } else if [1, n - 1].contains(&i.abs_diff(j)) {
            -number
        } else {
            0.0
        }
    };
    let mut rows: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    for k in 0..n {
        let (done, rest) = rows.split_at_mut(k + 1);
        for row in rest.iter_mut().filter(|row| row[k] != 0.0) {
            row[k] /= done[k][k];
            (k + 1..n).for_each(|j| row[j] -= row[k] * done[k][j]);
        }
    }
    rows
}

fn substitute(rows: &[Vec<f64>], mut q: Vec<f64>) -> Vec<f64> {
    let n = q.len();
    (0..n).for_each(|i| q[i] -= (0..i).map(|j| rows[i][j] * q[j]).sum::<f64>());
    (0..n).rev().for_each(|i| {
        q[i] = (q[i] - (i + 1..n).map(|j| rows[i][j] * q[j]).sum::<f64>()) / rows[i][i]
    });
    q
}
