//! What refinement asks of a subject, and of its cases.

use galilei_core::Transform;

use crate::judge::measure::Trial;
use crate::judge::subject::{AnyCase, ProblemOf};
use crate::judge::verdict::Screening;

pub(crate) trait Refinable: AnyCase {
    fn dimensions(&self) -> usize;

    /// The most points that a refinement of it may reach, whatever its work.
    fn most_points(&self) -> usize;

    /// Whether it is so fine that a defect may sink to round-off, and refining it is dear.
    fn is_fine(&self) -> bool;

    /// Whether both have the same kinds of boundary in the same places.
    fn has_the_ends_of(&self, other: &Self) -> bool;

    /// The same case, run for another number of steps of the same length.
    fn cut_to(&self, steps: usize) -> Self;

    /// The same case, run for as long in another number of steps.
    fn in_steps(&self, steps: usize) -> Self;

    /// The amplitudes of the smoothest modes of each field, end to end. They mean the same on every
    /// refinement of the case.
    fn low_modes(&self, state: &Self::State, fields: Vec<Vec<f64>>) -> Vec<f64>;
}

/// Why a subject has no finer case.
pub(crate) enum NoFinerCase {
    TooCostly,
    Because(&'static str),
}

pub(crate) trait Refining: Screening<Case: Refinable> {
    /// This many of its cases, the first, are so gentle that they reach the asymptotic range early.
    const GENTLE_CASES: usize;

    /// A case with its cells halved this many times, whether or not the solver takes it.
    fn halved(&self, case: &Self::Case, halvings: usize) -> Self::Case;

    /// The same for trials that share an original run, if the solver takes it in all their frames.
    fn finer_case(
        &self,
        trials: &[Trial<Self::Case>],
        halvings: usize,
        is_affordable: &dyn Fn(&Self::Case) -> bool,
    ) -> Result<(Self::Case, ProblemOf<Self>), NoFinerCase>;

    /// What stands for a transformation on that finer case.
    fn finer_frame(&self, transform: &Transform, halvings: usize) -> Transform;

    /// What stands for a trial's transformation in a case with other cells or another duration.
    fn refitted(&self, trial: &Trial<Self::Case>, case: &Self::Case) -> Transform;
}
