use galilei_core::tracing::Likeness;
use galilei_core::{Layout, Transform};

use super::family::{each_axis, offer, round_vectors, rounds, spread_over};
use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::cases::random::alternating;
use crate::scheme::declared::Declared;

/// Further out, the rounding of positions alone would hide faults.
const MOST_DECADES: f64 = 5.0;

/// Particles are also shifted by these shares of their box. Further out, bins that forget the origin
/// may hold them all in one, which is slow but right.
const WITHIN: [f64; 2] = [0.15, 0.65];

pub(super) struct SpaceShift;

impl Family for SpaceShift {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let decades = source.declared.arithmetic.shift_decades.min(MOST_DECADES);
        let mut frames = Vec::new();
        for (round, index) in rounds(cases) {
            let domain = &cases[index].case.domain;
            let origin = domain.spans()[0].origin;
            // Data that does not start at zero is first taken there, where solvers are at home.
            let shift = if round == 0 && origin != 0.0 {
                [-origin, 0.0, 0.0]
            } else {
                domain.per_axis(|axis, span| {
                    alternating(round >> axis) * span.length * source.stratified(round, decades)
                })
            };
            frames.push((index, Transform::space_shift(shift)));
            if cases[index].problem.particles.is_some() {
                let within = domain.per_axis(|axis, span| {
                    alternating(round >> axis)
                        * span.length
                        * source.random.between(WITHIN[0], WITHIN[1])
                });
                frames.push((index, Transform::space_shift(within)));
            }
        }
        frames
    }

    /// For particles, far shifts and shifts within the box take turns.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let frames = self.draw_declared(source, cases);
        if cases[0].problem.particles.is_none() {
            return spread_over(frames, most);
        }
        frames.into_iter().rev().take(most).collect()
    }

    fn quick_trials(&self, declared: &Declared) -> usize {
        if declared.grids.layout == Layout::Particles { 4 } else { 2 }
    }

    fn factor(&self, source: &mut Source, case: &Case, _: usize) -> Transform {
        let shift = case.domain.per_axis(|_, span| span.length * source.random.between(-2.0, 2.0));
        Transform::space_shift(shift)
    }

    fn halved(&self, transform: &Transform, case: &Case) -> Option<Transform> {
        let shift = transform.change().shift;
        let distance = shift.into_iter().fold(0.0, f64::hypot);
        (distance > case.domain.spans()[0].spacing())
            .then(|| Transform::space_shift(shift.map(|along| along / 4.0)))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        offer(each_axis(transform.change().shift).into_iter().map(Transform::space_shift), keep);
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        let amounts = transform.change().shift.into();
        Some((vec![transform.clone()], Likeness::Shifted { amounts }))
    }

    fn simplified(&self, transform: &Transform, _: &Declared, _: bool) -> Vec<Transform> {
        round_vectors(transform.change().shift).map(Transform::space_shift).collect()
    }
}
