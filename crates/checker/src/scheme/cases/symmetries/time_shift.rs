use galilei_core::Transform;
use galilei_core::tracing::Likeness;

use super::family::{rounds, tens_up_to};
use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

pub(super) struct TimeShift;

impl Family for TimeShift {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let decades = source.declared.arithmetic.shift_decades;
        let mut frames = Vec::new();
        for (round, index) in rounds(cases) {
            let delay = cases[index].case.duration * source.stratified(round, decades);
            frames.push((index, Transform::TimeShift(delay)));
        }
        frames
    }

    fn factor(&self, source: &mut Source, case: &Case, _: usize) -> Transform {
        Transform::TimeShift(case.duration * source.random.between(0.5, 5.0))
    }

    fn halved(&self, transform: &Transform, case: &Case) -> Option<Transform> {
        let delay = transform.change().delay;
        (delay > case.duration / 8.0).then(|| Transform::TimeShift(delay / 4.0))
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        let amounts = vec![transform.change().delay];
        Some((vec![transform.clone()], Likeness::Shifted { amounts }))
    }

    fn simplified(&self, transform: &Transform, _: &Declared, _: bool) -> Vec<Transform> {
        tens_up_to(transform.change().delay).map(Transform::TimeShift).collect()
    }
}
