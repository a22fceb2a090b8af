//! The mesh equidistributes the monitor ρ = √(1 + α u_x²), so its gaps are ∝ 1/(ρᵢ + ρᵢ₊₁).
//!
//! That fixes the gaps but not where the mesh is. Its mean position moves with the length-weighted
//! mean of u: any anchor at rest would break boosts. α is a time squared.

use galilei_core::{
    Claim, Dimension, Problem, Quantity, Solution, SolveError, Symmetry, equations,
};

use super::spline::{Place, Spline};
use super::{Update, mesh};
use crate::BuiltIn;
use crate::ring::Ring;
use crate::simd::{sum, vectorised};

/// Each sweep halves the distance to the equidistributed mesh.
const SETTLING_SWEEPS: usize = 24;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "the nodes equidistribute √(1 + α u_x²)";
    let scheme = BuiltIn::new("adaptive", summary, equations::burgers(), solve)
        .parameter(Quantity::positive("alpha", Dimension::new(0, 2, 0)).fixed(1.0))
        .claim(&[Symmetry::Boost], Claim::Exact)
        .claim(&[Symmetry::Scaling], Claim::SemiInvariant)
        .claim(&[Symmetry::Units], Claim::Bitwise);
    vec![scheme]
}

struct Mesh {
    alpha: f64,
    length: f64,
    gaps: Ring,
    /// The equidistributed gaps.
    target: Ring,
    /// How far each node must move to reach them, with a mean of zero.
    moves: Ring,
    scratch: Ring,
}

impl Mesh {
    fn new(gaps: &[f64], alpha: f64, length: f64) -> Self {
        let [gaps, target, moves, scratch] = [(); 4].map(|()| Ring::new(gaps));
        Self { alpha, length, gaps, target, moves, scratch }
    }

    /// Sets `target` and `moves` for these values.
    #[inline(always)]
    fn equidistribute(&mut self, u: &Ring) {
        let Self { alpha, length, ref gaps, ref mut target, ref mut moves, ref mut scratch } =
            *self;
        moves.assign(u.triples().zip(gaps.pairs()).map(|([left, _, right], [before, after])| {
            (1.0 + alpha * ((right - left) / (before + after)).powi(2)).sqrt()
        }));
        scratch.assign(moves.triples().map(|[_, monitor, next]| 1.0 / (monitor + next)));
        let scale = length / sum(scratch.values());
        target.assign(scratch.values().iter().map(|share| share * scale));

        let mut moved = 0.0;
        scratch.assign(target.values().iter().zip(gaps.values()).map(|(new, old)| {
            let next = moved + (new - old);
            std::mem::replace(&mut moved, next)
        }));
        let mean = sum(scratch.values()) / gaps.values().len() as f64;
        moves.assign(scratch.values().iter().map(|moved| moved - mean));
    }

    /// Resamples the data while the mesh finds its place, and returns how far node 0 went. From a
    /// uniform mesh, the first step would move nodes by O(1) and the scheme would not converge.
    fn settle(&mut self, u: &mut Ring) -> f64 {
        let mut data = Spline::new(u.values().len());
        data.fit(self.gaps.values(), u.values());
        let mut travelled = 0.0;
        for _ in 0..SETTLING_SWEEPS {
            self.equidistribute(u);
            travelled += 0.5 * self.moves.values()[0];
            let both = self.gaps.values().iter().zip(self.target.values());
            self.scratch.assign(both.map(|(old, new)| 0.5 * (old + new)));
            std::mem::swap(&mut self.gaps, &mut self.scratch);
            let mut place = Place { node: 0, offset: travelled };
            u.assign(self.gaps.values().iter().map(|gap| {
                let value = data.at(&mut place);
                place.offset += gap;
                value
            }));
        }
        travelled
    }

    #[inline(always)]
    fn mean_of(&mut self, u: &Ring) -> f64 {
        let cells = u.values().iter().zip(self.gaps.pairs());
        self.scratch.assign(cells.map(|(u, [before, after])| u * (before + after)));
        sum(self.scratch.values()) / (2.0 * self.length)
    }
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let (axis, update) = (&problem.axes[0], Update::of(problem));
    let [mut u, mut next] = [(); 2].map(|()| Ring::new(&problem.fields["u"]));
    let mut mesh = Mesh::new(&mesh::gaps(axis), problem.parameters["alpha"], axis.length);
    let mut travelled = mesh.settle(&mut u);
    let rate = update.dt.recip();
    vectorised(
        #[inline(always)]
        || {
            for _ in 0..problem.steps {
                let drift = mesh.mean_of(&u);
                mesh.equidistribute(&u);
                travelled += mesh.moves.values()[0] + update.dt * drift;
                let nodes = u.triples().zip(mesh.gaps.pairs()).zip(mesh.moves.values());
                next.assign(
                    nodes.map(|((values, gaps), moved)| {
                        update.at(values, gaps, drift + moved * rate)
                    }),
                );
                std::mem::swap(&mut u, &mut next);
                std::mem::swap(&mut mesh.gaps, &mut mesh.target);
            }
        },
    );
    let nodes = mesh::nodes(axis.nodes[0] + travelled, mesh.gaps.values());
    Ok(Solution::new([("u", u.values().to_vec())]).on_nodes(nodes))
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn the_closed_form_is_what_gauss_seidel_converges_to() {
        let (n, h) = (12, 0.5);
        let u: Vec<f64> = (0..n).map(|i| (0.7 * (i * i) as f64).sin()).collect();
        let mut mesh = Mesh::new(&vec![h; n], 2.0, 6.0);
        mesh.equidistribute(&Ring::new(&u));

        let rho = |i: usize| {
            (1.0 + 2.0 * ((u[(i + 1) % n] - u[(i + n - 1) % n]) / (2.0 * h)).powi(2)).sqrt()
        };
        let mut x: Vec<f64> = (0..=n).map(|i| i as f64 * h).collect();
        for _ in 0..2000 {
            for i in 1..n {
                let (left, right) = (rho(i - 1) + rho(i), rho(i) + rho(i + 1));
                x[i] = (left * x[i - 1] + right * x[i + 1]) / (left + right);
            }
        }
        for (gap, pair) in mesh.target.values().iter().zip(x.windows(2)) {
            assert_abs_diff_eq!(*gap, pair[1] - pair[0], epsilon = 1e-13);
        }
    }
}
