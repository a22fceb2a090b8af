//! What each line of a run does with operands that are not odd.

use std::collections::{HashMap, HashSet};

use crate::record::{Kind, Place};
use crate::run::Run;

/// A result this near to an operand is that operand, with nothing or next to nothing added.
const UNCHANGED: f64 = 1e-6;

#[derive(Clone, Copy, Default)]
struct Tally {
    spoilt: f64,
    all: f64,
}

impl Tally {
    fn add(&mut self, spoilt: f64) {
        self.spoilt += spoilt;
        self.all += 1.0;
    }

    /// As if it had one more that was sound, so that a single case does not speak for a line.
    fn share(self) -> f64 {
        self.spoilt / (self.all + 1.0)
    }
}

pub(super) struct Tallies<'a> {
    run: &'a Run<'a>,
    /// For each line, the largest share of any of its sites.
    spoils: HashMap<&'a Place, f64>,
    /// For each site, that of the other lines which use its results.
    feeds: Vec<Tally>,
    /// The powers of 2 by which a change of units multiplies the sums that are not odd.
    pub(super) scales_of_sums: HashSet<i64>,
}

impl<'a> Tallies<'a> {
    pub(super) fn of(run: &'a Run<'a>, other: &Run) -> Self {
        let (record, healed) = (run.record, healed_shares(run));
        let (mut own, mut feeds) = (
            vec![Tally::default(); record.sites.len()],
            vec![Tally::default(); record.sites.len()],
        );
        let mut scales_of_sums = HashSet::new();
        let site = |operation: usize| record.operations[operation].site as usize;
        for at in (0..record.operations.len()).filter(|&at| computes(run, at)) {
            if run.kind(at) == Kind::Sum && !run.has_an_odd_result(at) {
                scales_of_sums.extend(run.scale(other, at));
            }
            if run.odd_makers(at).next().is_none() {
                let spoilt = if run.has_an_odd_result(at) { 1.0 - healed[at] } else { 0.0 };
                own[site(at)].add(spoilt);
                for maker in run.first_makers(at).filter(|&it| run.line(it) != run.line(at)) {
                    feeds[site(maker)].add(spoilt);
                }
            }
        }
        let mut spoils: HashMap<&Place, f64> = HashMap::new();
        for (site, tally) in record.sites.iter().zip(own) {
            let most = spoils.entry(&site.places[0]).or_default();
            *most = most.max(tally.share());
        }
        Self { run, spoils, feeds, scales_of_sums }
    }

    pub(super) fn spoils(&self, operation: usize) -> f64 {
        self.spoils[self.run.line(operation)]
    }

    pub(super) fn feeds(&self, operation: usize) -> f64 {
        self.feeds[self.run.record.operations[operation].site as usize].share()
    }
}

/// Whether it makes a new number.
fn computes(run: &Run, operation: usize) -> bool {
    let Some(result) = run.record.results_of(operation).first().map(|it| it.abs()) else {
        return false;
    };
    let is_the_result = |operand: &f64| (operand.abs() - result).abs() <= UNCHANGED * result;
    matches!(run.kind(operation), Kind::Sum | Kind::Product | Kind::Function)
        && result != 0.0
        && !run.record.operands_of(operation).iter().take(2).any(is_the_result)
}

/// For each odd operation, the share of its uses that lead to a value which is not odd. Sound code
/// that takes another way to the same number in the other frame has a share of 1.
fn healed_shares(run: &Run) -> Vec<f64> {
    let count = run.record.operations.len();
    let (mut healed, mut uses) = (vec![0.0; count], vec![0_u32; count]);
    for at in (0..count).rev() {
        healed[at] /= f64::from(uses[at].max(1));
        let heals = if run.has_an_odd_result(at) { healed[at] } else { 1.0 };
        for maker in run.odd_makers(at).filter(|_| computes(run, at)) {
            healed[maker] += heals;
            uses[maker] += 1;
        }
    }
    healed
}
