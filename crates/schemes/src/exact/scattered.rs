//! Exact solutions for meshes, which have boundaries all round, and for particles.

use std::f64::consts::{PI, TAU};

use galilei_core::{Boundary, BoundaryKind, Equation, Grids, Layout};

use super::reference::is_built_in;
use super::{Reference, smooth};

/// The error of leaving out what a wave does to itself is this share of the wave.
const FAINT: f64 = 1e-3;

/// One that suits random meshes, or particles.
pub fn scattered(equation: &Equation, grids: &Grids) -> Option<Reference> {
    is_built_in(equation).then_some(())?;
    let (reference, kind) = match (grids.layout, equation.name.as_str(), equation.dimensions) {
        (Layout::Mesh(None) | Layout::Grid, ..) => return None,
        // The sine wave has u = u_xx = 0 at both ends, so it suits free space too.
        (Layout::Particles, "burgers", 1) => return smooth(equation),
        (Layout::Particles, "euler", 2 | 3) => (sound_wave(equation), BoundaryKind::Periodic),
        (Layout::Particles, ..) => (smooth(equation)?, BoundaryKind::Periodic),
        (_, "heat", _) => (insulated_wave(equation), BoundaryKind::Slip),
        (_, "shallow-water", 2) => (seiche(equation), BoundaryKind::Slip),
        (_, "advection", _) => (bump(equation), BoundaryKind::Open),
        _ => return None,
    };
    Some(reference.between([(); 2].map(|()| Boundary::new(kind, []))))
}

fn insulated_wave(equation: &Equation) -> Reference {
    let (kappa, axes) = (0.25, equation.dimensions as f64);
    Reference::new(
        "decaying wave in an insulated box",
        equation,
        [PI, 0.5],
        &[kappa],
        move |t, [x, y, z]| vec![(-axes * kappa * t).exp() * x.cos() * y.cos() * z.cos()],
    )
}

fn seiche(equation: &Equation) -> Reference {
    Reference::new("faint standing wave", equation, [PI, 0.5], &[1.0], |t, [x, y, _]| {
        let (sin, cos) = (2.0_f64.sqrt() * t).sin_cos();
        let speed = FAINT * sin / 2.0_f64.sqrt();
        vec![
            1.0 + FAINT * cos * x.cos() * y.cos(),
            speed * x.sin() * y.cos(),
            speed * x.cos() * y.sin(),
        ]
    })
}

/// It is flat at the boundaries, and stays clear of them.
fn bump(equation: &Equation) -> Reference {
    let (drift, axes) = ([0.8, -0.5, 0.3], equation.dimensions);
    Reference::new("drifting bump", equation, [PI, 0.2], &drift, move |t, point| {
        vec![
            (0..axes)
                .map(|axis| (point[axis] - drift[axis] * t).clamp(0.0, PI).sin().powi(4))
                .product(),
        ]
    })
}

fn sound_wave(equation: &Equation) -> Reference {
    let (gamma, axes) = (1.4, equation.dimensions);
    Reference::new("faint sound wave", equation, [TAU, 0.5], &[gamma], move |t, [x, ..]| {
        let wave = FAINT * (x - t).sin();
        let mut fields = vec![0.0; axes + 2];
        (fields[0], fields[1], fields[axes + 1]) = (1.0 + wave, wave, 1.0 / gamma + wave);
        fields
    })
}
