//! An ideal gas in three dimensions, between walls and under gravity.

use galilei_core::BoundaryKind::{Fixed, Open, Periodic, Slip};
use galilei_core::{Dimension, Grids, Kind, Problem, Quantity, equations};

use super::in_a_box::{Balance, solve};
use crate::{BuiltIn, exact};

const GRAVITY: [&str; 3] = ["gx", "gy", "gz"];

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let mut equation = equations::named("euler", 3).expect("it is built in");
    for (axis, name) in GRAVITY.into_iter().enumerate() {
        equation =
            equation.parameter(Quantity::new(name, Kind::Vector(axis), Dimension::new(1, -2, 0)));
    }
    let solve = |problem: &Problem| {
        let gravity = GRAVITY.map(|name| problem.parameters[name]);
        solve(problem, Gas { gamma: problem.parameters["gamma"], gravity })
    };
    let scheme = BuiltIn::new(
        "fv-euler",
        "finite volumes, HLL flux, with walls and gravity",
        equation,
        solve,
    );
    let grids = Grids { boundaries: vec![Periodic, Slip, Open, Fixed], ..Grids::default() };
    vec![scheme.on(grids).verified_by(|equation| Some(exact::falling_wave(equation)))]
}

#[derive(Clone, Copy)]
struct Gas {
    gamma: f64,
    gravity: [f64; 3],
}

impl Balance<5> for Gas {
    const NAMES: [&str; 5] = ["rho", "u", "v", "w", "p"];

    #[inline(always)]
    fn conserved(self, [rho, u, v, w, p]: [f64; 5]) -> [f64; 5] {
        let energy = p * (self.gamma - 1.0).recip() + 0.5 * rho * (u * u + v * v + w * w);
        [rho, rho * u, rho * v, rho * w, energy]
    }

    #[inline(always)]
    fn primitive(self, [rho, x, y, z, energy]: [f64; 5]) -> [f64; 5] {
        let (u, v, w) = (x / rho, y / rho, z / rho);
        [rho, u, v, w, (self.gamma - 1.0) * (energy - 0.5 * (x * u + y * v + z * w))]
    }

    #[inline(always)]
    fn flux(
        self,
        cell: [f64; 5],
        [rho, x, y, z, energy]: [f64; 5],
        axis: usize,
    ) -> ([f64; 5], f64) {
        let (speed, p) = (cell[1 + axis], cell[4]);
        let push = |along: usize| if along == axis { p } else { 0.0 };
        let flux = [
            rho * speed,
            x * speed + push(0),
            y * speed + push(1),
            z * speed + push(2),
            (energy + p) * speed,
        ];
        (flux, (self.gamma * p / rho).sqrt())
    }

    #[inline(always)]
    fn source(self, [rho, u, v, w, _]: [f64; 5]) -> [f64; 5] {
        let [x, y, z] = self.gravity;
        [0.0, rho * x, rho * y, rho * z, rho * (u * x + v * y + w * z)]
    }
}
