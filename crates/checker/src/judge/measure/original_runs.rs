//! The original runs of a whole check.

use std::sync::Arc;

use super::fitness::noisy_fields;
use super::{OriginalRun, why_too_noisy, why_trivial};
use crate::judge::subject::{AnyCase, Stop, Subject};

pub struct OriginalRuns<C: AnyCase> {
    /// The usable runs.
    pub runs: Vec<Arc<OriginalRun<C>>>,
    /// Why they cannot show that a symmetry holds, though they may still show that it does not.
    pub(crate) doubt: Option<String>,
    /// What the user should know of how their data is used.
    pub notes: Vec<String>,
}

impl<C: AnyCase> OriginalRuns<C> {
    /// Keeps the runs that are fit to judge a symmetry by. There is one result for each case.
    pub fn new(
        subject: &impl Subject<Case = C>,
        cases: &[C],
        results: Vec<Result<OriginalRun<C>, Stop>>,
    ) -> Self {
        let (mut runs, mut doubts) = (Vec::new(), Vec::new());
        for (case, result) in cases.iter().zip(results) {
            match result {
                Ok(run) => match why_too_noisy(subject, &run) {
                    Some(why) => doubts.push(why),
                    None => runs.push(Arc::new(run)),
                },
                Err(stop @ Stop::Skipped(_)) => doubts.push(stop.in_the_original_frame()),
                Err(stop) => doubts.push(format!("{}\non {case}", stop.in_the_original_frame())),
            }
        }
        if let Some(why) = why_trivial(subject, &runs) {
            return Self { runs: Vec::new(), doubt: Some(why), notes: Vec::new() };
        }
        let mut noisy: Vec<String> = runs.iter().flat_map(|run| noisy_fields(run)).collect();
        noisy.sort();
        noisy.dedup();
        let note =
            format!("not compared, since their noise could hide a fault: {}", noisy.join(", "));
        let notes = if noisy.is_empty() { Vec::new() } else { vec![note] };
        Self { runs, doubt: doubts.into_iter().next(), notes }
    }
}
