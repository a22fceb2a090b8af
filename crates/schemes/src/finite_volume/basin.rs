//! Shallow water in a rotating basin with an uneven bed.

use galilei_core::BoundaryKind::{Open, Periodic, Slip};
use galilei_core::{Dimension, Grids, Kind, Problem, Quantity, Role, equations};

use super::in_a_box::{Balance, solve};
use crate::{BuiltIn, exact};

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let bed = Quantity::scalar("b", Dimension::new(1, 0, 0)).within(-0.2, 0.2).role(Role::Static);
    let coriolis = Quantity::new("f", Kind::Axial(2), Dimension::new(0, -1, 0));
    let equation = equations::named("shallow-water", 2)
        .expect("it is built in")
        .field(bed)
        .parameter(coriolis);
    let solve = |p: &Problem| solve(p, Basin { g: p.parameters["g"], f: p.parameters["f"] });
    let scheme = BuiltIn::new(
        "fv-basin",
        "finite volumes, HLL flux, with a bed and rotation",
        equation,
        solve,
    );
    let grids = Grids { boundaries: vec![Periodic, Slip, Open], ..Grids::default() };
    vec![scheme.on(grids).verified_by(|equation| Some(exact::geostrophic_jet(equation)))]
}

#[derive(Clone, Copy)]
struct Basin {
    g: f64,
    f: f64,
}

impl Balance<4> for Basin {
    const NAMES: [&str; 4] = ["h", "u", "v", "b"];
    const STATIC: usize = 1;

    #[inline(always)]
    fn conserved(self, [h, u, v, bed]: [f64; 4]) -> [f64; 4] {
        [h, h * u, h * v, bed]
    }

    #[inline(always)]
    fn primitive(self, [h, hu, hv, bed]: [f64; 4]) -> [f64; 4] {
        [h, hu / h, hv / h, bed]
    }

    #[inline(always)]
    fn flux(self, cell: [f64; 4], [h, hu, hv, _]: [f64; 4], axis: usize) -> ([f64; 4], f64) {
        let speed = cell[1 + axis];
        let mut flux = [h * speed, hu * speed, hv * speed, 0.0];
        flux[1 + axis] += 0.5 * self.g * h * h;
        (flux, (self.g * h).sqrt())
    }

    #[inline(always)]
    fn source(self, [h, u, v, _]: [f64; 4]) -> [f64; 4] {
        [0.0, self.f * h * v, -self.f * h * u, 0.0]
    }

    #[inline(always)]
    fn loss(self, cell: [f64; 4], rise: [f64; 4], axis: usize) -> [f64; 4] {
        let mut loss = [0.0; 4];
        loss[1 + axis] = self.g * cell[0] * rise[3];
        loss
    }
}
