//! Finds the version of a case that gives a usable run in the original frame.

use galilei_checker::judge::{OriginalRun, OriginalRuns, Stop};
use galilei_core::SolveError;

use crate::preparing::Version;
use crate::running::Purpose;
use crate::subject::{CaseSolver, ShortCase};

pub(super) struct FirstRun {
    pub(super) case: ShortCase,
    pub(super) changes: Vec<String>,
    pub(super) originals: OriginalRuns<ShortCase>,
}

/// The first version that is fit to be judged, or else the first that runs. A shorter version is
/// tried only if a longer one runs. An error is that of the last, which is nearest to the user's case.
pub(super) fn first_run(solver: &CaseSolver, versions: Vec<Version>) -> Result<FirstRun, Stop> {
    let (mut unfit, mut versions) = (None, versions.into_iter().peekable());
    while let Some(Version { case, steps, changes }) = versions.next() {
        let is_the_last_hope =
            unfit.is_none() && versions.peek().is_none_or(|next| next.steps < steps);
        let purpose = if is_the_last_hope { Purpose::Evidence } else { Purpose::Experiment(None) };
        let solver = &CaseSolver { purpose, steps, ..solver.clone() };
        let case = ShortCase { files: case.into(), steps };
        match OriginalRun::probed(solver, case.clone()) {
            Ok(run) => {
                let originals =
                    OriginalRuns::new(solver, std::slice::from_ref(&case), vec![Ok(run)]);
                let run = FirstRun { case, changes, originals };
                if !run.originals.runs.is_empty() {
                    return Ok(run);
                }
                unfit.get_or_insert(run);
            }
            Err(Stop::Failed(SolveError::Failed(_))) if !is_the_last_hope => {}
            // After a time-out or an interrupt, another version would fare no better.
            Err(stop) => return unfit.ok_or(stop),
        }
    }
    unfit.ok_or(Stop::Skipped("the case has no version to run".into()))
}
