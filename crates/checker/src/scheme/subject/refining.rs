//! The finer cases that the judge may give a scheme.

use galilei_core::{Problem, Transform};

use crate::judge::{Deciding, NoFinerCase, Refiner, Refining, Trial};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, GENTLE, RanCase, family, stable_steps};

impl Deciding for Solver<'_> {
    fn refiner(&self) -> Option<&dyn Refiner<Case>> {
        Some(self)
    }
}

impl Refining for Solver<'_> {
    const GENTLE_CASES: usize = GENTLE;

    fn halved(&self, case: &Case, halvings: usize) -> Case {
        case.refined(self.declared.equation, halvings)
    }

    fn finer_case(
        &self,
        trials: &[Trial<Case>],
        halvings: usize,
        is_affordable: &dyn Fn(&Case) -> bool,
    ) -> Result<(Case, Problem), NoFinerCase> {
        let (declared, mut case) =
            (&self.declared, self.halved(&trials[0].original.case, halvings));
        if !declared.fits(&case.domain, case.steps) {
            return Err(NoFinerCase::Because("the solver's sizes allow no finer grid"));
        }
        let afford = |case: &Case| is_affordable(case).then_some(()).ok_or(NoFinerCase::TooCostly);
        afford(&case)?;
        let mut problem = case.problem(declared.equation);
        if declared.least_steps(&problem) > problem.steps as f64 {
            case.steps = stable_steps(declared, &problem, &[]) as usize;
            problem.steps = case.steps;
            afford(&case)?;
        }
        let exceeds = |problem: &Problem| declared.limit_exceeded_by(problem).is_some();
        let exceeds_there = |trial: &Trial<Case>| {
            let frame = self.finer_frame(&trial.transform, halvings);
            exceeds(&declared.pose(&frame, trial.scheme_parameters, &problem))
        };
        if halvings > 0
            && declared.limits.has_ranges()
            && (exceeds(&problem) || trials.iter().any(exceeds_there))
        {
            return Err(NoFinerCase::Because(
                "on a finer grid the data leaves the solver's limits",
            ));
        }
        Ok((case, problem))
    }

    fn finer_frame(&self, transform: &Transform, halvings: usize) -> Transform {
        family(transform.symmetry()).refined(transform, halvings)
    }

    fn refitted(&self, trial: &Trial<Case>, case: &Case) -> Transform {
        family(trial.transform.symmetry()).refitted(
            &trial.transform,
            &RanCase::of(&trial.original),
            case,
        )
    }
}
