//! Searches for a smaller trial that fails in the same way.
//!
//! The subject offers candidates. One is kept only if it is seen to show the symptom, so whatever
//! the search ends on is a true counterexample.

use std::sync::Arc;

use galilei_core::Transform;

use crate::judge::measure::{Comparison, OriginalRun, Trial, does_nothing};
use crate::judge::subject::{Stop, Subject, is_numerical};
use crate::judge::verdict::{Refining, Symptom, Witness, refutes_alone};

/// Candidates to try, at up to two solver calls each.
const BUDGET: usize = 60;
/// A solver that crashes must be restarted for each.
const BUDGET_AFTER_CRASH: usize = 10;
/// Each of these candidates costs a whole refinement.
const BUDGET_OF_REFINEMENTS: usize = 3;
/// The share of the work that the search may take.
const SEARCH_SHARE: f64 = 0.7;
/// A shrunk case stays this far above the threshold, so that it fails on other machines too.
const HEADROOM: f64 = 4.0;
/// A coarser grid or a rounder frame can raise a defect by this factor. One that grows by more is
/// another fault, or none: an instability, say.
const MOST_GROWTH: f64 = 100.0;

/// The smallest trial that was seen to show the symptom, among those that `simplify` offers.
pub(crate) fn shrink<S: Refining>(
    subject: &S,
    witness: &Witness<S::Case>,
    simplify: impl FnOnce(&mut Shrinker<S>),
) -> Witness<S::Case> {
    let (best, found, symptom) = (witness.trial.clone(), witness.found.clone(), witness.symptom);
    let budget = match symptom {
        Symptom::Persists(_) => BUDGET_OF_REFINEMENTS,
        Symptom::Crashes => BUDGET_AFTER_CRASH,
        Symptom::Inexact | Symptom::BitsDiffer => BUDGET,
    };
    let small = subject.within(SEARCH_SHARE * subject.work_left(), |subject| {
        let most_defect =
            found.as_ref().map_or(f64::INFINITY, |found| MOST_GROWTH * found.defect());
        let mut shrinker = Shrinker { subject, best, found, symptom, budget, most_defect };
        simplify(&mut shrinker);
        Witness { trial: shrinker.best, found: shrinker.found, symptom }
    });
    if symptom != Symptom::Inexact {
        return small;
    }
    confirmed(subject, small.trial).unwrap_or_else(|| witness.clone())
}

/// Candidates borrow the floor of the first case; the result must stand above its own.
fn confirmed<S: Refining>(subject: &S, small: Trial<S::Case>) -> Option<Witness<S::Case>> {
    let original = OriginalRun::probed(subject, small.original.case.clone()).ok()?;
    let trial = small.on(Arc::new(original), small.transform.clone());
    let found = match trial.confirm(subject) {
        Ok(found) if !found.is_exact() => Some(found),
        Err(Stop::Failed(_)) => None,
        _ => return None,
    };
    Some(Witness { trial, found, symptom: Symptom::Inexact })
}

pub(crate) struct Shrinker<'a, S: Subject> {
    pub(crate) subject: &'a S,
    /// The smallest trial so far.
    pub(crate) best: Trial<S::Case>,
    pub(crate) found: Option<Comparison<S::Case>>,
    pub(crate) symptom: Symptom,
    /// The candidates that may still be tried.
    budget: usize,
    /// Infinite if the trial that it started from blew up.
    most_defect: f64,
}

impl<S: Refining> Shrinker<'_, S> {
    pub(crate) fn case(&self) -> S::Case {
        self.best.original.case.clone()
    }

    /// Keeps a candidate if it shows the symptom too.
    pub(crate) fn keep(&mut self, case: S::Case, transform: Transform) -> bool {
        if case == self.best.original.case && transform == self.best.transform {
            return true;
        }
        let rounds = !self.subject.rounds_nothing(&transform);
        if self.budget == 0 || (self.symptom == Symptom::BitsDiffer && rounds) {
            return false;
        }
        let Some(trial) = self.best.altered(self.subject, case, transform) else { return false };
        self.budget -= 1;
        // Once the solver is mended, a case in which nothing happens could not show that.
        if does_nothing(self.subject, &trial.original)
            && !does_nothing(self.subject, &self.best.original)
        {
            return false;
        }
        let compared = trial.compare(self.subject);
        let shows = self.shows_the_symptom(&trial, &compared);
        if shows {
            (self.best, self.found) = (trial, compared.ok());
        }
        shows
    }

    fn shows_the_symptom(
        &self,
        trial: &Trial<S::Case>,
        compared: &Result<Comparison<S::Case>, Stop>,
    ) -> bool {
        match (self.symptom, compared) {
            (Symptom::Inexact, Ok(found)) => {
                found.defect() > HEADROOM * found.threshold && found.defect() <= self.most_defect
            }
            (Symptom::Inexact, Err(Stop::Failed(error))) => {
                is_numerical(error) && self.most_defect.is_infinite()
            }
            (Symptom::BitsDiffer, Ok(found)) => !found.is_blind && !found.is_bitwise(),
            (Symptom::Persists(claim), Ok(found)) if !found.is_exact() => {
                refutes_alone(self.subject, trial, claim) == Some(true)
            }
            (Symptom::Crashes, Err(Stop::Failed(_))) => true,
            _ => false,
        }
    }

    pub(crate) fn keep_case(&mut self, case: S::Case) -> bool {
        let transform = self.subject.refitted(&self.best, &case);
        self.keep(case, transform)
    }

    /// Lowers a count towards `least`: at one stroke if that works, and else by bisection.
    pub(crate) fn lower(&mut self, least: usize, count: usize, with: impl Fn(usize) -> S::Case) {
        if count <= least || self.keep_case(with(least)) {
            return;
        }
        let (mut low, mut high) = (least, count);
        while low < high {
            let middle = low + (high - low) / 2;
            if middle > least && self.keep_case(with(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
    }
}
