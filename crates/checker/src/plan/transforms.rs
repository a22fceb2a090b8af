//! Random transformations. Sizes are stratified, so that every seed spans the whole range.

use std::sync::Arc;

use galilei_core::{Factors, Symmetry, Transform};

use super::cases::GENTLE;
use super::draw::{Draw, alternating};
use super::timing::{boost_cells, boost_covering, cells_covered, pace, stable_steps};
use crate::baseline::Baseline;
use crate::case::Case;
use crate::compare::Trial;
use crate::lab::{Lab, Own};

/// A check with few cases, such as the user's own data, goes over them until it has this many.
const LEAST_ROUNDS: usize = 8;

/// The trials of one symmetry.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) trials: Vec<Trial>,
    /// The declared limit that made some of them milder, or left them out.
    pub(crate) limited_by: Option<String>,
}

impl Plan {
    /// Adds a trial, made milder until it is within the solver's limits.
    fn add(&mut self, lab: &Lab, base: &Arc<Baseline>, transform: Transform) {
        let mut candidates =
            std::iter::successors(Some(transform), |wide| milder(wide, &base.case)).take(24);
        let allowed = candidates.find(|transform| {
            let limits = &lab.settings.limits;
            let exceeded = limits
                .has_ranges()
                .then(|| limits.exceeded_by(&lab.pose(transform, Own::Kept, &base.problem)))
                .flatten();
            exceeded.inspect(|name| self.limited_by = Some(name.to_string())).is_none()
        });
        self.trials.extend(allowed.map(|transform| Trial {
            base: base.clone(),
            transform,
            own: Own::Kept,
        }));
    }
}

/// About half as far from the identity; nothing once that would be too close to tell anything.
fn milder(transform: &Transform, case: &Case) -> Option<Transform> {
    let root = |factors: &Factors| {
        let roots = factors.each().map(f64::sqrt);
        roots.iter().any(|root| root.ln().abs() > 0.02).then(|| roots.into())
    };
    match transform {
        Transform::TimeShift(shift) => {
            (*shift > case.duration / 8.0).then(|| Transform::TimeShift(shift / 4.0))
        }
        Transform::SpaceShift(shift) => (shift[0].hypot(shift[1]) > case.axes[0].spacing())
            .then(|| Transform::SpaceShift(shift.map(|s| s / 4.0))),
        Transform::Boost(velocity) => {
            let cells = cells_covered(case, *velocity).map(|cells| (cells.round() / 2.0).trunc());
            (cells != [0.0; 2]).then(|| boost_covering(case, cells))
        }
        Transform::Scaling(factors) => root(factors).map(Transform::Scaling),
        Transform::Units(factors) => root(factors).map(Transform::Units),
        Transform::Composite(parts) if parts.len() > 1 => {
            Some(Transform::Composite(parts[1..].to_vec()))
        }
        _ => None,
    }
}

/// The trials of a symmetry. Those of `composite` are products of the symmetries in `exact`.
pub(crate) fn plan(
    lab: &Lab,
    bases: &[Arc<Baseline>],
    symmetry: Symmetry,
    exact: &[Symmetry],
) -> Plan {
    let (mut draw, mut plan) = (Draw::new(lab.settings.seed, 1 + symmetry as u64), Plan::default());
    if bases.is_empty() {
        return plan;
    }
    if matches!(symmetry, Symmetry::Scaling | Symmetry::Units) {
        let wrap = if symmetry == Symmetry::Units { Transform::Units } else { Transform::Scaling };
        // Each case gets a run of trials, so that a coefficient cached from the last call shows.
        let factors = rescalings(lab, &mut draw, &directions(lab, symmetry), bases.len());
        for (index, &each) in factors.iter().enumerate() {
            plan.add(lab, &bases[index * bases.len() / factors.len()], wrap(each));
        }
        return plan;
    }
    let discrete =
        matches!(symmetry, Symmetry::Reflection | Symmetry::AxisSwap | Symmetry::Rotation);
    let rounds = if discrete { bases.len() } else { bases.len().max(LEAST_ROUNDS) };
    for (round, base) in bases.iter().cycle().take(rounds).enumerate() {
        for transform in transforms(lab, &mut draw, &base.case, symmetry, exact, round) {
            plan.add(lab, base, transform);
        }
    }
    plan
}

fn transforms(
    lab: &Lab,
    draw: &mut Draw,
    case: &Case,
    symmetry: Symmetry,
    exact: &[Symmetry],
    round: usize,
) -> Vec<Transform> {
    // From a fraction of the run or of the domain, up to the top of the range.
    let mut spread = |top: f64| {
        10.0_f64.powf(
            -0.5 + (top + 0.5) * ((round % LEAST_ROUNDS) as f64 + draw.between(0.0, 1.0))
                / LEAST_ROUNDS as f64,
        )
    };
    let reach = lab.arithmetic.shift_decades;
    match symmetry {
        Symmetry::TimeShift => vec![Transform::TimeShift(case.duration * spread(reach))],
        Symmetry::SpaceShift if round == 0 && case.axes[0].origin != 0.0 => {
            vec![Transform::SpaceShift([-case.axes[0].origin, 0.0])]
        }
        Symmetry::SpaceShift => {
            let along = |axis: usize| {
                case.axes.get(axis).map_or(0.0, |span| {
                    alternating(round >> axis) * span.length * spread(reach.min(5.0))
                })
            };
            vec![Transform::SpaceShift([0, 1].map(along))]
        }
        Symmetry::CellShift => vec![cell_shift(draw, case), cell_shift(draw, case)],
        Symmetry::Boost if round < GENTLE => {
            let (sign, far) = (
                alternating(round),
                (boost_cells(lab) - 1.0 + round as f64).max(1.0).min(boost_cells(lab)),
            );
            vec![boost_covering(case, [sign, 1.0]), boost_covering(case, [-sign * far, -1.0])]
        }
        Symmetry::Boost => vec![boost(lab, draw, case, round)],
        Symmetry::Reflection => (0..case.axes.len()).map(Transform::Reflection).collect(),
        Symmetry::AxisSwap => vec![Transform::AxisSwap],
        Symmetry::Rotation => vec![Transform::Rotation([1, 3, 2][round % 3])],
        _ => product(lab, draw, case, exact, round).into_iter().collect(),
    }
}

fn cell_shift(draw: &mut Draw, case: &Case) -> Transform {
    Transform::CellShift(
        [0, 1]
            .map(|axis| case.axes.get(axis).map_or(0, |span| draw.count(1, span.cells - 1) as i64)),
    )
}

fn boost(lab: &Lab, draw: &mut Draw, case: &Case, round: usize) -> Transform {
    let cells = alternating(round) * draw.count(1, boost_cells(lab) as usize) as f64;
    let planar = [[cells, 0.0], [0.0, cells], [cells, draw.sign()]];
    boost_covering(case, planar[if case.axes.len() == 1 { 0 } else { round % 3 }])
}

/// The boost comes first, while the clock is still at the start and its whole cells are whole.
fn product(
    lab: &Lab,
    draw: &mut Draw,
    case: &Case,
    exact: &[Symmetry],
    round: usize,
) -> Option<Transform> {
    let mut parts = Vec::new();
    for &symmetry in exact.iter().filter(|&&symmetry| symmetry != Symmetry::Boost) {
        let part = match symmetry {
            Symmetry::TimeShift => Transform::TimeShift(case.duration * draw.between(0.5, 5.0)),
            Symmetry::SpaceShift => Transform::SpaceShift([0, 1].map(|axis| {
                case.axes.get(axis).map_or(0.0, |span| span.length * draw.between(-2.0, 2.0))
            })),
            Symmetry::CellShift => cell_shift(draw, case),
            Symmetry::Scaling => Transform::Scaling(ordinary(draw, &directions(lab, symmetry))),
            Symmetry::Units => Transform::Units(ordinary(draw, &directions(lab, symmetry))),
            Symmetry::Reflection => Transform::Reflection(draw.count(0, case.axes.len() - 1)),
            Symmetry::AxisSwap => Transform::AxisSwap,
            _ => Transform::Rotation(draw.one_of(&[1, 2, 3])),
        };
        if round.is_multiple_of(2) || parts.is_empty() || draw.count(0, 2) > 0 {
            parts.insert(draw.count(0, parts.len()), part);
        }
    }
    if exact.contains(&Symmetry::Boost) {
        parts.insert(0, boost(lab, draw, case, round / 2));
    }
    (!parts.is_empty()).then_some(Transform::Composite(parts))
}

/// The independent rescalings of a symmetry, as powers of length, time and mass.
pub(crate) fn directions(lab: &Lab, symmetry: Symmetry) -> Vec<[i32; 3]> {
    if symmetry == Symmetry::Scaling {
        return lab.equation.scalings();
    }
    let has_mass =
        lab.equation.quantities().chain(&lab.own).any(|quantity| quantity.dimension.mass != 0);
    [[1, 0, 0], [0, 1, 0], [0, 0, 1]][..2 + usize::from(has_mass)].to_vec()
}

/// How many decades a rescaling may go before some quantity nears the ends of the arithmetic.
pub(crate) fn decades(lab: &Lab, direction: [i32; 3]) -> f64 {
    let [frame, any] = lab.arithmetic.decades;
    let powers = lab.equation.quantities().chain(&lab.own).map(|quantity| {
        quantity.dimension.powers().iter().zip(direction).map(|(a, b)| a * b).sum::<i32>().abs()
    });
    (any / f64::from(powers.fold(1, i32::max)))
        .min(frame / f64::from(direction[0].abs().max(direction[1].abs())))
}

fn together(factors: impl Iterator<Item = Factors>) -> Factors {
    factors
        .fold([1.0; 3], |total, next| [0, 1, 2].map(|unit| total[unit] * next.each()[unit]))
        .into()
}

fn ordinary(draw: &mut Draw, directions: &[[i32; 3]]) -> Factors {
    together(directions.iter().map(|&direction| {
        let steepest = direction.iter().map(|power| power.abs()).fold(1, i32::max);
        Factors::powers_of(
            draw.between(1.2, 2.2).powf(draw.sign() / f64::from(steepest)),
            direction,
        )
    }))
}

/// Each direction alone, up and down: by a power of four, which is exact even under a square root,
/// by an ordinary factor, and over a few and over many decades. Then all of them together.
fn rescalings(lab: &Lab, draw: &mut Draw, directions: &[[i32; 3]], least: usize) -> Vec<Factors> {
    let mut all = Vec::new();
    for &direction in directions {
        let top = decades(lab, direction);
        for sign in [1.0, -1.0] {
            let sizes = [
                4.0,
                draw.between(1.3, 3.0),
                10.0_f64.powf(top * draw.between(0.25, 0.55)),
                10.0_f64.powf(top * draw.between(0.92, 1.0)),
            ];
            all.extend(sizes.map(|size| Factors::powers_of(size.powf(sign), direction)));
        }
    }
    while all.len() < (8 * directions.len() + 2).max(least) {
        all.push(ordinary(draw, directions));
    }
    // A shuffle, so that no case always gets the same factors.
    (1..all.len()).for_each(|index| all.swap(index, draw.count(0, index)));
    all
}

/// Boosts far above the speeds in the data, with cases cut short enough to be stable under them.
pub(crate) fn fast_boosts(lab: &Lab, bases: &[Arc<Baseline>]) -> Vec<(Case, Vec<Transform>)> {
    let mut draw = Draw::new(lab.settings.seed, u64::MAX);
    let machs = [lab.arithmetic.top_mach, lab.arithmetic.top_mach.sqrt()];
    let plans = bases.iter().zip(machs).map(|(base, mach)| {
        let speed = pace(lab, &base.problem) * mach * draw.between(1.0, 1.1);
        let both_ways = |cells: [f64; 2], case: &Case| {
            [cells, cells.map(|along| -along)].map(|cells| boost_covering(case, cells))
        };
        let covered = |case: &Case| cells_covered(case, [speed; 2]);
        let needed = stable_steps(lab, &base.problem, &both_ways(covered(&base.case), &base.case));
        let mut case = base.case.clone();
        case.duration *= (4.0 * case.steps as f64 / needed).min(1.0);
        // A mesh that moves can follow any boost; a fixed one needs whole cells.
        let boosts = both_ways(
            covered(&case).map(|cells| if base.mesh_moves { cells } else { cells.ceil() }),
            &case,
        );
        let mut problem = lab.problem(&case);
        case.steps = stable_steps(lab, &problem, &boosts) as usize;
        problem.steps = case.steps;
        let allowed =
            boosts.into_iter().filter(|boost| lab.admits(&lab.pose(boost, Own::Kept, &problem)));
        (case, allowed.collect::<Vec<_>>())
    });
    plans.filter(|(_, boosts)| !boosts.is_empty()).collect()
}

/// Whether a transformation changes no digit of any value, so that equal bits can be asked for.
pub(crate) fn is_exact_in_floating_point(transform: &Transform) -> bool {
    match transform {
        Transform::Scaling(factors) | Transform::Units(factors) => {
            factors.each().iter().all(|f| 4.0_f64.powi((f.log2() / 2.0).round() as i32) == *f)
        }
        Transform::CellShift(_)
        | Transform::Reflection(_)
        | Transform::AxisSwap
        | Transform::Rotation(_) => true,
        _ => false,
    }
}

/// A transformation of one case, for another: a boost covers as many cells as it did, and a roll
/// stays within the grid.
pub(crate) fn carried_over(transform: &Transform, from: &Case, to: &Case) -> Transform {
    match transform {
        Transform::Boost(velocity) => {
            boost_covering(to, cells_covered(from, *velocity).map(f64::round))
        }
        Transform::CellShift(cells) => {
            Transform::CellShift([0, 1].map(|axis| match to.axes.get(axis) {
                Some(span) if cells[axis] != 0 => {
                    (cells[axis] * span.cells as i64 / from.axes[axis].cells as i64).max(1)
                }
                _ => 0,
            }))
        }
        Transform::Composite(parts) => {
            Transform::Composite(parts.iter().map(|part| carried_over(part, from, to)).collect())
        }
        other => other.clone(),
    }
}
