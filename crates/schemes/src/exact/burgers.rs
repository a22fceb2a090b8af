use std::f64::consts::TAU;

use galilei_core::{Axis, Equation, Problem, equations};

use super::Reference;

const VISCOSITY: f64 = 0.1;
const DURATION: f64 = 0.5;

/// The solution of Burgers' equation from u = sin x, good to 1e-12 for ν from 1 down to 0.002.
///
/// This is Hopf's integral, since the Cole–Hopf series cancels badly below ν = 0.1. The result is
/// NaN unless ν is at least 1e-6, and ν and t are at most 1000.
pub fn burgers_sine(nu: f64, t: f64, x: f64) -> f64 {
    if !((1e-6..=1e3).contains(&nu) && (0.0..=1e3).contains(&t)) {
        return f64::NAN;
    }
    if t < 1e-16 {
        return x.sin();
    }
    let exponent = |offset: f64| ((x + offset).cos() - offset * offset / (2.0 * t)) / (2.0 * nu);
    // The trapezoid rule converges geometrically once it resolves the narrowest peak. Beyond
    // `reach` the weight is below e⁻⁴⁰ of its largest.
    let step = ((2.0 * nu * t / (1.0 + t)).sqrt() / 3.0).min(0.2);
    let reach = (2.0 * t * (2.0 + 80.0 * nu)).sqrt().min(t + (t * t + 160.0 * nu * t).sqrt());
    let count = (reach / step).ceil() as i64;
    let offsets = || (-count..=count).map(|i| i as f64 * step);
    let largest = offsets().map(exponent).fold(f64::NEG_INFINITY, f64::max);
    let (moment, total) = offsets().fold((0.0, 0.0), |(moment, total), offset| {
        let weight = (exponent(offset) - largest).exp();
        (moment + weight * (x + offset).sin(), total + weight)
    });
    moment / total
}

pub(super) fn sine_wave(equation: &Equation) -> Reference {
    let formula = |t, [x, ..]: [f64; 3]| vec![burgers_sine(VISCOSITY, t, x)];
    Reference::new("steepening sine wave", equation, [TAU, DURATION], &[VISCOSITY], formula)
}

/// The case of Bihlo and Nave: u = sin x with ν = 0.1, up to t = 0.5.
pub fn paper_case() -> Reference {
    sine_wave(&equations::burgers())
}

/// That case on the nodes 2πi/N, in ⌈0.5/h²⌉ steps.
pub fn paper_problem(nodes: usize) -> Problem {
    let h = TAU / nodes as f64;
    let axis = Axis::with_nodes((0..nodes).map(|i| i as f64 * h).collect(), -h / 2.0, TAU);
    let mut problem = paper_case().on(vec![axis]);
    problem.steps = (DURATION / (h * h)).ceil() as usize;
    problem
}
