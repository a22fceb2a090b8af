//! The original runs of a whole check.

use std::sync::Arc;

use super::coverage::why_dead;

use super::{Coverage, OriginalRun, coverage, why_too_noisy, why_trivial};
use crate::judge::subject::{AnyCase, Stop, Subject};

pub struct OriginalRuns<C: AnyCase> {
    /// The usable runs.
    pub runs: Vec<Arc<OriginalRun<C>>>,
    /// Why they cannot show that a symmetry holds, though they may still show that it does not.
    pub(crate) doubt: Option<String>,
    /// What the user should know of how their data is used.
    pub notes: Vec<String>,
    pub(crate) coverage: Coverage,
}

impl<C: AnyCase> OriginalRuns<C> {
    /// Keeps the runs that are fit to judge a symmetry by. There is one result for each case.
    pub fn new(
        subject: &impl Subject<Case = C>,
        cases: &[C],
        results: Vec<Result<OriginalRun<C>, Stop>>,
    ) -> Self {
        let (mut runs, mut unfit, mut doubts) = (Vec::new(), Vec::new(), Vec::new());
        for (case, result) in cases.iter().zip(results) {
            match result {
                Ok(run) => match why_too_noisy(subject, &run) {
                    Some(why) => {
                        doubts.push(why);
                        unfit.push(Arc::new(run));
                    }
                    None => runs.push(Arc::new(run)),
                },
                Err(stop @ Stop::Skipped(_)) => doubts.push(stop.in_the_original_frame()),
                Err(stop) => doubts.push(format!("{}\non {case}", stop.in_the_original_frame())),
            }
        }
        let coverage = coverage(subject, if runs.is_empty() { &unfit } else { &runs });
        if let Some(why) = why_trivial(subject, &runs) {
            return Self { runs: Vec::new(), doubt: Some(why), notes: Vec::new(), coverage };
        }
        let doubt = why_dead(subject, &runs).or(doubts.into_iter().next());
        Self { runs, doubt, notes: Vec::new(), coverage }
    }
}
