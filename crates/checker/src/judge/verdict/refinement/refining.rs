//! What refinement asks of a subject, and of its cases.

use galilei_core::{Symmetry, Transform};

use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;
use crate::judge::verdict::Screening;

pub(crate) trait Refinable: AnyCase {
    fn dimensions(&self) -> usize;

    fn duration(&self) -> f64;

    /// The geometric mean of its cells along each axis, which is in proportion to 1/h.
    fn fineness(&self) -> f64;

    /// The most points that a refinement of it may reach, whatever its work.
    fn most_points(&self) -> usize;

    /// Whether it is so fine that a defect may sink to round-off, and refining it is dear.
    fn is_fine(&self) -> bool;

    /// Whether it has no jump and no boundary, either of which can lower a sound scheme's order.
    fn keeps_the_order(&self) -> bool;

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

/// How many cells a finer grid has along each axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sizes {
    /// Twice those of the grid before, which is best for extrapolation.
    Doubled,
    /// The same, but an odd size stays odd.
    NearlyDoubled,
    /// About twice, with the same remainders on division by all small numbers.
    SameRemainders,
    /// About this many times those of the case itself, on any grid after it.
    Times(f64),
}

/// How long the runs on a finer grid are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Runs {
    /// As long as the case's own.
    Whole,
    /// The frame keeps its speed, and covers as many cells as in the case itself. So the duration
    /// falls with h, and the steps are never fewer.
    Short,
    /// The frame keeps its speed, and covers this many cells.
    Covering(usize),
}

/// How the grids of a refinement follow from its case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ladder {
    pub(crate) sizes: Sizes,
    pub(crate) runs: Runs,
}

impl Ladder {
    /// Plain halving of h.
    pub(crate) const HALVING: Self = Self { sizes: Sizes::Doubled, runs: Runs::Whole };

    /// The same, but an odd size stays odd.
    pub(crate) const KEEPING_PARITY: Self = Self { sizes: Sizes::NearlyDoubled, runs: Runs::Whole };

    pub(crate) fn with(self, runs: Runs) -> Self {
        Self { runs, ..self }
    }
}

/// Trials that share an original run, on one grid of a ladder.
pub(crate) struct Rung<C: AnyCase> {
    pub(crate) case: C,
    pub(crate) problem: C::Problem,
    /// One for each trial.
    pub(crate) frames: Vec<Transform>,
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

    /// Trials that share an original run on the nth grid after their own, if the solver takes it in
    /// all their frames.
    fn rung(
        &self,
        trials: &[Trial<Self::Case>],
        ladder: Ladder,
        grid: usize,
        is_affordable: &dyn Fn(&Self::Case) -> bool,
    ) -> Result<Rung<Self::Case>, NoFinerCase>;

    /// What stands for a trial's transformation in a case with other cells or another duration.
    fn refitted(&self, trial: &Trial<Self::Case>, case: &Self::Case) -> Transform;

    /// Whether a fault under this symmetry adds to the defect at a steady rate, so that short runs
    /// show it as well as whole ones.
    fn has_short_runs(&self, _: Symmetry) -> bool {
        false
    }

    /// About the defect that a trial would have if a main term of the equation were wholly wrong.
    fn full_effect(&self, trial: &Trial<Self::Case>) -> f64 {
        trial.original.change()
    }
}
