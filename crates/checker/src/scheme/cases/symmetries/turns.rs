//! Mirrors, exchanges of the axes and turns. A box has few of each, so a case is tried once.

use galilei_core::Symmetry::{self, CellShift, Renumbering, SpaceShift};
use galilei_core::Transform;
use galilei_core::frame::Turn;
use galilei_core::tracing::Likeness;

use super::{Family, RanCase, Source};
use crate::judge::Nature;
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// A box has 23 turns, which the mirrors and swaps generate. Each case gets this many.
const TURNS_OF_A_BOX: usize = 2;

/// The degrees by which an oblique frame is from a quarter turn.
const OBLIQUE: [f64; 2] = [15.0, 75.0];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turns {
    Reflection,
    AxisSwap,
    Rotation,
}

impl Turns {
    fn all(self, declared: &Declared) -> Vec<Transform> {
        let dimensions = declared.equation.dimensions;
        let swap = |pair| if pair == [0, 1] { Transform::AxisSwap } else { Transform::Swap(pair) };
        match self {
            Self::Reflection => (0..dimensions).map(Transform::Reflection).collect(),
            Self::AxisSwap => declared.pairs_of_axes().into_iter().map(swap).collect(),
            Self::Rotation if dimensions == 2 => (1..=3).map(Transform::Rotation).collect(),
            Self::Rotation => turns_of_a_box(),
        }
    }

    /// One that takes no axis to an axis, if the solver's domains allow that.
    fn oblique(self, source: &mut Source) -> Option<Transform> {
        let (dimensions, random) = (source.declared.equation.dimensions, &mut source.random);
        if !source.declared.grids.turns_freely() || dimensions == 1 || self == Self::AxisSwap {
            return None;
        }
        let degrees = 90.0 * random.count(0, 3) as f64 + random.between(OBLIQUE[0], OBLIQUE[1]);
        let mut direction = [(); 3].map(|()| random.sign() * random.between(0.3, 1.0));
        if dimensions == 2 {
            // A mirror turns a vector by twice the angle of its normal.
            let (sin, cos) = (degrees / 2.0).to_radians().sin_cos();
            direction = if self == Self::Rotation { [0.0, 0.0, 1.0] } else { [cos, sin, 0.0] };
        }
        Some(match self {
            Self::Rotation => Transform::Turn { about: direction, degrees },
            _ => Transform::Mirror(direction),
        })
    }
}

/// The cyclic permutations come first.
fn turns_of_a_box() -> Vec<Transform> {
    let mut turns = Vec::new();
    for signs in 0..8 {
        for order in [[2, 3, 1], [3, 1, 2], [2, 1, 3], [3, 2, 1], [1, 3, 2], [1, 2, 3]] {
            let axes = [0, 1, 2]
                .map(|axis| if signs >> axis & 1 == 0 { order[axis] } else { -order[axis] });
            let turn = Turn::of_box(axes);
            if turn != Turn::NONE && turn.determinant() > 0.0 {
                turns.push(Transform::BoxTurn(axes));
            }
        }
    }
    turns
}

impl Family for Turns {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let (declared, mut frames) = (source.declared, Vec::new());
        for (index, ran) in cases.iter().enumerate() {
            let mut turns = self.all(declared);
            turns.retain(|turn| declared.has_frame(turn, ran.problem));
            if *self == Self::Rotation && !turns.is_empty() {
                let (count, each) = (
                    turns.len(),
                    if declared.equation.dimensions == 2 { 1 } else { TURNS_OF_A_BOX },
                );
                turns.rotate_left(index * each % count);
                turns.truncate(each);
            }
            // It comes last, where a quick check takes its frames from.
            turns.extend(self.oblique(source));
            frames.extend(turns.into_iter().map(|turn| (index, turn)));
        }
        frames
    }

    /// The last frames, which take in each axis.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let frames = self.draw_declared(source, cases);
        frames.into_iter().rev().take(most).collect()
    }

    fn quick_trials(&self, declared: &Declared) -> usize {
        match self {
            Self::Reflection => 3.max(2 * declared.equation.dimensions - 2),
            Self::AxisSwap => 2.max(declared.pairs_of_axes().len()),
            Self::Rotation => 1 + usize::from(declared.grids.turns_freely()),
        }
    }

    fn factor(&self, source: &mut Source, _: &Case, _: usize) -> Transform {
        let mut all = self.all(source.declared);
        all.extend(self.oblique(source));
        all.swap_remove(source.random.count(0, all.len() - 1))
    }

    fn simplified(&self, transform: &Transform, declared: &Declared, _: bool) -> Vec<Transform> {
        if self.rounds_nothing(transform) {
            return Vec::new();
        }
        let mut simplified = self.all(declared);
        simplified.truncate(declared.equation.dimensions);
        simplified.push(match self {
            Self::Rotation => Transform::Turn { about: [0.0, 0.0, 1.0], degrees: 30.0 },
            _ => Transform::Mirror([2.0, 1.0, 0.0]),
        });
        simplified
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        !matches!(transform, Transform::Turn { .. } | Transform::Mirror(_))
    }

    fn nature(&self) -> Nature {
        let fails_through: &[_] = match self {
            Self::Reflection => &[SpaceShift, CellShift, Renumbering, Symmetry::Rotation],
            Self::AxisSwap => &[SpaceShift, CellShift, Renumbering, Symmetry::Reflection],
            Self::Rotation => {
                &[SpaceShift, CellShift, Renumbering, Symmetry::Reflection, Symmetry::AxisSwap]
            }
        };
        Nature { fails_through, is_tried_in_other_units: true, ..Nature::default() }
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        // An oblique frame mixes the components of every vector.
        self.rounds_nothing(transform)
            .then(|| (vec![transform.clone()], Likeness::Renumbered { has_twins: true }))
    }

    fn only_renumbers(&self) -> bool {
        true
    }
}
