//! The finer cases that the judge may give a scheme.

use std::f64::consts::PI;

use galilei_core::{Problem, Symmetry, Transform};

use crate::judge::{Deciding, Ladder, NoFinerCase, Refiner, Refining, Rung, Trial};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, GENTLE, RanCase, family, on_a_ladder, stable_steps};

impl Deciding for Solver<'_> {
    fn refiner(&self) -> Option<&dyn Refiner<Case>> {
        (!self.declared.keeps_its_particles).then_some(self)
    }
}

impl Refining for Solver<'_> {
    const GENTLE_CASES: usize = GENTLE;

    fn halved(&self, case: &Case, halvings: usize) -> Case {
        case.refined(self.declared.equation, halvings)
    }

    fn rung(
        &self,
        trials: &[Trial<Case>],
        ladder: Ladder,
        grid: usize,
        is_affordable: &dyn Fn(&Case) -> bool,
    ) -> Result<Rung<Case>, NoFinerCase> {
        let (declared, coarse) = (&self.declared, &trials[0].original.case);
        let frames: Vec<&Transform> = trials.iter().map(|trial| &trial.transform).collect();
        let (mut case, frames) = on_a_ladder(declared, coarse, &frames, ladder, grid);
        if case == *coarse {
            return Ok(Rung { problem: case.problem(declared.equation), case, frames });
        }
        if !declared.fits(&case.domain, case.steps) {
            return Err(NoFinerCase::Because("the solver's sizes allow no finer grid"));
        }
        let afford = |case: &Case| is_affordable(case).then_some(()).ok_or(NoFinerCase::TooCostly);
        afford(&case)?;

        let mut problem = case.problem(declared.equation);
        if declared.least_steps(&problem) > problem.steps as f64 {
            case.steps = stable_steps(declared, &problem, &frames) as usize;
            problem.steps = case.steps;
            afford(&case)?;
        }
        let exceeds = |problem: &Problem| declared.limit_exceeded_by(problem).is_some();
        let exceeds_there = |(trial, frame): (&Trial<Case>, &Transform)| {
            exceeds(&declared.pose(frame, trial.scheme_parameters, &problem))
        };
        if declared.limits.has_ranges()
            && (exceeds(&problem) || trials.iter().zip(&frames).any(exceeds_there))
        {
            return Err(NoFinerCase::Because(
                "on a finer grid the data leaves the solver's limits",
            ));
        }
        Ok(Rung { case, problem, frames })
    }

    /// A solver whose duration is limited, or whose steps are asked for, may not be sent short runs.
    fn has_short_runs(&self, symmetry: Symmetry) -> bool {
        symmetry == Symmetry::Boost
            && self.declared.limits.range_of("duration").is_none()
            && self.declared.fewest_steps.is_none()
    }

    /// For a boost, that is what moving the longest wave by its distance does.
    fn full_effect(&self, trial: &Trial<Case>) -> f64 {
        if trial.transform.symmetry() != Symmetry::Boost {
            return trial.original.change();
        }
        let (case, velocity) = (&trial.original.case, trial.transform.change().velocity);
        let lengths_moved =
            case.domain.per_axis(|axis, span| velocity[axis].abs() * case.duration / span.length);
        PI * lengths_moved.into_iter().fold(0.0, f64::max)
    }

    fn refitted(&self, trial: &Trial<Case>, case: &Case) -> Transform {
        family(trial.transform.symmetry()).refitted(
            &trial.transform,
            &RanCase::of(&trial.original),
            case,
        )
    }
}
