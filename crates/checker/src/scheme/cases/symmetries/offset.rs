//! A constant added to a field that allows it.

use galilei_core::extent::extent;
use galilei_core::tracing::Likeness;
use galilei_core::{Kind, Named, Quantity, Transform};

use super::family::{offer, rounds, tens_up_to};
use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::cases::random::alternating;
use crate::scheme::declared::Declared;

/// A thousand times the size of a field takes in Celsius and kelvin, and costs three digits.
const MOST_DECADES: f64 = 3.0;

pub(super) struct Offset;

impl Family for Offset {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let declared = source.declared;
        let decades = declared.arithmetic.shift_decades.min(MOST_DECADES);
        let mut frames = Vec::new();
        for (round, index) in rounds(cases) {
            for field in declared.equation.offset_fields() {
                let size = size_of(field, cases[index].case) * source.stratified(round, decades);
                let amounts = Named::from_iter([(&field.name, signed(field, size, round))]);
                frames.push((index, Transform::Offset(amounts)));
            }
        }
        frames
    }

    /// All the fields at once: far, and then not so far the other way.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let far = 10.0_f64.powf(source.declared.arithmetic.shift_decades.min(MOST_DECADES));
        let mut frames = Vec::new();
        for (round, times) in [far, 1.0].into_iter().enumerate().take(most) {
            let amounts = self.factor(source, cases[0].case, round).change().offsets;
            frames.push((0, Transform::Offset(amounts.map(|amount| times * amount))));
        }
        frames
    }

    fn factor(&self, source: &mut Source, case: &Case, round: usize) -> Transform {
        let mut amounts = Named::default();
        for field in source.declared.equation.offset_fields() {
            let size = size_of(field, case) * source.random.between(0.5, 1.0);
            amounts.set(&field.name, signed(field, size, round));
        }
        Transform::Offset(amounts)
    }

    fn halved(&self, transform: &Transform, _: &Case) -> Option<Transform> {
        Some(Transform::Offset(transform.change().offsets.map(|amount| amount / 2.0)))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        let alone = |amount| Transform::Offset(Named::from_iter([amount]));
        offer(transform.change().offsets.into_iter().map(alone), keep);
    }

    fn traceable(&self, transform: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        let amounts = transform.change().offsets.values().copied().collect();
        Some((vec![transform.clone()], Likeness::Shifted { amounts }))
    }

    fn simplified(&self, transform: &Transform, _: &Declared, _: bool) -> Vec<Transform> {
        let amounts = transform.change().offsets;
        let largest = amounts.values().fold(0.0, |most, amount| amount.abs().max(most));
        let of_size = |size: f64| Transform::Offset(amounts.map(|&amount| size.copysign(amount)));
        tens_up_to(largest).map(of_size).collect()
    }
}

/// The variation of a field in a case or, if it has none, its size.
fn size_of(field: &Quantity, case: &Case) -> f64 {
    let [low, high] = extent(case.fields[&field.name].values(&case.domain, &[]));
    [high - low, high.abs()].into_iter().find(|size| *size > 0.0).unwrap_or(1.0)
}

/// A field that must stay above zero is only raised.
fn signed(field: &Quantity, size: f64, round: usize) -> f64 {
    if field.kind == Kind::Positive { size } else { alternating(round) * size }
}
