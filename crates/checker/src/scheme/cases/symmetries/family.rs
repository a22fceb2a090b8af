//! What a symmetry must say of its transformations, and what the families share in saying it.

use galilei_core::tracing::Likeness;
use galilei_core::vectors::Vector;
use galilei_core::{Problem, Symmetry, Transform};

use crate::judge::{Nature, OriginalRun};
use crate::scheme::cases::{Case, Random};
use crate::scheme::declared::Declared;

/// A check with few cases, such as the user's own data, goes over them until it has this many.
const LEAST_ROUNDS: usize = 8;

/// A case that has been run in the original frame.
pub(crate) struct RanCase<'a> {
    pub(crate) case: &'a Case,
    pub(crate) problem: &'a Problem,
    pub(crate) mesh_moves: bool,
}

impl<'a> RanCase<'a> {
    pub(crate) fn of(run: &'a OriginalRun<Case>) -> Self {
        Self { case: &run.case, problem: &run.problem, mesh_moves: run.mesh_moves }
    }
}

/// What frames are drawn from.
pub(crate) struct Source<'a> {
    pub(crate) declared: &'a Declared<'a>,
    pub(crate) random: Random,
    /// The symmetries that were found exact.
    pub(crate) exact: &'a [Symmetry],
}

impl Source<'_> {
    /// A size from about a third up to 10^`decades`. Each round has its own stratum, so that every
    /// seed spans the whole range.
    pub(super) fn stratified(&mut self, round: usize, decades: f64) -> f64 {
        let stratum = (round % LEAST_ROUNDS) as f64 + self.random.between(0.0, 1.0);
        10.0_f64.powf(-0.5 + (decades + 0.5) * stratum / LEAST_ROUNDS as f64)
    }
}

/// The transformations of one symmetry. A method that takes one is only given one of its own.
pub(crate) trait Family {
    /// The frames to try, each with the index of its case.
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)>;

    /// Those of them in which the problem is of a sort that the solver has declared.
    fn draw_declared(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let mut frames = self.draw(source, cases);
        frames.retain(|(index, frame)| source.declared.has_frame(frame, cases[*index].problem));
        frames
    }

    /// At most this many, for a quick check. Later frames are the harder ones.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let frames = self.draw_declared(source, cases);
        spread_over(frames, most)
    }

    /// How many frames a quick check would like to try.
    fn quick_trials(&self, _: &Declared) -> usize {
        2
    }

    /// How many it must try, whatever they cost.
    fn min_trials(&self, _: &Declared) -> usize {
        1
    }

    /// A moderate transformation, to be one factor of a product.
    fn factor(&self, source: &mut Source, case: &Case, round: usize) -> Transform;

    /// Far frames, to try once the others are exact, with the cases that they need.
    fn extreme_frames(
        &self,
        _: &Declared,
        _seed: u64,
        _: &[RanCase],
    ) -> Vec<(Case, Vec<Transform>)> {
        Vec::new()
    }

    /// About half as far from the identity; nothing once that would be too close to tell anything.
    fn halved(&self, _: &Transform, _: &Case) -> Option<Transform> {
        None
    }

    /// Offers it with fewer axes, units or factors. `keep` says whether an offer was taken.
    fn drop_parts(&self, _: &Transform, _: &Case, _keep: &mut dyn FnMut(Transform) -> bool) {}

    /// Like it but with round numbers, the plainest first.
    fn simplified(&self, _: &Transform, _: &Declared, _mesh_moves: bool) -> Vec<Transform> {
        Vec::new()
    }

    /// What stands for it on a finer grid.
    fn refined(&self, transform: &Transform, _from: &Case, _to: &Case) -> Transform {
        transform.clone()
    }

    /// What stands for it in a case with other cells or another duration.
    fn carried_over(&self, transform: &Transform, _from: &Case, _to: &Case) -> Transform {
        transform.clone()
    }

    /// The same, where it is tried on its own and not as a factor.
    fn refitted(&self, transform: &Transform, from: &RanCase, to: &Case) -> Transform {
        self.carried_over(transform, from.case, to)
    }

    /// Whether it changes no digit of any value, so that equal bits can be asked for.
    fn rounds_nothing(&self, _: &Transform) -> bool {
        false
    }

    /// Transformations like it under which a solver can be traced, the nearest first, and how the
    /// two traces should be alike.
    fn traceable(&self, _: &Transform, _: &Declared) -> Option<(Vec<Transform>, Likeness)> {
        None
    }

    /// Whether it only renumbers the points, so that it can be compared after any step.
    fn only_renumbers(&self) -> bool {
        false
    }

    fn nature(&self) -> Nature {
        Nature::default()
    }
}

/// This many items from all over a list, the last first.
pub(super) fn spread_over<T>(items: Vec<T>, most: usize) -> Vec<T> {
    let stride = odd_stride(items.len(), most);
    items.into_iter().rev().step_by(stride).take(most).collect()
}

/// A step that takes `most` items from all over a list. It is odd, so that they have both signs.
fn odd_stride(len: usize, most: usize) -> usize {
    let widest = len / most;
    if widest % 2 == 1 { widest } else { widest.saturating_sub(1).max(1) }
}

/// Each round's number and the index of its case.
pub(super) fn rounds(cases: &[RanCase]) -> impl Iterator<Item = (usize, usize)> + use<> {
    rounds_over((0..cases.len()).collect())
}

/// The same, over the cases that have an axis to boost and roll along.
pub(super) fn sliding_rounds(cases: &[RanCase]) -> impl Iterator<Item = (usize, usize)> + use<> {
    rounds_over(
        (0..cases.len()).filter(|&index| !sliding_axes(cases[index].case).is_empty()).collect(),
    )
}

fn rounds_over(indices: Vec<usize>) -> impl Iterator<Item = (usize, usize)> {
    let count = indices.len().max(LEAST_ROUNDS);
    indices.into_iter().cycle().take(count).enumerate()
}

pub(super) fn sliding_axes(case: &Case) -> Vec<usize> {
    (0..case.domain.dimensions()).filter(|&axis| case.domain.spans()[axis].can_slide()).collect()
}

/// The parts of a vector along each axis, without those that are zero.
pub(super) fn each_axis<T: Copy + Default + PartialEq>(vector: [T; 3]) -> Vec<[T; 3]> {
    let mut parts = Vec::new();
    for axis in (0..3).filter(|&axis| vector[axis] != T::default()) {
        let mut part = [T::default(); 3];
        part[axis] = vector[axis];
        parts.push(part);
    }
    parts
}

/// Offers these in turn, until one is taken.
pub(super) fn offer(
    transforms: impl IntoIterator<Item = Transform>,
    keep: &mut dyn FnMut(Transform) -> bool,
) {
    for transform in transforms {
        if keep(transform) {
            return;
        }
    }
}

/// The powers of ten from 1 to just past a size.
pub(super) fn tens_up_to(size: f64) -> impl Iterator<Item = f64> {
    let top = size.abs().log10().ceil().max(0.0) as i32;
    (0..=top).map(|power| 10.0_f64.powi(power))
}

/// Vectors with the signs of this one, whose sizes are the powers of ten up to its own.
pub(super) fn round_vectors(vector: Vector) -> impl Iterator<Item = Vector> {
    let largest = vector.into_iter().map(f64::abs).fold(0.0, f64::max);
    let with_size =
        move |size: f64| vector.map(|along| if along == 0.0 { 0.0 } else { size.copysign(along) });
    tens_up_to(largest).map(with_size)
}
