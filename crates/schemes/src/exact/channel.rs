//! Flows between two walls, at y = 0 and y = 2.

use std::f64::consts::{FRAC_PI_2, PI};

use galilei_core::{Boundary, BoundaryKind, Equation};

use super::Reference;

const WIDTH: f64 = 2.0;
const NU: f64 = 0.02;
/// The error of leaving out the wave's advection of itself is this share of the wave.
const FAINT: f64 = 1e-7;

/// A reference for Navier–Stokes, between walls that slide along x at these speeds.
fn between_walls(
    name: &'static str,
    equation: &Equation,
    speeds: [f64; 2],
    velocity: impl Fn(f64, [f64; 3]) -> [f64; 3] + Send + Sync + 'static,
) -> Option<Reference> {
    (equation.name == "navier-stokes" && equation.fields.len() == equation.dimensions)
        .then_some(())?;
    let wall = |speed: f64| {
        let values = equation
            .fields
            .iter()
            .map(|field| (&*field.name, if field.axis() == Some(0) { speed } else { 0.0 }));
        Boundary::new(BoundaryKind::NoSlip, values)
    };
    let formula = move |t, point| velocity(t, point).into();
    Some(Reference::new(name, equation, [WIDTH, 1.0], &[NU], formula).between(speeds.map(wall)))
}

/// The slowest shear wave between walls, which viscosity alone wears down.
fn shear_wave(t: f64, y: f64) -> f64 {
    0.4 * (FRAC_PI_2 * y).sin() * (-NU * FRAC_PI_2 * FRAC_PI_2 * t).exp()
}

/// Couette flow, with a shear wave on it along x and another along z.
pub fn couette(equation: &Equation) -> Option<Reference> {
    between_walls("Couette flow", equation, [-0.3, 0.7], |t, [_, y, _]| {
        [0.5 * y - 0.3 + shear_wave(t, y), 0.0, -shear_wave(t, y)]
    })
}

/// Poiseuille flow. Its problems have the force that drives it as the parameter `fx`.
pub fn poiseuille(equation: &Equation) -> Option<Reference> {
    let flow = between_walls("Poiseuille flow", equation, [0.0; 2], |_, [_, y, _]| {
        [y * (WIDTH - y), 0.0, 0.0]
    });
    Some(flow?.with_parameter("fx", 2.0 * NU))
}

/// The slowest Stokes wave of one period along x. It is so faint that it is exact for Navier–Stokes.
pub fn channel_wave(equation: &Equation) -> Option<Reference> {
    // No slip needs μ tan μ = −k tanh k, and this iteration finds the least such μ.
    let (k, mut mu) = (PI, 2.0_f64);
    for _ in 0..100 {
        mu = PI - (k * k.tanh() / mu).atan();
    }
    between_walls("Stokes wave between walls", equation, [0.0; 2], move |t, [x, y, _]| {
        let (y, size) = (y - 1.0, FAINT * (-NU * (k * k + mu * mu) * t).exp());
        let stream = (mu * y).cos() / mu.cos() - (k * y).cosh() / k.cosh();
        let slope = -mu * (mu * y).sin() / mu.cos() - k * (k * y).sinh() / k.cosh();
        [size * slope * (k * x).cos(), size * k * stream * (k * x).sin(), 0.0]
    })
}

/// An isothermal gas at rest between two walls, under gravity along y.
pub fn atmosphere(equation: &Equation) -> Option<Reference> {
    (equation.name == "euler" && equation.dimensions == 3 && equation.parameters.len() == 4)
        .then_some(())?;
    let formula = |_, [_, y, _]: [f64; 3]| vec![(-0.5 * y).exp(), 0.0, 0.0, 0.0, (-0.5 * y).exp()];
    let at_rest = Reference::new(
        "atmosphere at rest",
        equation,
        [WIDTH, 0.5],
        &[1.4, 0.0, -0.5, 0.0],
        formula,
    );
    Some(at_rest.between([(); 2].map(|()| Boundary::new(BoundaryKind::Slip, []))))
}
