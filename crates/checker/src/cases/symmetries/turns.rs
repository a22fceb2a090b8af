//! Mirrors, exchanges of the axes and quarter turns. There are few of each, so a case is tried once.

use galilei_core::Symmetry::{self, CellShift, SpaceShift};
use galilei_core::Transform;

use super::family::{Family, Rested, Source};
use crate::cases::Case;
use crate::settings::Declared;

pub(super) struct Reflection;
pub(super) struct AxisSwap;
pub(super) struct Rotation;

/// A symmetry whose transformations can be listed.
trait Turns {
    const FAILS_THROUGH: &[Symmetry];
    /// The frames for a quick check.
    const FEW: usize;

    fn for_case(&self, case: &Case, index: usize) -> Vec<Transform>;

    fn any(&self, source: &mut Source, case: &Case) -> Transform;
}

impl Turns for Reflection {
    const FAILS_THROUGH: &[Symmetry] = &[SpaceShift, CellShift];
    const FEW: usize = 3;

    fn for_case(&self, case: &Case, _: usize) -> Vec<Transform> {
        (0..case.domain.dimensions()).map(Transform::Reflection).collect()
    }

    fn any(&self, source: &mut Source, case: &Case) -> Transform {
        Transform::Reflection(source.random.count(0, case.domain.dimensions() - 1))
    }
}

impl Turns for AxisSwap {
    const FAILS_THROUGH: &[Symmetry] = &[SpaceShift, CellShift, Symmetry::Reflection];
    const FEW: usize = 2;

    fn for_case(&self, _: &Case, _: usize) -> Vec<Transform> {
        vec![Transform::AxisSwap]
    }

    fn any(&self, _: &mut Source, _: &Case) -> Transform {
        Transform::AxisSwap
    }
}

impl Turns for Rotation {
    const FAILS_THROUGH: &[Symmetry] =
        &[SpaceShift, CellShift, Symmetry::Reflection, Symmetry::AxisSwap];
    const FEW: usize = 1;

    fn for_case(&self, _: &Case, index: usize) -> Vec<Transform> {
        vec![Transform::Rotation([1, 2, 3][index % 3])]
    }

    fn any(&self, source: &mut Source, _: &Case) -> Transform {
        Transform::Rotation(source.random.one_of(&[1, 2, 3]))
    }
}

impl<T: Turns> Family for T {
    fn draw(&self, _: &mut Source, cases: &[Rested]) -> Vec<(usize, Transform)> {
        let mut frames = Vec::new();
        for (index, rested) in cases.iter().enumerate() {
            frames.extend(self.for_case(rested.case, index).into_iter().map(|turn| (index, turn)));
        }
        frames
    }

    /// The last frames, which take in each axis.
    fn draw_few(
        &self,
        source: &mut Source,
        cases: &[Rested],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        self.draw(source, cases).into_iter().rev().take(most).collect()
    }

    fn factor(&self, source: &mut Source, case: &Case, _: usize) -> Transform {
        self.any(source, case)
    }

    fn rounds_nothing(&self, _: &Transform) -> bool {
        true
    }

    fn few(&self, _: &Declared) -> usize {
        T::FEW
    }

    fn fails_through(&self) -> &'static [Symmetry] {
        T::FAILS_THROUGH
    }

    fn is_tried_in_other_units(&self) -> bool {
        true
    }

    fn only_renumbers(&self) -> bool {
        true
    }
}
