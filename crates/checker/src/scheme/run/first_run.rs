//! Draws a scheme's cases, and runs them in the original frame.

use std::sync::Arc;

use galilei_core::SolveError;
use galilei_core::digits::rounded;

use crate::judge::{OriginalRun, OriginalRuns, Stop, in_parallel, is_numerical};
use crate::scheme::calling::{Solver, calibrate, why_ignored};
use crate::scheme::cases::{Case, Drawn, draw_cases};
use crate::settings::CheckError;

/// With fewer digits than this, any value reads as one of single precision.
const SINGLE_DIGITS: usize = 8;

/// The cases, with only the first of them run.
pub(crate) struct FirstRun {
    drawn: Drawn,
    first: Result<OriginalRun<Case>, Stop>,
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

    pub(crate) fn run_the_others(
        self,
        solver: &mut Solver,
    ) -> Result<OriginalRuns<Case>, CheckError> {
        let settings = solver.settings;
        let Drawn { cases, notes } = self.drawn;
        let others = in_parallel(settings.jobs, &cases[1..], |case| match &self.first {
            // A quick check spends its calls on trials, and probes only a defect near the floor.
            Ok(first) if settings.quick => {
                first.similar(solver, case.clone(), case.problem(solver.declared.equation))
            }
            _ => OriginalRun::probed(solver, case.clone()),
        })?;
        let results = [self.first].into_iter().chain(others).collect();
        let mut originals = OriginalRuns::new(solver, &cases, results);
        let runs = &originals.runs;
        solver.printing.narrow(&runs.iter().map(|run| &run.run.state.fields).collect::<Vec<_>>());
        originals.doubt = why_ignored(solver, runs).or(originals.doubt);
        originals.notes.splice(..0, notes);
        Ok(originals)
    }
}

/// Whether the results look like those of single precision, as they are or as they are printed.
pub(super) fn look_single(solver: &Solver, runs: &[Arc<OriginalRun<Case>>]) -> bool {
    let printed = solver.printing.shortened();
    let is_single = |&value: &f64| {
        let single = value as f32;
        match printed.and_then(|digits| digits.significant()) {
            Some(digits @ SINGLE_DIGITS..) => {
                rounded(single.into(), digits) == value || single.to_string().parse() == Ok(value)
            }
            _ => f64::from(single) == value,
        }
    };
    let is_rounded = |run: &Arc<OriginalRun<Case>>| {
        let is_unmoved =
            printed.is_none() && solver.iteration.is_none() && run.amplification == 0.0;
        is_unmoved || run.run.state.fields.values().flatten().all(is_single)
    };
    !runs.is_empty() && runs.iter().all(is_rounded)
}
