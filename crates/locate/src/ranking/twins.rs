//! Under a renumbering, the origin of the other run that should have matched one of this run.

use std::collections::HashSet;

use crate::origins::Origin;
use crate::run::{MOST_OPERANDS, Run};

/// Only this many of a run's origins are tried, the earliest.
const MOST_TRIED: usize = 5000;

#[derive(Clone, Copy)]
pub(super) struct Twin {
    /// Its first operation.
    pub(super) operation: usize,
    /// The share of their values that the two have in common, within two steps.
    pub(super) likeness: f64,
}

/// The origins of one run, with the values behind each.
pub(super) struct Twins(Vec<(usize, HashSet<u32>)>);

impl Twins {
    pub(super) fn among(run: &Run, origins: &[Origin]) -> Self {
        let tried = origins.iter().take(MOST_TRIED).filter(|_| !run.is_in_step());
        Self(tried.map(|origin| (origin.first(), values_behind(run, origin))).collect())
    }

    /// Those that share any value with an origin of the other run. The likest comes first, and the
    /// earliest of several such.
    pub(super) fn of(&self, run: &Run, origin: &Origin) -> Vec<Twin> {
        let ours = values_behind(run, origin);
        let twin = |(operation, theirs): &(usize, HashSet<u32>)| {
            let shared = ours.intersection(theirs).count();
            let likeness = shared as f64 / (ours.len() + theirs.len() - shared).max(1) as f64;
            (shared > 0).then_some(Twin { operation: *operation, likeness })
        };
        let mut twins: Vec<Twin> = self.0.iter().filter_map(twin).collect();
        twins.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
        twins
    }
}

/// In single precision, so that round-off does not part them. Constants are left out.
fn values_behind(run: &Run, origin: &Origin) -> HashSet<u32> {
    let operations = origin.chain.iter().flat_map(|&at| run.first_makers(at).chain([at]));
    let operands =
        operations.flat_map(|at| run.record.operations[at].operands().take(MOST_OPERANDS));
    let data = operands.filter(|&at| run.is_data(at)).map(|at| run.record.values[at]);
    data.map(|value| (value.abs() as f32).to_bits()).collect()
}
