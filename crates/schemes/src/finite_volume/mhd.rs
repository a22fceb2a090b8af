//! Ideal magnetohydrodynamics. Powell's terms carry any divergence of B along with the flow, which
//! keeps the equations Galilean where it is not quite zero.

use galilei_core::BoundaryKind::{Open, Periodic};
use galilei_core::{Grids, Problem};

use super::in_a_box::{Balance, solve};
use crate::built_in::{BuiltIn, in_each_dimension};

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |equation: galilei_core::Equation| {
        let boundaries = if equation.dimensions == 1 { vec![Periodic, Open] } else { Vec::new() };
        let solve =
            |problem: &Problem| solve(problem, Plasma { gamma: problem.parameters["gamma"] });
        BuiltIn::new(
            "fv-mhd",
            "finite volumes, Rusanov's flux, with Powell's terms",
            equation,
            solve,
        )
        .on(Grids { boundaries, ..Grids::default() })
    };
    in_each_dimension("mhd").map(scheme).collect()
}

#[derive(Clone, Copy)]
struct Plasma {
    gamma: f64,
}

#[inline(always)]
fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Balance<8> for Plasma {
    const NAMES: [&str; 8] = ["rho", "u", "v", "w", "p", "bx", "by", "bz"];
    /// B has no flux along itself, so in a fast flow an upwind flux would leave Powell's terms undamped.
    const IS_CENTRED: bool = true;

    #[inline(always)]
    fn conserved(self, [rho, u, v, w, p, bx, by, bz]: [f64; 8]) -> [f64; 8] {
        let (velocity, b) = ([u, v, w], [bx, by, bz]);
        let energy = p / (self.gamma - 1.0) + 0.5 * (rho * dot(velocity, velocity) + dot(b, b));
        [rho, rho * u, rho * v, rho * w, energy, bx, by, bz]
    }

    #[inline(always)]
    fn primitive(self, [rho, x, y, z, energy, bx, by, bz]: [f64; 8]) -> [f64; 8] {
        let (velocity @ [u, v, w], b) = ([x / rho, y / rho, z / rho], [bx, by, bz]);
        let p = (self.gamma - 1.0) * (energy - 0.5 * (dot([x, y, z], velocity) + dot(b, b)));
        [rho, u, v, w, p, bx, by, bz]
    }

    #[inline(always)]
    fn flux(
        self,
        [rho, u, v, w, p, bx, by, bz]: [f64; 8],
        mut flux: [f64; 8],
        axis: usize,
    ) -> ([f64; 8], f64) {
        let (velocity, b) = ([u, v, w], [bx, by, bz]);
        let (speed, across, pressure) = (velocity[axis], b[axis], p + 0.5 * dot(b, b));
        flux.iter_mut().for_each(|carried| *carried *= speed);
        for k in 0..3 {
            flux[1 + k] -= across * b[k];
            flux[5 + k] -= across * velocity[k];
        }
        flux[1 + axis] += pressure;
        flux[4] += pressure * speed - across * dot(velocity, b);
        // This bounds the fast speed in any direction.
        (flux, ((self.gamma * p + dot(b, b)) / rho).sqrt())
    }

    #[inline(always)]
    fn loss(self, [_, u, v, w, _, bx, by, bz]: [f64; 8], rise: [f64; 8], axis: usize) -> [f64; 8] {
        let mut loss = [0.0, bx, by, bz, dot([u, v, w], [bx, by, bz]), u, v, w];
        loss.iter_mut().for_each(|term| *term *= rise[5 + axis]);
        loss
    }
}
