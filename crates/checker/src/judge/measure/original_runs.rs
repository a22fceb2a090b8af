//! The runs at rest of a whole check.

use std::sync::Arc;

use galilei_core::SolveError;
use galilei_core::digits::rounded;

use super::{
    RunAtRest, Solver, Stop, calibrate, in_parallel, is_numerical, why_ignored, why_too_noisy,
    why_trivial,
};
use crate::cases::{Drawn, draw_cases};
use crate::settings::CheckError;

/// With fewer digits than this, any value reads as one of single precision.
const SINGLE_DIGITS: usize = 8;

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
    pub(crate) fn new(solver: &mut Solver) -> Result<Self, CheckError> {
        let first_run = Self::with_known_parameters(solver)?;
        if solver.learn_parameters() { Self::with_known_parameters(solver) } else { Ok(first_run) }
    }

    fn with_known_parameters(solver: &mut Solver) -> Result<Self, CheckError> {
        let equation = solver.declared.equation;
        equation.validate(&solver.declared.scheme_parameters)?;
        let drawn = draw_cases(&solver.declared, solver.settings)?;
        let first = calibrate(solver, drawn.cases[0].clone());
        if let Err(Stop::Failed(error)) = &first {
            // The other cases need the solver's noise, so the second gives it if the first cannot.
            let hangs = matches!(error, SolveError::TimedOut(_));
            if hangs || (calibrate(solver, drawn.cases[1].clone()).is_err() && !is_numerical(error))
            {
                let case = drawn.cases[0].to_string();
                return Err(CheckError::CannotRun { case, error: error.clone() });
            }
        }
        Ok(Self { drawn, first })
    }

    pub(crate) fn run_the_others(self, solver: &mut Solver) -> Result<RunsAtRest, CheckError> {
        let settings = solver.settings;
        let Drawn { cases, notes } = self.drawn;
        let others = in_parallel(settings.jobs, &cases[1..], |case| match &self.first {
            // A quick check spends its calls on trials, and probes only a defect near the floor.
            Ok(first) if settings.quick => {
                first.similar(solver, case.clone(), case.problem(solver.declared.equation))
            }
            _ => RunAtRest::probed(solver, case.clone()),
        })?;
        let (mut runs, mut doubts) = (Vec::new(), Vec::new());
        for (case, result) in cases.iter().zip([self.first].into_iter().chain(others)) {
            match result {
                Ok(run) => match why_too_noisy(solver, &run) {
                    Some(why) => doubts.push(why),
                    None => runs.push(Arc::new(run)),
                },
                Err(stop @ Stop::Skipped(_)) => doubts.push(stop.at_rest()),
                Err(stop) => doubts.push(format!("{}\non {case}", stop.at_rest())),
            }
        }
        solver.printing.narrow(&runs.iter().map(|rest| &rest.run.state.fields).collect::<Vec<_>>());
        if let Some(why) = why_trivial(solver, &runs, settings.initial.is_some()) {
            return Ok(RunsAtRest { runs: Vec::new(), doubt: Some(why), notes });
        }
        if let Some(why) = why_ignored(solver, &runs) {
            doubts.insert(0, why);
        }
        Ok(RunsAtRest { runs, doubt: doubts.into_iter().next(), notes })
    }
}

impl RunsAtRest {
    /// Whether the results look like those of single precision, as they are or as they are printed.
    pub(crate) fn look_single(&self, solver: &Solver) -> bool {
        let printed = solver.printing.shortened();
        let is_single = |&value: &f64| {
            let single = value as f32;
            match printed.and_then(|digits| digits.significant()) {
                Some(digits @ SINGLE_DIGITS..) => {
                    rounded(single.into(), digits) == value
                        || single.to_string().parse() == Ok(value)
                }
                _ => f64::from(single) == value,
            }
        };
        let is_rounded = |run: &Arc<RunAtRest>| {
            let is_unmoved =
                printed.is_none() && solver.iteration.is_none() && run.amplification == 0.0;
            is_unmoved || run.run.state.fields.values().flatten().all(is_single)
        };
        !self.runs.is_empty() && self.runs.iter().all(is_rounded)
    }
}
