//! Other values of the options that must not change the result.

use galilei_core::Transform;

use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// A quick check would try each value on this many cases.
const FEW_CASES: usize = 2;

pub(super) struct Variant;

impl Family for Variant {
    /// One value after another, since each may need its own process.
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let on_each_case =
            |other: Transform| (0..cases.len()).map(move |index| (index, other.clone()));
        Transform::variants(source.declared.variants).into_iter().flat_map(on_each_case).collect()
    }

    /// Every value on the last case, which is the hardest, before any on another.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let mut frames = self.draw(source, cases);
        frames.sort_by_key(|(index, _)| std::cmp::Reverse(*index));
        frames.truncate(most);
        frames
    }

    fn quick_trials(&self, declared: &Declared) -> usize {
        FEW_CASES * self.min_trials(declared)
    }

    fn min_trials(&self, declared: &Declared) -> usize {
        declared.variants.others().count()
    }

    fn factor(&self, _: &mut Source, _: &Case, _: usize) -> Transform {
        Transform::Composite(Vec::new())
    }

    fn rounds_nothing(&self, _: &Transform) -> bool {
        true
    }

    fn only_renumbers(&self) -> bool {
        true
    }
}
