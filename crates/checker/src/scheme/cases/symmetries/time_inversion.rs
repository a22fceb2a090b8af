//! Burgers' fifth symmetry. Equal steps in one frame are unequal in the other, so it only converges.

use galilei_core::{Symmetry, Transform};

use super::family::rounds;
use super::{Family, RanCase, Source};
use crate::judge::Nature;
use crate::scheme::cases::Case;
use crate::scheme::cases::random::alternating;
use crate::scheme::declared::Declared;

/// The cells that it may move the far end by over a run. The steps are stable for that.
const CELLS_MOVED: [f64; 2] = [1.0, 2.0];

pub(super) struct TimeInversion;

impl Family for TimeInversion {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        rounds(cases)
            .map(|(round, index)| (index, self.factor(source, cases[index].case, round)))
            .collect()
    }

    fn factor(&self, source: &mut Source, case: &Case, round: usize) -> Transform {
        let span = case.domain.spans()[0];
        let moved = span.spacing() * source.random.between(CELLS_MOVED[0], CELLS_MOVED[1]);
        let reach = (span.origin.abs() + span.length) * (case.t0.abs() + case.duration);
        Transform::TimeInversion(alternating(round) * moved / reach)
    }

    fn simplified(&self, transform: &Transform, _: &Declared, _: bool) -> Vec<Transform> {
        vec![Transform::TimeInversion(galilei_core::digits::rounded(
            transform.change().inversion,
            1,
        ))]
    }

    fn nature(&self) -> Nature {
        let fails_through = &[Symmetry::SpaceShift, Symmetry::Units];
        Nature { fails_through, shows_truncation_error: true, ..Nature::default() }
    }
}
