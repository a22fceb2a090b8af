//! Another order of the points, cells and faces of a mesh, or of particles.

use galilei_core::tracing::Likeness;
use galilei_core::{Numbering, Shuffle, Transform};

use super::family::{offer, rounds};
use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// Each case is shuffled this many times: a fault of one cell may stay hidden in one order.
const SHUFFLES_EACH_ROUND: usize = 2;

pub(super) struct Renumbering;

impl Family for Renumbering {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let mut frames = Vec::new();
        for (round, index) in rounds(cases) {
            for _ in 0..SHUFFLES_EACH_ROUND {
                frames.push((index, self.factor(source, cases[index].case, round)));
            }
        }
        frames
    }

    fn quick_trials(&self, _: &Declared) -> usize {
        3
    }

    fn factor(&self, source: &mut Source, _: &Case, _: usize) -> Transform {
        let all = [Numbering::Points, Numbering::Cells, Numbering::Faces, Numbering::Corners];
        let count = if source.declared.grids.layout.is_a_mesh() { all.len() } else { 1 };
        Transform::Renumbering(Shuffle::new(
            source.random.count(0, 1 << 30) as u64,
            all.into_iter().take(count),
        ))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        let Some(Shuffle { seed, of, .. }) = transform.change().shuffle else { return };
        offer(
            of.into_iter().map(|alone| Transform::Renumbering(Shuffle::new(seed, [alone]))),
            keep,
        );
    }

    fn rounds_nothing(&self, _: &Transform) -> bool {
        true
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        Some((vec![transform.clone()], Likeness::Renumbered { has_twins: false }))
    }

    fn only_renumbers(&self) -> bool {
        true
    }
}
