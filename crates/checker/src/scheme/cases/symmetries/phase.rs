//! Every complex field times e^{iθ}.

use galilei_core::Transform;
use galilei_core::tracing::Likeness;

use super::family::rounds;
use super::{Family, RanCase, Source};
use crate::judge::Nature;
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// The degrees by which a phase is from a quarter turn, so that it mixes the two parts well.
const OBLIQUE: [f64; 2] = [15.0, 75.0];
/// These only exchange the parts and their signs, so they round nothing.
const QUARTER_TURNS: [f64; 2] = [180.0, 90.0];

pub(super) struct Phase;

impl Family for Phase {
    /// The oblique phases come last, where a quick check takes its frames from.
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let mut frames = QUARTER_TURNS.map(|degrees| (0, Transform::Phase(degrees))).to_vec();
        frames.extend(
            rounds(cases)
                .map(|(round, index)| (index, self.factor(source, cases[index].case, round))),
        );
        frames
    }

    fn factor(&self, source: &mut Source, _: &Case, round: usize) -> Transform {
        Transform::Phase(90.0 * (round % 4) as f64 + source.random.between(OBLIQUE[0], OBLIQUE[1]))
    }

    fn simplified(&self, _: &Transform, _: &Declared, _: bool) -> Vec<Transform> {
        QUARTER_TURNS.into_iter().chain([45.0, 30.0]).map(Transform::Phase).collect()
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        transform.change().phase % 90.0 == 0.0
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        self.rounds_nothing(transform)
            .then(|| (vec![transform.clone()], Likeness::Renumbered { has_twins: true }))
    }

    fn nature(&self) -> Nature {
        Nature { is_tried_in_other_units: true, ..Nature::default() }
    }
}
