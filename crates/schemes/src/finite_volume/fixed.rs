//! Finite volumes on a grid at rest, unsplit in two dimensions.

use galilei_core::Symmetry::{AxisSwap, CellShift, Reflection, Rotation};
use galilei_core::{Claim, Problem, Solution, SolveError};

use super::law::{Cell, Law, each, limited, read_cells, write_cells};
use super::laws::{Advection, Burgers, Euler, ShallowWater};
use crate::built_in::{BuiltIn, in_each_dimension};
use crate::simd::vectorised;
use crate::uniform::Uniform;

type Solve = fn(&Problem) -> Result<Solution, SolveError>;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let laws: [(&str, &str, &str, Solve); 4] = [
        ("fv-advection", "advection", "finite volumes, upwind flux", |p| solve(p, Advection)),
        ("fv-burgers", "inviscid-burgers", "finite volumes, Godunov's flux", |p| solve(p, Burgers)),
        ("fv-shallow-water", "shallow-water", "finite volumes, HLL flux", |p| {
            solve(p, ShallowWater { g: p.parameters["g"] })
        }),
        ("fv-euler", "euler", "finite volumes, HLLC flux", |p| {
            solve(p, Euler { gamma: p.parameters["gamma"] })
        }),
    ];
    let schemes = laws.into_iter().flat_map(|(name, equation, summary, solve)| {
        in_each_dimension(equation)
            .map(move |equation| BuiltIn::new(name, summary, equation, solve))
    });
    schemes.map(|s| s.claim(&[CellShift, Reflection, AxisSwap, Rotation], Claim::Bitwise)).collect()
}

/// A cell as a law along x sees it, and back. Both axes then share one flux formula.
#[inline(always)]
fn facing(axis: usize, [amount, u, v, pressure]: Cell) -> Cell {
    if axis == 0 { [amount, u, v, pressure] } else { [amount, v, u, pressure] }
}

struct Sweeps {
    /// For each axis: the neighbours of each cell, and Δt/h.
    axes: Vec<(Vec<[usize; 2]>, f64)>,
    slopes: Vec<Cell>,
    fluxes: Vec<Cell>,
    outflow: Vec<Cell>,
}

impl Sweeps {
    /// Sets what each cell loses in a step.
    #[inline(always)]
    fn measure(&mut self, law: impl Law, cells: &[Cell]) {
        let Self { axes, slopes, fluxes, outflow } = self;
        outflow.fill([0.0; 4]);
        for (axis, (neighbours, courant)) in axes.iter().enumerate() {
            for (i, &[left, right]) in neighbours.iter().enumerate() {
                let (left, centre, right) = (cells[left], cells[i], cells[right]);
                slopes[i] = each(|k| 0.5 * limited(centre[k] - left[k], right[k] - centre[k]));
            }
            for (i, &[_, right]) in neighbours.iter().enumerate() {
                let before = each(|k| cells[i][k] + slopes[i][k]);
                let after = each(|k| cells[right][k] - slopes[right][k]);
                fluxes[i] = law.flux(facing(axis, before), facing(axis, after));
            }
            for (i, &[left, _]) in neighbours.iter().enumerate() {
                let lost =
                    facing(axis, law.outflow(facing(axis, cells[i]), fluxes[left], fluxes[i]));
                outflow[i] = each(|k| outflow[i][k] + courant * lost[k]);
            }
        }
    }
}

fn solve<L: Law>(problem: &Problem, law: L) -> Result<Solution, SolveError> {
    let grid = Uniform::of(problem)?;
    let axes = (0..grid.dimensions).map(|a| (grid.neighbours(a), problem.dt() / grid.spacing[a]));
    let mut cells = read_cells::<L>(problem);
    let mut conserved: Vec<Cell> = cells.iter().map(|&cell| law.conserved(cell)).collect();
    let [slopes, fluxes, outflow, mut stage] = [(); 4].map(|()| cells.clone());
    let mut sweeps = Sweeps { axes: axes.collect(), slopes, fluxes, outflow };
    vectorised(
        #[inline(always)]
        || {
            for _ in 0..problem.steps {
                sweeps.measure(law, &cells);
                for (i, lost) in sweeps.outflow.iter().enumerate() {
                    stage[i] = each(|k| conserved[i][k] - lost[k]);
                    cells[i] = law.primitive(stage[i]);
                }
                sweeps.measure(law, &cells);
                for (i, lost) in sweeps.outflow.iter().enumerate() {
                    conserved[i] = each(|k| 0.5 * (conserved[i][k] + (stage[i][k] - lost[k])));
                    cells[i] = law.primitive(conserved[i]);
                }
            }
        },
    );
    Ok(write_cells::<L>(problem, &cells))
}
