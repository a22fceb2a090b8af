//! The runs at rest of a whole check.

use std::sync::Arc;

use galilei_core::SolveError;

use super::{RunAtRest, Solver, Stop, in_parallel, is_numerical, why_too_noisy, why_trivial};
use crate::cases::{Drawn, draw_cases};
use crate::settings::{CheckError, Settings};

/// The cases, with only the first of them run.
pub(crate) struct FirstRun {
    drawn: Drawn,
    first: Result<RunAtRest, Stop>,
}

pub(crate) struct RunsAtRest {
    /// The usable runs.
    pub(crate) runs: Vec<Arc<RunAtRest>>,
    /// Why they cannot show that a symmetry holds, though they may still show that it does not.
    pub(crate) doubt: Option<String>,
    /// What the user should know of how their data is used.
    pub(crate) notes: Vec<String>,
}

impl FirstRun {
    /// Finds out early, and with few calls, whether the solver runs at all.
    pub(crate) fn new(solver: &Solver, settings: &Settings) -> Result<Self, CheckError> {
        let declared = &solver.declared;
        declared.equation.validate(&declared.scheme_parameters)?;
        let drawn = draw_cases(declared, settings)?;
        let first = RunAtRest::probed(solver, drawn.cases[0].clone());
        if let Err(Stop::Failed(error)) = &first {
            let second = || solver.run(&drawn.cases[1].problem(declared.equation));
            let hopeless = match error {
                SolveError::TimedOut(_) => true,
                _ => !is_numerical(error) && matches!(second(), Err(Stop::Failed(_))),
            };
            if hopeless {
                let case = drawn.cases[0].to_string();
                return Err(CheckError::CannotRun { case, error: error.clone() });
            }
        }
        Ok(Self { drawn, first })
    }

    pub(crate) fn run_the_others(
        self,
        solver: &Solver,
        settings: &Settings,
    ) -> Result<RunsAtRest, CheckError> {
        let Drawn { cases, notes } = self.drawn;
        let others = in_parallel(settings.jobs, &cases[1..], |case| {
            RunAtRest::probed(solver, case.clone())
        })?;
        let (mut runs, mut doubts) = (Vec::new(), Vec::new());
        for (case, result) in cases.iter().zip([self.first].into_iter().chain(others)) {
            match result {
                Ok(run) => match why_too_noisy(solver, &run) {
                    Some(why) => doubts.push(why),
                    None => runs.push(Arc::new(run)),
                },
                Err(stop @ Stop::OutOfTime) => doubts.push(stop.at_rest()),
                Err(stop) => doubts.push(format!("{}\non {case}", stop.at_rest())),
            }
        }
        if let Some(why) = why_trivial(solver, &runs, settings.initial.is_some()) {
            return Ok(RunsAtRest { runs: Vec::new(), doubt: Some(why), notes });
        }
        Ok(RunsAtRest { runs, doubt: doubts.into_iter().next(), notes })
    }
}

impl RunsAtRest {
    /// Whether every result has fewer digits than double precision.
    pub(crate) fn keep_few_digits(&self) -> bool {
        let is_rounded = |run: &Arc<RunAtRest>| {
            let mut values = run.result.fields.values().flatten();
            run.amplification == 0.0 || values.all(|&value| f64::from(value as f32) == value)
        };
        !self.runs.is_empty() && self.runs.iter().all(is_rounded)
    }
}
