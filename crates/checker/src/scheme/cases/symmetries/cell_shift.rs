use galilei_core::tracing::Likeness;
use galilei_core::{Symmetry, Transform};

use super::family::{each_axis, offer, sliding_rounds};
use super::{Family, RanCase, Source};
use crate::judge::Nature;
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// One roll can be a multiple of a faulty block's size by chance; two seldom are.
const ROLLS_EACH_ROUND: usize = 2;

/// Cells are most often taken in twos or fours.
const BLOCK: i64 = 4;

pub(super) struct CellShift;

impl Family for CellShift {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let mut frames = Vec::new();
        for (round, index) in sliding_rounds(cases) {
            for _ in 0..ROLLS_EACH_ROUND {
                frames.push((index, self.factor(source, cases[index].case, round)));
            }
        }
        frames
    }

    fn quick_trials(&self, _: &Declared) -> usize {
        3
    }

    fn factor(&self, source: &mut Source, case: &Case, _: usize) -> Transform {
        let block = case.block.unwrap_or(1);
        let roll = case.domain.per_axis(|_, span| {
            if span.can_slide() {
                (block * source.random.count(1, span.cells / block - 1)) as i64
            } else {
                0
            }
        });
        Transform::cell_shift(roll)
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        offer(each_axis(transform.change().roll).into_iter().map(Transform::cell_shift), keep);
    }

    fn simplified(&self, transform: &Transform, declared: &Declared, _: bool) -> Vec<Transform> {
        let (roll, block) = (transform.change().roll, declared.limits.block.unwrap_or(1) as i64);
        let by =
            |blocks: i64| Transform::cell_shift(roll.map(|along| along.signum() * blocks * block));
        (1..=3).map(by).collect()
    }

    /// A roll keeps about its distance, and its remainder on division by the usual blocks.
    fn refined(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        if to.block.is_some() {
            return self.carried_over(transform, from, to);
        }
        let (before, finer) =
            (transform.change().roll, self.carried_over(transform, from, to).change().roll);
        Transform::cell_shift([0, 1, 2].map(|axis| {
            finer[axis] + (before[axis] - finer[axis] + BLOCK / 2).rem_euclid(BLOCK) - BLOCK / 2
        }))
    }

    /// A roll keeps its share of the domain.
    fn carried_over(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        let (roll, before, block) =
            (transform.change().roll, from.domain.spans(), to.block.unwrap_or(1) as i64);
        Transform::cell_shift(to.domain.per_axis(|axis, span| match roll[axis] {
            0 => 0,
            cells => (cells * span.cells as i64 / before[axis].cells as i64 / block).max(1) * block,
        }))
    }

    fn rounds_nothing(&self, _: &Transform) -> bool {
        true
    }

    fn nature(&self) -> Nature {
        Nature {
            fails_through: &[Symmetry::SpaceShift, Symmetry::Renumbering],
            ..Nature::default()
        }
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        Some((vec![transform.clone()], Likeness::Renumbered { has_twins: false }))
    }

    fn only_renumbers(&self) -> bool {
        true
    }
}
