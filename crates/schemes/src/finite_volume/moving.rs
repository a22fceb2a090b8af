//! Finite volumes on a mesh that follows the flow, in one dimension.
//!
//! Faces lie midway between nodes. Each Riemann problem is solved in the frame of its face, so the
//! upwinding never sees the bulk velocity and boosts hold exactly.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry, equations};

use super::law::{Cell, Waves, each, limited, read_cells, write_cells};
use super::laws::{Euler, ShallowWater};
use crate::BuiltIn;
use crate::burgers::mesh;

/// Nodes drift towards their wider gap at up to this share of the wave speed, so that they do not
/// cross at a shock.
const EVENING: f64 = 0.5;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "finite volumes on a mesh that follows the flow";
    let water = |p: &Problem| solve(p, ShallowWater { g: p.parameters["g"] });
    let gas = |p: &Problem| solve(p, Euler { gamma: p.parameters["gamma"] });
    let schemes = [
        BuiltIn::new("moving-shallow-water", summary, equations::shallow_water(), water),
        BuiltIn::new("moving-euler", summary, equations::euler(), gas),
    ];
    schemes.map(|scheme| scheme.claim(&[Symmetry::Boost], Claim::Exact)).into()
}

/// The mesh, and the mass, momentum and energy in each of its cells.
#[derive(Clone)]
struct Contents {
    amounts: Vec<Cell>,
    gaps: Vec<f64>,
    travelled: f64,
}

struct Stepper<L> {
    law: L,
    dt: f64,
    cells: Vec<Cell>,
    slopes: Vec<Cell>,
    fluxes: Vec<Cell>,
    velocities: Vec<f64>,
}

fn around(i: usize, count: usize) -> (usize, usize) {
    (if i == 0 { count - 1 } else { i - 1 }, if i + 1 == count { 0 } else { i + 1 })
}

fn volume(gaps: &[f64], i: usize) -> f64 {
    0.5 * (gaps[around(i, gaps.len()).0] + gaps[i])
}

impl<L: Waves> Stepper<L> {
    fn recover(&mut self, Contents { amounts, gaps, .. }: &Contents) {
        for (i, cell) in self.cells.iter_mut().enumerate() {
            *cell = self.law.primitive(amounts[i].map(|amount| amount / volume(gaps, i)));
        }
    }

    /// One forward Euler step, in place.
    fn advance(&mut self, contents: &mut Contents) {
        self.recover(contents);
        let Self { law, dt, cells, slopes, fluxes, velocities } = self;
        let (Contents { amounts, gaps, travelled }, count) = (contents, cells.len());
        for (i, cell) in cells.iter().enumerate() {
            let (left, right) = around(i, count);
            let (before, after) = (gaps[left], gaps[i]);
            slopes[i] = each(|k| {
                limited((cell[k] - cells[left][k]) / before, (cells[right][k] - cell[k]) / after)
            });
            velocities[i] =
                cell[1] + EVENING * law.wave_speed(*cell) * (after - before) / (after + before);
        }
        for (i, flux) in fluxes.iter_mut().enumerate() {
            let right = around(i, count).1;
            let face = 0.5 * (velocities[i] + velocities[right]);
            let seen_from_face = |node: usize, reach: f64| {
                let mut state = each(|k| cells[node][k] + reach * slopes[node][k]);
                state[1] -= face;
                state
            };
            let [mass, momentum, _, energy] =
                law.flux(seen_from_face(i, 0.5 * gaps[i]), seen_from_face(right, -0.5 * gaps[i]));
            *flux =
                [mass, momentum + face * mass, 0.0, energy + face * (momentum + 0.5 * face * mass)];
        }
        for i in 0..count {
            let (left, right) = around(i, count);
            amounts[i] = each(|k| amounts[i][k] - *dt * (fluxes[i][k] - fluxes[left][k]));
            gaps[i] += *dt * (velocities[right] - velocities[i]);
        }
        *travelled += *dt * velocities[0];
    }
}

fn solve<L: Waves>(problem: &Problem, law: L) -> Result<Solution, SolveError> {
    let (cells, gaps) = (read_cells::<L>(problem), mesh::gaps(&problem.axes[0]));
    let amounts =
        (0..cells.len()).map(|i| law.conserved(cells[i]).map(|q| q * volume(&gaps, i))).collect();
    let (slopes, fluxes, velocities) = (cells.clone(), cells.clone(), gaps.clone());
    let mut stepper = Stepper { law, dt: problem.dt(), cells, slopes, fluxes, velocities };
    let mut now = Contents { amounts, gaps, travelled: 0.0 };
    let mut ahead = now.clone();
    for step in 1..=problem.steps {
        for _ in 0..2 {
            stepper.advance(&mut ahead);
            mesh::require_order(step, &ahead.gaps)?;
        }
        let now_values = now
            .amounts
            .as_flattened_mut()
            .iter_mut()
            .chain(&mut now.gaps)
            .chain([&mut now.travelled]);
        let ahead_values = ahead
            .amounts
            .as_flattened_mut()
            .iter_mut()
            .chain(&mut ahead.gaps)
            .chain([&mut ahead.travelled]);
        for (now, ahead) in now_values.zip(ahead_values) {
            *now = 0.5 * (*now + *ahead);
            *ahead = *now;
        }
    }
    stepper.recover(&now);
    let nodes = mesh::nodes(problem.axes[0].nodes[0] + now.travelled, &now.gaps);
    Ok(write_cells::<L>(problem, &stepper.cells).on_nodes(nodes))
}
