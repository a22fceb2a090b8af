//! Other values of the options that must not change the result.

use galilei_core::Transform;

use super::family::{Family, Rested, Source};
use crate::cases::Case;
use crate::settings::Declared;

/// A quick check would try each value on this many cases.
const FEW_CASES: usize = 2;

pub(super) struct Variant;

fn others(declared: &Declared) -> Vec<Transform> {
    let others = declared.variants.others().map(|(option, value, usual)| Transform::Variant {
        option: option.into(),
        usual: usual.clone(),
        value: value.clone(),
    });
    others.collect()
}

impl Family for Variant {
    /// One value after another, since each may need its own process.
    fn draw(&self, source: &mut Source, cases: &[Rested]) -> Vec<(usize, Transform)> {
        let on_each_case =
            |other: Transform| (0..cases.len()).map(move |index| (index, other.clone()));
        others(source.declared).into_iter().flat_map(on_each_case).collect()
    }

    /// Every value on the last case, which is the hardest, before any on another.
    fn draw_few(
        &self,
        source: &mut Source,
        cases: &[Rested],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let mut frames = self.draw(source, cases);
        frames.sort_by_key(|(index, _)| std::cmp::Reverse(*index));
        frames.truncate(most);
        frames
    }

    fn few(&self, declared: &Declared) -> usize {
        FEW_CASES * self.fewest(declared)
    }

    fn fewest(&self, declared: &Declared) -> usize {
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
