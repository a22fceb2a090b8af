//! Fifth-order WENO finite differences for inviscid Burgers (the weights of Jiang and Shu), with
//! Lax–Friedrichs flux splitting and classical Runge–Kutta steps.
//!
//! The usual ε = 10⁻⁶ in the weights has the dimension of a flux squared. Here the smoothness
//! indicators are first divided by the square of the flux's range, and ε is 1/N², a pure number.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry, equations};

use crate::BuiltIn;
use crate::uniform::Uniform;

const GHOSTS: usize = 3;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "WENO5 with no dimensional epsilon";
    let scheme = BuiltIn::new("weno5", summary, equations::inviscid_burgers(), solve);
    vec![scheme.claim(&[Symmetry::Boost], Claim::ConvergentAt(3.0))]
}

/// The value at the face between `c` and `d`, from the side of `a`.
#[inline(always)]
fn reconstruct([a, b, c, d, e]: [f64; 5], per_range: f64, epsilon: f64) -> f64 {
    let weight = |ideal: f64, curvature: f64, slope: f64| {
        let roughness =
            13.0 / 12.0 * (curvature * per_range).powi(2) + 0.25 * (slope * per_range).powi(2);
        ideal / (epsilon + roughness).powi(2)
    };
    let far = weight(0.1, a - 2.0 * b + c, a - 4.0 * b + 3.0 * c);
    let middle = weight(0.6, b - 2.0 * c + d, b - d);
    let near = weight(0.3, c - 2.0 * d + e, 3.0 * c - 4.0 * d + e);
    let blend = far * (2.0 * a - 7.0 * b + 11.0 * c)
        + middle * (5.0 * c - b + 2.0 * d)
        + near * (2.0 * c + 5.0 * d - e);
    blend / (6.0 * (far + middle + near))
}

struct Fluxes {
    rightward: Vec<f64>,
    leftward: Vec<f64>,
    at_faces: Vec<f64>,
}

impl Fluxes {
    /// Writes −(Δt/h) times the flux difference of each cell.
    fn change(&mut self, u: &[f64], courant: f64, change: &mut [f64]) {
        let cells = u.len();
        let (low, high) = u.iter().fold((u[0], u[0]), |(low, high), &u| (low.min(u), high.max(u)));
        let speed = high.max(-low);
        let range = speed * (high - low);
        let per_range = if range >= f64::MIN_POSITIVE { range.recip() } else { 0.0 };
        let epsilon = (cells as f64).powi(-2);
        let padded = u[cells - GHOSTS..].iter().chain(u).chain(&u[..GHOSTS]);
        for ((rightward, leftward), u) in
            self.rightward.iter_mut().zip(&mut self.leftward).zip(padded)
        {
            (*rightward, *leftward) = (0.5 * u * (0.5 * u + speed), 0.5 * u * (0.5 * u - speed));
        }
        let stencils = self.rightward.windows(6).zip(self.leftward.windows(6));
        for (flux, (r, l)) in self.at_faces.iter_mut().zip(stencils) {
            *flux = reconstruct([r[0], r[1], r[2], r[3], r[4]], per_range, epsilon)
                + reconstruct([l[5], l[4], l[3], l[2], l[1]], per_range, epsilon);
        }
        for (change, faces) in change.iter_mut().zip(self.at_faces.windows(2)) {
            *change = courant * (faces[0] - faces[1]);
        }
    }
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (courant, cells) = (problem.dt() / Uniform::of(problem)?.spacing[0], problem.cells());
    let [rightward, leftward] = [(); 2].map(|()| vec![0.0; cells + 2 * GHOSTS]);
    let mut fluxes = Fluxes { rightward, leftward, at_faces: vec![0.0; cells + 1] };
    let [mut u, mut stage, mut change, mut total] = [(); 4].map(|()| problem.fields["u"].clone());
    for _ in 0..problem.steps {
        stage.copy_from_slice(&u);
        total.fill(0.0);
        for (weight, reach) in [(1.0, 0.5), (2.0, 0.5), (2.0, 1.0), (1.0, 0.0)] {
            fluxes.change(&stage, courant, &mut change);
            for i in 0..cells {
                total[i] += weight * change[i];
                stage[i] = u[i] + reach * change[i];
            }
        }
        u.iter_mut().zip(&total).for_each(|(u, total)| *u += total / 6.0);
    }
    Ok(Solution::new([("u", u)]))
}
