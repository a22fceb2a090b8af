//! An operation may be odd only because a comparison sent one run down another branch.

use crate::record::Kind;
use crate::run::Run;

/// A branch is looked for among this many operations before one.
const JUST_BEFORE: usize = 7;

/// The comparisons that came out otherwise in the other run, in order.
pub(crate) struct Guards(Vec<usize>);

impl Guards {
    pub(crate) fn new(run: &Run) -> Self {
        let has_parted =
            |&at: &usize| run.kind(at) == Kind::Comparison && run.has_an_odd_result(at);
        Self((0..run.record.operations.len()).filter(has_parted).collect())
    }

    /// In step it is the last comparison that parted, unless the other run has this operation too.
    /// Otherwise it is one just before, of odd values.
    pub(crate) fn of(&self, run: &Run, operation: usize) -> Option<usize> {
        if run.is_in_step() {
            let before = self.0.partition_point(|&at| at < operation);
            return self.0[..before]
                .last()
                .copied()
                .filter(|_| run.odd.partner(operation).is_none());
        }
        let compares_odd_values =
            |&at: &usize| run.kind(at) == Kind::Comparison && run.odd_makers(at).next().is_some();
        run.record.before(operation).take(JUST_BEFORE).find(compares_odd_values)
    }
}
