//! Periodic flows with vectors in them.

use std::f64::consts::TAU;

use galilei_core::Equation;

use super::Reference;

const DRIFT: [f64; 3] = [0.8, -0.5, 0.3];
const NU: f64 = 0.1;

/// Vortices that drift and decay. In three dimensions they are those of a Beltrami flow, which
/// varies along every axis and, as Taylor and Green's does in the plane, keeps its shape.
pub(super) fn taylor_green(equation: &Equation) -> Reference {
    let is_planar = equation.dimensions == 2;
    let name = if is_planar { "Taylor–Green vortices" } else { "Beltrami flow" };
    Reference::new(name, equation, [TAU, 0.5], &[NU], move |t, point| {
        let [x, y, z] = [0, 1, 2].map(|axis| point[axis] - DRIFT[axis] * t);
        let (shape, rate) = match is_planar {
            true => ([x.sin() * y.cos(), -x.cos() * y.sin(), 0.0], 2.0 * NU),
            false => {
                ([z.sin() + y.cos(), x.sin() + z.cos(), y.sin() + x.cos()].map(|u| 0.5 * u), NU)
            }
        };
        (0..3).map(|axis| DRIFT[axis] + (-rate * t).exp() * shape[axis]).collect()
    })
}

/// Waves of one length do not advect each other.
pub(super) fn decaying_vortices(equation: &Equation) -> Reference {
    Reference::new("decaying vortices", equation, [TAU, 0.5], &[NU], |t, [x, y, _]| {
        vec![(-5.0 * NU * t).exp() * ((x + 2.0 * y).sin() + 0.6 * (2.0 * x - y).cos())]
    })
}

/// A circularly polarised wave along the diagonal, which is exact at any amplitude.
pub(super) fn alfven_wave(equation: &Equation) -> Reference {
    let axes = equation.dimensions;
    let along = [0, 1, 2].map(|axis| if axis < axes { (axes as f64).sqrt().recip() } else { 0.0 });
    let first = if axes == 1 { [0.0, 1.0, 0.0] } else { [-0.5_f64.sqrt(), 0.5_f64.sqrt(), 0.0] };
    let second = [0, 1, 2]
        .map(|i| along[(i + 1) % 3] * first[(i + 2) % 3] - along[(i + 2) % 3] * first[(i + 1) % 3]);
    Reference::new("Alfvén wave", equation, [TAU, 1.0], &[5.0 / 3.0], move |t, point| {
        let (sin, cos) = (point.iter().sum::<f64>() - (axes as f64).sqrt() * t).sin_cos();
        let wave = [0, 1, 2].map(|axis| 0.3 * (sin * first[axis] + cos * second[axis]));
        let field = [0, 1, 2].map(|axis| along[axis] + wave[axis]);
        [&[1.0][..], &wave.map(|b| -b), &[0.5], &field].concat()
    })
}

/// A simple wave of a gas along the diagonal, in free fall if the equation has gravity.
pub(crate) fn falling_wave(equation: &Equation) -> Reference {
    let (gamma, root) = (1.4, 3.0_f64.sqrt());
    let gravity = if equation.parameters.len() > 1 { [0.1, -0.4, 0.2] } else { [0.0; 3] };
    let parameters = [gamma, gravity[0], gravity[1], gravity[2]];
    Reference::new("oblique simple wave", equation, [TAU, 0.5], &parameters, move |t, point| {
        let phase: f64 = (0..3).map(|axis| point[axis] - 0.5 * gravity[axis] * t * t).sum();
        let sound = |speed: f64| 1.0 + 0.5 * (gamma - 1.0) * speed;
        let mut speed = 0.0;
        for _ in 0..30 {
            speed = 0.2 * (phase - root * (speed + sound(speed)) * t).sin();
        }
        let density = sound(speed).powf(2.0 / (gamma - 1.0));
        let [u, v, w] = gravity.map(|g| speed / root + g * t);
        vec![density, u, v, w, density * sound(speed).powi(2) / gamma]
    })
}

/// A jet along y over a ridge, in which rotation balances the slope of the surface.
pub(crate) fn geostrophic_jet(equation: &Equation) -> Reference {
    let (g, f) = (1.0, 0.8);
    Reference::new(
        "geostrophic jet over a ridge",
        equation,
        [TAU, 1.0],
        &[g, f],
        move |_, [x, ..]| {
            let (surface, bed) = (1.0 + 0.2 * x.sin(), 0.15 * (x + 1.0).cos());
            vec![surface - bed, 0.0, g / f * 0.2 * x.cos(), bed]
        },
    )
}
