use std::f64::consts::TAU;

use galilei_core::Equation;

use super::reference::{Reference, from_centre, is_built_in};
use super::{burgers, flows};

/// The velocity at which vortices and waves are carried.
const DRIFT: [f64; 2] = [0.8, -0.5];
const GAMMA: f64 = 1.4;
/// Wide enough that a vortex or a soliton does not feel its periodic images.
const WIDE: f64 = 12.0;

/// A smooth exact solution, for each built-in equation but Burgers' and shallow water in 3-D.
pub fn smooth(equation: &Equation) -> Option<Reference> {
    is_built_in(equation).then_some(())?;
    Some(match (equation.name.as_str(), equation.dimensions) {
        ("navier-stokes", _) => flows::taylor_green(equation),
        ("vorticity", _) => flows::decaying_vortices(equation),
        ("mhd", _) => flows::alfven_wave(equation),
        ("euler", 3) => flows::falling_wave(equation),
        ("advection", 3) => travelling_wave(equation),
        ("heat", 3) => decaying_wave(equation),
        (_, 3) => return None,
        ("burgers", 1) => burgers::sine_wave(equation),
        ("burgers", _) => cole_hopf(equation),
        ("inviscid-burgers", _) => characteristics(equation),
        ("advection", _) => travelling_wave(equation),
        ("heat", _) => decaying_wave(equation),
        ("kdv", _) => soliton(equation),
        ("shallow-water" | "euler", 1) => simple_wave(equation),
        ("shallow-water" | "euler", _) => vortex(equation),
        _ => return None,
    })
}

/// The fixed point of a map that at least halves distances.
fn fixed_point(map: impl Fn([f64; 2]) -> [f64; 2]) -> [f64; 2] {
    (0..54).fold([0.0; 2], |point, _| map(point))
}

fn cole_hopf(equation: &Equation) -> Reference {
    let nu = 0.2;
    Reference::new("Cole–Hopf wave", equation, [TAU, 0.5], &[nu], move |t, [x, y, _]| {
        let (x, y, decay) = (x - DRIFT[0] * t, y - DRIFT[1] * t, 0.6 * (-2.0 * nu * t).exp());
        let strength = 2.0 * nu * decay / (1.0 + decay * x.cos() * y.cos());
        vec![DRIFT[0] + strength * x.sin() * y.cos(), DRIFT[1] + strength * x.cos() * y.sin()]
    })
}

fn characteristics(equation: &Equation) -> Reference {
    let planar = equation.dimensions == 2;
    Reference::new("wave before it breaks", equation, [TAU, 0.5], &[], move |t, [x, y, _]| {
        let initial = |x: f64, y: f64| match planar {
            true => [0.3 + 0.5 * (x + y).sin(), -0.2 + 0.4 * (x - y).cos()],
            false => [0.3 + 0.7 * x.sin(), 0.0],
        };
        fixed_point(|[u, v]| initial(x - u * t, y - v * t)).into()
    })
}

fn travelling_wave(equation: &Equation) -> Reference {
    let (drift, axes) = ([DRIFT[0], DRIFT[1], 0.3], equation.dimensions);
    Reference::new("travelling wave", equation, [TAU, 1.0], &drift, move |t, point| {
        vec![(0..axes).map(|axis| point[axis] - drift[axis] * t).sum::<f64>().sin()]
    })
}

fn decaying_wave(equation: &Equation) -> Reference {
    let (kappa, axes) = (0.25, equation.dimensions as f64);
    Reference::new("decaying wave", equation, [TAU, 1.0], &[kappa], move |t, [x, y, z]| {
        vec![(-axes * kappa * t).exp() * x.sin() * y.cos() * z.cos()]
    })
}

fn soliton(equation: &Equation) -> Reference {
    let (speed, delta): (f64, f64) = (0.5, 0.02);
    Reference::new("soliton", equation, [WIDE, 0.5], &[delta], move |t, [x, ..]| {
        let distance = from_centre(x, WIDE / 2.0 + speed * t, WIDE);
        vec![3.0 * speed / (0.5 * (speed / delta).sqrt() * distance).cosh().powi(2)]
    })
}

/// Shallow water with g = 1 is an isentropic gas with γ = 2, so one formula serves both.
fn gas_of(equation: &Equation) -> (f64, f64) {
    if equation.name == "euler" { (GAMMA, GAMMA) } else { (2.0, 1.0) }
}

/// The density and pressure of an isentropic gas, in which both are 1 where the sound speed is.
fn isentropic(gamma: f64, sound_squared: f64) -> (f64, f64) {
    let density = sound_squared.powf(1.0 / (gamma - 1.0));
    (density, density * sound_squared / gamma)
}

fn simple_wave(equation: &Equation) -> Reference {
    let (gamma, parameter) = gas_of(equation);
    Reference::new("simple wave", equation, [TAU, 1.0], &[parameter], move |t, [x, ..]| {
        let sound = |u: f64| 1.0 + 0.5 * (gamma - 1.0) * u;
        let [u, _] = fixed_point(|[u, _]| [0.25 * (x - (u + sound(u)) * t).sin(), 0.0]);
        let (density, pressure) = isentropic(gamma, sound(u).powi(2));
        vec![density, u, pressure]
    })
}

fn vortex(equation: &Equation) -> Reference {
    let (gamma, parameter) = gas_of(equation);
    Reference::new("isentropic vortex", equation, [WIDE, 0.5], &[parameter], move |t, point| {
        let [x, y] =
            [0, 1].map(|axis| from_centre(point[axis], WIDE / 2.0 + DRIFT[axis] * t, WIDE));
        let spin = 0.4 * (0.5 * (1.0 - x * x - y * y)).exp();
        let (density, pressure) = isentropic(gamma, 1.0 - 0.5 * (gamma - 1.0) * spin * spin);
        vec![density, DRIFT[0] - spin * y, DRIFT[1] + spin * x, pressure]
    })
}
