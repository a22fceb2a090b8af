//! Draws a scheme's cases, and runs them in the original frame.

use std::sync::Arc;

use galilei_core::SolveError;

use crate::judge::{OriginalRun, OriginalRuns, Stop, in_parallel, is_numerical};
use crate::scheme::calling::{Singles, Solver, calibrate, why_ignored, why_unsteady};
use crate::scheme::cases::{Case, Drawn, draw_cases};
use crate::settings::CheckError;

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
        let calls_before = solver.budget.calls();
        let first = calibrate(solver, drawn.cases[0].clone());
        if let Err(Stop::Failed(error)) = &first {
            // The other cases need the solver's noise, so the second gives it if the first cannot.
            let has_never_replied = solver.budget.calls() == calls_before + 1;
            let hangs = matches!(error, SolveError::TimedOut(_)) && has_never_replied;
            let second = drawn.cases.get(1);
            if hangs
                || (second.is_none_or(|case| calibrate(solver, case.clone()).is_err())
                    && !is_numerical(error))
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
        let unsteady = runs.first().and_then(|run| why_unsteady(solver, run));
        originals.doubt = unsteady.or_else(|| why_ignored(solver, runs)).or(originals.doubt);
        originals.notes.splice(..0, notes);
        Ok(originals)
    }
}

/// Whether the solver seems to compute in single precision: it keeps its fields so, or it ignores
/// the last bits of its input.
pub(super) fn look_single(solver: &Solver, runs: &[Arc<OriginalRun<Case>>]) -> bool {
    let has_all_digits = solver.printing.shortened().is_none() && solver.iteration.is_none();
    match solver.printing.singles() {
        Some(singles) => singles == Singles::Kept,
        None => {
            has_all_digits && !runs.is_empty() && runs.iter().all(|run| run.amplification == 0.0)
        }
    }
}
