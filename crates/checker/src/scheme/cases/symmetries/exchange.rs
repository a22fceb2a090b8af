//! Interchangeable fields trade places, and on request so do the components along y and z.

use galilei_core::Transform;
use galilei_core::tracing::Likeness;

use super::family::{offer, rounds};
use super::{Family, RanCase, Source};
use crate::judge::Nature;
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

pub(super) struct Exchange;

/// Each field of a group with the next. Together they make every order of it.
pub(crate) fn neighbouring_pairs(declared: &Declared) -> Vec<[String; 2]> {
    let groups = declared.equation.interchangeable_groups().iter();
    groups.flat_map(|group| group.array_windows().cloned()).collect()
}

impl Family for Exchange {
    /// A cycle of each group puts every field in another place. One pair at a time finds the faults
    /// that go round with it.
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let (pairs, mut frames) = (neighbouring_pairs(source.declared), Vec::new());
        let rounds: Vec<_> = rounds(cases).collect();
        for &(round, index) in &rounds {
            if pairs.len() > 1 {
                let own = pairs.iter().skip(round % pairs.len()).step_by(rounds.len());
                frames.extend(own.map(|pair| (index, Transform::Exchange(vec![pair.clone()]))));
            }
            if !pairs.is_empty() {
                frames.push((index, Transform::Exchange(pairs.clone())));
            }
            if source.declared.exchanges_across {
                frames.push((index, Transform::ExchangeAcross));
            }
        }
        frames
    }

    /// The last frames, which have one of each sort.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        self.draw_declared(source, cases).into_iter().rev().take(most).collect()
    }

    fn quick_trials(&self, declared: &Declared) -> usize {
        1 + self.min_trials(declared)
    }

    fn min_trials(&self, declared: &Declared) -> usize {
        usize::from(declared.exchanges_across)
            + usize::from(!neighbouring_pairs(declared).is_empty())
    }

    fn factor(&self, source: &mut Source, _: &Case, round: usize) -> Transform {
        let pairs = neighbouring_pairs(source.declared);
        match pairs.is_empty() || (source.declared.exchanges_across && round % 2 == 1) {
            true => Transform::ExchangeAcross,
            false => Transform::Exchange(pairs),
        }
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        offer(
            transform.change().exchanges.into_iter().map(|pair| Transform::Exchange(vec![pair])),
            keep,
        );
    }

    fn rounds_nothing(&self, _: &Transform) -> bool {
        true
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        Some((vec![transform.clone()], Likeness::Renumbered { has_twins: true }))
    }

    fn nature(&self) -> Nature {
        Nature { is_tried_in_other_units: true, ..Nature::default() }
    }
}
