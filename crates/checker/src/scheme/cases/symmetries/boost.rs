//! Boosts cover whole cells over a run, so that fixed grids compare node to node.

use galilei_core::vectors::Vector;
use galilei_core::{Symmetry, Transform};

use super::family::{each_axis, offer, round_vectors, sliding_axes, sliding_rounds, spread_over};
use super::{Family, RanCase, Source};
use crate::judge::{Nature, SchemeParameters};
use crate::scheme::cases::random::alternating;
use crate::scheme::cases::timing::{boost_cells, boost_covering, cells_covered, is_whole, pace};
use crate::scheme::cases::{Case, GENTLE, Profile, Random, stable_steps};
use crate::scheme::declared::Declared;

/// A fast boost may take this many times the steps of its case; beyond that the case is cut short.
const MOST_STEP_GROWTH: f64 = 4.0;

pub(super) struct Boost;

impl Family for Boost {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let mut frames = Vec::new();
        for (round, index) in sliding_rounds(cases) {
            let case = cases[index].case;
            if round < GENTLE {
                frames.extend(for_refinement(case, round).map(|boost| (index, boost)));
            } else {
                frames.push((index, self.factor(source, case, round)));
            }
        }
        frames
    }

    /// Along each axis that can slide, and along all of them, in turn.
    fn factor(&self, source: &mut Source, case: &Case, round: usize) -> Transform {
        let cells = alternating(round) * source.random.count(1, boost_cells(case) as usize) as f64;
        let (axes, sign) = (sliding_axes(case), source.random.sign());
        let mut covered = [cells, sign, -sign];
        if let Some(&axis) = axes.get(round % (axes.len() + 1)) {
            covered = [0.0; 3];
            covered[axis] = cells;
        }
        boost_covering(case, covered)
    }

    /// Boosts far above the speeds in the data.
    fn extreme_frames(
        &self,
        declared: &Declared,
        seed: u64,
        cases: &[RanCase],
    ) -> Vec<(Case, Vec<Transform>)> {
        let mut random = Random::new(seed, u64::MAX);
        let top_mach = declared.arithmetic.top_mach;
        let mut plans = Vec::new();
        let sliding = cases.iter().filter(|ran| !sliding_axes(ran.case).is_empty());
        for (ran, mach) in sliding.zip([top_mach, top_mach.sqrt()]) {
            let speed = pace(declared.equation, ran.problem) * mach * random.between(1.0, 1.1);
            let (case, boosts) = at_speed(declared, ran, speed);
            if !boosts.is_empty() {
                plans.push((case, boosts));
            }
        }
        plans
    }

    fn halved(&self, transform: &Transform, case: &Case) -> Option<Transform> {
        let cells = covered(transform, case).map(|cells| (cells.round() / 2.0).trunc());
        (cells != [0.0; 3]).then(|| boost_covering(case, cells))
    }

    fn drop_parts(
        &self,
        transform: &Transform,
        case: &Case,
        keep: &mut dyn FnMut(Transform) -> bool,
    ) {
        let one_cell =
            covered(transform, case).map(|cells| if cells == 0.0 { 0.0 } else { cells.signum() });
        let slow = each_axis(one_cell).into_iter().map(|cells| boost_covering(case, cells));
        let as_fast = each_axis(transform.change().velocity).into_iter().map(Transform::boost);
        offer(slow.chain(as_fast), keep);
    }

    fn simplified(&self, transform: &Transform, _: &Declared, mesh_moves: bool) -> Vec<Transform> {
        if !mesh_moves {
            return Vec::new();
        }
        round_vectors(transform.change().velocity).map(Transform::boost).collect()
    }

    /// It keeps its speed, as nearly as it can while it covers whole cells.
    fn refined(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        let cells = covered(transform, to);
        if cells.into_iter().all(is_whole) || !covered(transform, from).into_iter().all(is_whole) {
            return transform.clone();
        }
        boost_covering(to, cells.map(f64::round))
    }

    /// If there is only one, it is refined: the fastest on a short, smooth case of an odd size.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let frames = self.draw_declared(source, cases);
        if most > 1 {
            return spread_over(frames, most);
        }
        let merit = |(index, frame): &(usize, Transform)| {
            let case = cases[*index].case;
            let is_smooth = !case.fields.values().any(Profile::is_rough);
            (
                is_smooth,
                *index < GENTLE,
                case.domain.resolution() % 2,
                covered(frame, case)[0].abs().round() as usize,
            )
        };
        frames.into_iter().max_by_key(merit).into_iter().collect()
    }

    fn carried_over(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        boost_covering(to, covered(transform, from).map(f64::round))
    }

    /// Only on a fixed grid must a boost go on covering whole cells.
    fn refitted(&self, transform: &Transform, from: &RanCase, to: &Case) -> Transform {
        if from.mesh_moves || !covered(transform, from.case).into_iter().all(is_whole) {
            return transform.clone();
        }
        self.carried_over(transform, from.case, to)
    }

    fn nature(&self) -> Nature {
        let fails_through =
            &[Symmetry::SpaceShift, Symmetry::CellShift, Symmetry::Reflection, Symmetry::AxisSwap];
        Nature { fails_through, shows_truncation_error: true, ..Nature::default() }
    }
}

fn covered(transform: &Transform, case: &Case) -> Vector {
    cells_covered(case, transform.change().velocity)
}

/// A slow boost one way and a faster one the other way.
fn for_refinement(case: &Case, round: usize) -> [Transform; 2] {
    let (sign, most) = (alternating(round), boost_cells(case));
    let far = (most - 1.0 + round as f64).clamp(1.0, most);
    [[sign, 1.0, -1.0], [-sign * far, -1.0, 1.0]].map(|cells| boost_covering(case, cells))
}

/// Boosts of about this speed, both ways, and a case that is stable under them.
fn at_speed(declared: &Declared, ran: &RanCase, speed: f64) -> (Case, Vec<Transform>) {
    let both_ways = |case: &Case, cells: Vector| {
        vec![boost_covering(case, cells), boost_covering(case, cells.map(|along| -along))]
    };
    let mut case = ran.case.clone();
    let over_the_whole_run = both_ways(&case, cells_covered(&case, [speed; 3]));
    let needed = stable_steps(declared, ran.problem, &over_the_whole_run);
    case.duration *= (MOST_STEP_GROWTH * case.steps as f64 / needed).min(1.0);

    // A mesh that moves can follow any boost; a fixed one needs whole cells.
    let cells = cells_covered(&case, [speed; 3]);
    let mut boosts = both_ways(&case, if ran.mesh_moves { cells } else { cells.map(f64::ceil) });
    let mut problem = case.problem(declared.equation);
    case.steps = (stable_steps(declared, &problem, &boosts) as usize)
        .max(declared.fewest_steps.unwrap_or(0));
    problem.steps = case.steps;
    boosts.retain(|boost| declared.admits(&declared.pose(boost, SchemeParameters::Kept, &problem)));
    (case, boosts)
}
