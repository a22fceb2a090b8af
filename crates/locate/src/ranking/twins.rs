//! Under a renumbering, the origin of the other run that should have matched one of this run.

use rustc_hash::FxHashSet;

use crate::magnitudes::rough_key;
use crate::origins::Origin;
use crate::run::Run;

/// Only this many of a run's origins are tried, the earliest.
const MOST_TRIED: usize = 3000;
/// An origin is known by the operands of this many operations that lead to it, and of this many that
/// it leads to. More would take in the neighbouring points.
const BEHIND: usize = 16;
const AHEAD: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Twin<'a> {
    pub(super) origin: &'a Origin,
    /// The share of the values around them that the two have in common.
    pub(super) likeness: f64,
}

/// Sorted magnitudes that are not odd.
struct Surroundings {
    /// Those that go into an origin.
    behind: Vec<u32>,
    /// Those that its result then meets, which tell apart two uses of one difference.
    ahead: Vec<u32>,
}

/// The origins of one run. There are none if the runs are in step.
pub(super) struct Twins<'a> {
    run: &'a Run<'a>,
    /// For each operation, the first that computes with its result.
    first_users: Vec<Option<u32>>,
    tried: Vec<(&'a Origin, Surroundings)>,
}

impl<'a> Twins<'a> {
    pub(super) fn among(run: &'a Run<'a>, origins: &'a [Origin]) -> Self {
        let mut twins = Self { run, first_users: Vec::new(), tried: Vec::new() };
        if run.is_in_step() {
            return twins;
        }
        twins.first_users = vec![None; run.record.operations.len()];
        for user in (0..run.record.operations.len()).rev().filter(|&at| run.kind(at).computes()) {
            run.makers(user).for_each(|maker| twins.first_users[maker] = Some(user as u32));
        }
        twins.tried = origins.iter().take(MOST_TRIED).map(|it| (it, twins.around(it))).collect();
        twins
    }

    /// Those that come from any value that an origin of the `other` run comes from. The likest is
    /// first, and the earliest of several such.
    pub(super) fn of(&self, other: &Self, origin: &Origin) -> Vec<Twin<'a>> {
        if self.tried.is_empty() {
            return Vec::new();
        }
        let its = other.around(origin);
        let twin = |&(origin, ref own): &(&'a Origin, Surroundings)| {
            let behind = share_in_common(&its.behind, &own.behind);
            let likeness = || (behind + share_in_common(&its.ahead, &own.ahead)) / 2.0;
            (behind > 0.0).then(|| Twin { origin, likeness: likeness() })
        };
        let mut twins: Vec<Twin> = self.tried.iter().filter_map(twin).collect();
        twins.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
        twins
    }

    fn around(&self, origin: &Origin) -> Surroundings {
        let next = |&at: &usize| self.first_users[at].map(|user| user as usize);
        let users = std::iter::successors(next(&origin.last()), next).take(AHEAD);
        Surroundings {
            behind: self.data_of(behind(self.run, origin, BEHIND).into_iter()),
            ahead: self.data_of(users),
        }
    }

    /// Constants are left out.
    fn data_of(&self, operations: impl Iterator<Item = usize>) -> Vec<u32> {
        let (run, record) = (self.run, self.run.record);
        let data =
            operations.flat_map(|at| run.data_operands(at)).filter(|&at| !run.odd.values[at]);
        let mut magnitudes: Vec<u32> = data.map(|at| rough_key(record.values[at])).collect();
        magnitudes.sort_unstable();
        magnitudes.dedup();
        magnitudes
    }
}

/// An origin's operations, and about this many of those that led to them, the nearest first.
pub(super) fn behind(run: &Run, origin: &Origin, most: usize) -> Vec<usize> {
    let mut found = origin.chain.clone();
    let mut seen: FxHashSet<usize> = found.iter().copied().collect();
    let mut next = 0;
    while let Some(&at) = found.get(next).filter(|_| found.len() < origin.chain.len() + most) {
        found.extend(run.first_makers(at).filter(|&maker| seen.insert(maker)));
        next += 1;
    }
    found
}

fn share_in_common(ours: &[u32], theirs: &[u32]) -> f64 {
    let shared = ours.iter().filter(|value| theirs.binary_search(value).is_ok()).count();
    shared as f64 / (ours.len() + theirs.len() - shared).max(1) as f64
}
