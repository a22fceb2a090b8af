//! The frames in which the judge tries a scheme. Each symmetry's `Family` has the details.

use std::ops::RangeInclusive;
use std::sync::Arc;

use galilei_core::frame::Direction;
use galilei_core::{Symmetry, Transform};

use crate::judge::{
    LeftOut, Nature, OriginalRun, Plan, Rescaling, SchemeParameters, Screening, SmallValues, Trial,
};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, RanCase, family, plan_frames, towards_small_values};

impl Screening for Solver<'_> {
    fn symmetries(&self) -> Vec<Symmetry> {
        self.declared.symmetries()
    }

    fn left_out(&self) -> Vec<LeftOut> {
        self.declared.left_out()
    }

    fn plan(
        &self,
        runs: &[Arc<OriginalRun<Case>>],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Plan {
        plan_frames(&self.declared, self.settings.seed, &ran_cases(runs), symmetry, exact, most)
    }

    fn quick_trials(&self, symmetry: Symmetry) -> RangeInclusive<usize> {
        family(symmetry).min_trials(&self.declared)..=family(symmetry).quick_trials(&self.declared)
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        family(transform.symmetry()).rounds_nothing(transform)
    }

    fn directions(&self, rescaling: Rescaling) -> Vec<Direction> {
        rescaling.directions(&self.declared)
    }

    fn nature(&self, symmetry: Symmetry) -> Nature {
        family(symmetry).nature()
    }

    fn extreme_frames(
        &self,
        runs: &[Arc<OriginalRun<Case>>],
        symmetry: Symmetry,
    ) -> Vec<(Case, Vec<Transform>)> {
        family(symmetry).extreme_frames(&self.declared, self.settings.seed, &ran_cases(runs))
    }

    fn in_other_units(&self, trial: &Trial<Case>) -> Option<Case> {
        let factors = trial.transform.change().factors;
        Some(trial.original.case.rescaled(
            self.declared.equation,
            factors,
            &self.other_problem(trial),
        ))
    }

    fn small_values(&self, run: &OriginalRun<Case>) -> Option<SmallValues> {
        towards_small_values(&self.declared, &run.problem)
    }

    fn parameters_left_behind(&self, trials: &[Trial<Case>]) -> Vec<String> {
        let changes_them = |trial: &Trial<Case>| {
            let pose =
                |how| self.declared.pose(&trial.transform, how, &trial.original.problem).parameters;
            pose(SchemeParameters::Kept) != pose(SchemeParameters::Transformed)
        };
        let own = &self.declared.scheme_parameters;
        if own.is_empty() || !trials.iter().any(changes_them) {
            return Vec::new();
        }
        own.iter().map(|parameter| parameter.name.clone()).collect()
    }
}

fn ran_cases(runs: &[Arc<OriginalRun<Case>>]) -> Vec<RanCase<'_>> {
    runs.iter().map(|run| RanCase::of(run)).collect()
}
