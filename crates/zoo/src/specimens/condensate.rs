//! The nonlinear Schrödinger equation, by centred differences and Heun's method.

use galilei_checker::{Cause, Problem, Solution, Symmetry};
use galilei_core::Grids;

use super::lattice::built_in;
use super::parts::{Answer, Fault, at, grid, heun, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    DensityOfTheRealPart,
    SquareWithoutAConjugate,
    DampedPartByPart,
    RealPartFirst,
}

const FAULTS: &[Fault<Bug>] = {
    use {Cause::PreferredPhase, Symmetry::Phase};
    &[
        (Bug::DensityOfTheRealPart, "|ψ|² from the real part alone", Phase, PreferredPhase),
        (Bug::SquareWithoutAConjugate, "Re ψ² in place of |ψ|²", Phase, PreferredPhase),
        (Bug::DampedPartByPart, "each part of ψ is damped by its own size", Phase, PreferredPhase),
        (Bug::RealPartFirst, "Im ψ is advanced from the new Re ψ", Phase, PreferredPhase),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, bug| {
        Specimen::sound(name, built_in("schrodinger", 1), move |p: &Problem| solve(p, bug))
            .on(Grids::default())
    };
    let mut specimens = spoiled(FAULTS, make);
    specimens.push(make("a complex field", None));
    specimens
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let ((n, h, dt), [d, g]) = (grid(problem), ["D", "g"].map(|name| problem.parameters[name]));
    // −(D/2) Δ + g |ψ|², on one part.
    let energy = |part: &[f64], re: &[f64], im: &[f64], i: usize| {
        let density = match bug {
            Some(Bug::DensityOfTheRealPart) => re[i] * re[i],
            Some(Bug::SquareWithoutAConjugate) => re[i] * re[i] - im[i] * im[i],
            _ => re[i] * re[i] + im[i] * im[i],
        };
        g * density * part[i]
            - 0.5 * d * (at(part, i, -1) + at(part, i, 1) - 2.0 * part[i]) / (h * h)
    };
    let damped = |value: f64| {
        if bug == Some(Bug::DampedPartByPart) {
            value * (1.0 - 1e-3 * dt * g * value * value)
        } else {
            value
        }
    };
    let step = |psi: &[f64]| {
        let (re, im) = psi.split_at(n);
        let new_re: Vec<f64> = (0..n).map(|i| damped(re[i]) + dt * energy(im, re, im, i)).collect();
        let re = if bug == Some(Bug::RealPartFirst) { &new_re } else { re };
        let new_im: Vec<f64> = (0..n).map(|i| damped(im[i]) - dt * energy(re, re, im, i)).collect();
        [new_re, new_im].concat()
    };
    let mut re = heun(
        [&problem.fields["psi_re"][..], &problem.fields["psi_im"]].concat(),
        problem.steps,
        step,
    );
    let im = re.split_off(n);
    Ok(Solution::new([("psi_re", re), ("psi_im", im)]))
}
