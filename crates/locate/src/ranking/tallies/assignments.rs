//! Under a renumbering, both runs assign the same values equally often.

use rustc_hash::FxHashMap;

use crate::magnitudes::rough_key;
use crate::record::Kind;
use crate::run::Run;

/// How often each run makes an assignment, by the number of its values and their total magnitude.
pub(crate) struct Assignments(FxHashMap<(usize, u32), [u32; 2]>);

impl Assignments {
    pub(crate) fn of(runs: &[Run; 2]) -> Self {
        let mut counts: FxHashMap<_, [u32; 2]> = FxHashMap::default();
        for (side, run) in runs.iter().enumerate().filter(|(_, run)| !run.is_in_step()) {
            for at in (0..run.record.operations.len()).filter(|&at| run.kind(at) == Kind::Copy) {
                counts.entry(summary(run, at)).or_default()[side] += 1;
            }
        }
        Self(counts)
    }

    /// Whether it is one that its run makes more often than the other.
    pub(crate) fn is_unmatched(&self, runs: &[Run; 2], side: usize, copy: usize) -> bool {
        let counts = self.0.get(&summary(&runs[side], copy));
        runs[side].kind(copy) == Kind::Copy && counts.is_some_and(|it| it[side] > it[1 - side])
    }
}

fn summary(run: &Run, copy: usize) -> (usize, u32) {
    let values = run.record.operands_of(copy);
    (values.len(), rough_key(values.iter().map(|value| value.abs()).sum()))
}
