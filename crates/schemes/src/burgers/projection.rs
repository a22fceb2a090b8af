//! Evolution–projection: a Lagrangian step, then interpolation back to a uniform grid.
//!
//! The paper interpolates to a grid at rest, which keeps boosts only to second order
//! (`projection-fixed`). A target that moves with the mean of u keeps them exactly.

use galilei_core::{Claim, Problem, Solution, SolveError, Symmetry, equations};

use super::spline::{Place, Spline};
use super::{Update, mesh};
use crate::BuiltIn;
use crate::ring::Ring;
use crate::simd::{sum, vectorised};
use crate::uniform::Uniform;

#[derive(Clone, Copy, PartialEq)]
enum Remap {
    Linear,
    Quadratic,
    Spline,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    AtRest,
    WithMeanFlow,
}

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |name, summary, remap, target| {
        let boost = if target == Target::AtRest { Claim::ConvergentAt(2.0) } else { Claim::Exact };
        BuiltIn::new(name, summary, equations::burgers(), move |p| solve(p, remap, target))
            .claim(&[Symmetry::Boost], boost)
            .claim(&[Symmetry::Scaling, Symmetry::Units], Claim::Bitwise)
    };
    let moving = |name, summary, remap| scheme(name, summary, remap, Target::WithMeanFlow);
    vec![
        moving(
            "projection",
            "a Lagrangian step, remapped to a grid that moves with the mean of u",
            Remap::Quadratic,
        ),
        scheme(
            "projection-fixed",
            "a Lagrangian step, remapped to a grid at rest",
            Remap::Quadratic,
            Target::AtRest,
        ),
        moving("projection-linear", "projection with linear interpolation", Remap::Linear),
        moving("projection-spline", "projection with a periodic cubic spline", Remap::Spline),
    ]
}

/// The parabola through three nodes, at `offset` from the middle one.
#[inline(always)]
fn quadratic([left, u, right]: [f64; 3], [before, after]: [f64; 2], offset: f64) -> f64 {
    let rise = (right - u) * before * (before + offset) + (u - left) * after * (after - offset);
    u + offset * rise / (before * after * (before + after))
}

#[inline(always)]
fn linear([left, u, right]: [f64; 3], [before, after]: [f64; 2], offset: f64) -> f64 {
    u + offset * if offset < 0.0 { (u - left) / before } else { (right - u) / after }
}

fn solve(problem: &Problem, remap: Remap, target: Target) -> Result<Solution, SolveError> {
    let (h, update) = (Uniform::of(problem)?.spacing[0], Update::of(problem));
    let [mut u, mut evolved, mut gaps, mut next] =
        [(); 4].map(|()| Ring::new(&problem.fields["u"]));
    let cells = problem.cells();
    let mut spline = Spline::new(if remap == Remap::Spline { cells } else { 0 });
    let mut travelled = 0.0;
    vectorised(
        #[inline(always)]
        || -> Result<(), SolveError> {
            for step in 1..=problem.steps {
                let drift =
                    if target == Target::AtRest { 0.0 } else { sum(u.values()) / cells as f64 };
                travelled += update.dt * drift;
                let nodes = u.triples().map(|values| update.lagrangian(values, [h, h]));
                if !evolved.assign_with_gaps(&mut gaps, nodes) {
                    mesh::require_order(step, gaps.values())?;
                }

                let offsets = u.values().iter().map(|u| update.dt * (drift - u));
                let nodes = evolved.triples().zip(gaps.pairs()).zip(offsets);
                match remap {
                    Remap::Linear => next.assign(nodes.map(|((u, gaps), at)| linear(u, gaps, at))),
                    Remap::Quadratic => {
                        next.assign(nodes.map(|((u, gaps), at)| quadratic(u, gaps, at)))
                    }
                    Remap::Spline => {
                        spline.fit(gaps.values(), evolved.values());
                        let places =
                            nodes.enumerate().map(|(node, (_, offset))| Place { node, offset });
                        next.assign(places.map(|mut place| spline.at(&mut place)));
                    }
                }
                std::mem::swap(&mut u, &mut next);
            }
            Ok(())
        },
    )?;
    let solution = Solution::new([("u", u.values().to_vec())]);
    Ok(match target {
        Target::AtRest => solution,
        Target::WithMeanFlow => solution.on_nodes(vec![mesh::carried(&problem.axes[0], travelled)]),
    })
}
