//! Random products of the symmetries that were found exact.

use galilei_core::{Symmetry, Transform};

use super::family::{rounds, sliding_axes};
use super::simple::simple_family;
use super::{Family, RanCase, Source};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;

/// These come before the other factors: an offset while its field is in the units that it was sized
/// in, and a boost while the clock is at the start and its whole cells are whole.
const FIRST: [Symmetry; 2] = [Symmetry::Offset, Symmetry::Boost];

struct Composite;

impl Family for Composite {
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        if source.exact.is_empty() {
            return Vec::new();
        }
        let product =
            |(round, index): (usize, usize)| (index, self.factor(source, cases[index].case, round));
        rounds(cases).map(product).filter(|(_, product)| !parts_of(product).is_empty()).collect()
    }

    /// The first round has all the factors.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        _: usize,
    ) -> Vec<(usize, Transform)> {
        self.draw(source, cases).into_iter().take(1).collect()
    }

    fn quick_trials(&self, _: &Declared) -> usize {
        1
    }

    /// Every other round has all the factors, and the rest have about two in three.
    fn factor(&self, source: &mut Source, case: &Case, round: usize) -> Transform {
        let (declared, mut parts) = (source.declared, Vec::new());
        let problem = case.problem(declared.equation);
        let can_slide = !sliding_axes(case).is_empty();
        let mut exact = source.exact.to_vec();
        exact.retain(|symmetry| {
            ![Symmetry::TimeInversion, Symmetry::Variant].contains(symmetry)
                && (can_slide || ![Symmetry::Boost, Symmetry::CellShift].contains(symmetry))
        });
        for &symmetry in exact.iter().filter(|symmetry| !FIRST.contains(symmetry)) {
            let part = family(symmetry).factor(source, case, round);
            if round.is_multiple_of(2) || parts.is_empty() || source.random.count(0, 2) > 0 {
                let mut more = parts.clone();
                more.insert(source.random.count(0, parts.len()), part);
                // A turn may bring a wall where the solver has none, or where a roll needs none.
                if declared.has_frame(&Transform::Composite(more.clone()), &problem) {
                    parts = more;
                }
            }
        }
        for symmetry in FIRST.into_iter().filter(|symmetry| exact.contains(symmetry)) {
            parts.insert(0, family(symmetry).factor(source, case, round / 2));
        }
        Transform::Composite(parts)
    }

    fn halved(&self, transform: &Transform, _: &Case) -> Option<Transform> {
        let parts = parts_of(transform);
        (parts.len() > 1).then(|| Transform::Composite(parts[1..].to_vec()))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        let mut parts = parts_of(transform).to_vec();
        for index in (0..parts.len()).rev() {
            let mut fewer = parts.clone();
            fewer.remove(index);
            if !fewer.is_empty() && keep(Transform::Composite(fewer.clone())) {
                parts = fewer;
            }
        }
    }

    fn refined(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        each_part(transform, |of_part, part| of_part.refined(part, from, to))
    }

    fn carried_over(&self, transform: &Transform, from: &Case, to: &Case) -> Transform {
        each_part(transform, |of_part, part| of_part.carried_over(part, from, to))
    }
}

/// The family of any symmetry: one of the list, or else this one.
pub(crate) fn family(symmetry: Symmetry) -> &'static dyn Family {
    simple_family(symmetry).unwrap_or(&Composite)
}

fn parts_of(transform: &Transform) -> &[Transform] {
    if let Transform::Composite(parts) = transform { parts } else { &[] }
}

fn each_part(
    transform: &Transform,
    change: impl Fn(&dyn Family, &Transform) -> Transform,
) -> Transform {
    let changed = parts_of(transform).iter().map(|part| change(family(part.symmetry()), part));
    Transform::Composite(changed.collect())
}
