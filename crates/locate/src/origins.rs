//! Follows odd values back from the result, to the operations that made them from values that were
//! not odd. Sound code makes odd values too, such as a ratio of slopes, but they do not reach the
//! result.

use std::collections::HashSet;

use crate::magnitudes::Magnitudes;
use crate::record::Kind;
use crate::run::Run;

/// An output is matched to the operation that made it to this part of its size, since a solver may
/// print no more than six digits.
const PRINTED: f64 = 1e-5;
/// If no output is matched, this many of the last odd results stand in for them.
const LAST_RESULTS: usize = 64;
/// A sum of more terms is taken in parts, so that the work stays in proportion to the record.
const LONGEST_CHAIN: usize = 64;

/// A sum, a product or another operation with an odd result and no odd operand.
pub(crate) struct Origin {
    /// The operations of one sum or product, whose order does not matter, the earliest first.
    pub(crate) chain: Vec<usize>,
}

impl Origin {
    pub(crate) fn first(&self) -> usize {
        self.chain[0]
    }

    pub(crate) fn last(&self) -> usize {
        self.chain[self.chain.len() - 1]
    }
}

/// Those of each run, the earliest first.
pub(crate) fn origins(runs: &[Run; 2]) -> [Vec<Origin>; 2] {
    let mut both = runs.each_ref().map(origins_of);
    // An odd value from nowhere was made by what the tracer could not see, and all later ones follow.
    let first_unseen = |(run, origins): (&Run, &Vec<Origin>)| {
        let operations = origins.iter().flat_map(|origin| origin.chain.iter().copied());
        operations
            .filter(|&at| run.record.blind_spot.is_some() && run.is_handed_an_odd_value(at))
            .min()
    };
    if let Some(unseen) = runs.iter().zip(&both).filter_map(first_unseen).min() {
        both.iter_mut().for_each(|origins| origins.retain(|origin| origin.last() < unseen));
    }
    both
}

fn origins_of(run: &Run) -> Vec<Origin> {
    let mut walk =
        Walk { run, is_visited: vec![false; run.record.operations.len()], origins: Vec::new() };
    walk.back_from(wrong_outputs(run));
    if walk.origins.is_empty() {
        return first_branch_that_parts(run).into_iter().collect();
    }
    // An odd value may also reach the result by deciding a branch.
    if run.is_in_step() {
        walk.back_through_guards();
    } else {
        let decides = |&at: &usize| matches!(run.kind(at), Kind::Comparison | Kind::Choice);
        let deciding = (0..run.record.operations.len()).filter(decides);
        walk.back_from(deciding.flat_map(|at| run.odd_makers(at)).collect());
    }
    walk.origins.sort_by_key(Origin::last);
    walk.origins
}

/// A branch that only assigns, as a cap does, makes no odd value.
fn first_branch_that_parts(run: &Run) -> Option<Origin> {
    let parts = |&at: &usize| {
        run.kind(at) == Kind::Comparison
            && run.odd.partner(at).is_some()
            && run.has_an_odd_result(at)
            && run.record.operations[at].operands().any(|operand| run.is_data(operand))
    };
    (0..run.record.operations.len()).find(parts).map(|at| Origin { chain: vec![at] })
}

struct Walk<'a> {
    run: &'a Run<'a>,
    is_visited: Vec<bool>,
    origins: Vec<Origin>,
}

impl Walk<'_> {
    fn back_from(&mut self, mut waiting: Vec<usize>) {
        while let Some(operation) = waiting.pop() {
            if !std::mem::replace(&mut self.is_visited[operation], true) {
                let (chain, odd_terms) = chain_to(self.run, operation);
                if odd_terms.is_empty() {
                    self.origins.push(Origin { chain });
                }
                waiting.extend(odd_terms);
            }
        }
    }

    /// An origin that the other run does not have follows from the last comparison that came out
    /// otherwise. Once the values have parted, so will comparisons, and those are not followed.
    fn back_through_guards(&mut self) {
        let run = self.run;
        let is_paired = |at: &usize| run.odd.partner(*at).is_some();
        let parting = self.origins.iter().map(Origin::first).filter(is_paired).min();
        let has_parted =
            |&at: &usize| run.kind(at) == Kind::Comparison && run.has_an_odd_result(at);
        let guards: Vec<usize> =
            (0..parting.unwrap_or(self.is_visited.len())).filter(has_parted).collect();
        let mut next = 0;
        while let Some(at) = self.origins.get(next).map(Origin::first) {
            let guard = guards[..guards.partition_point(|&guard| guard < at)].last();
            self.back_from(guard.filter(|_| !is_paired(&at)).copied().into_iter().collect());
            next += 1;
        }
    }
}

pub(crate) fn wrong_outputs(run: &Run) -> Vec<usize> {
    let record = run.record;
    let outputs: Magnitudes =
        record.ends.outputs.iter().filter(|_| !record.is_cut).copied().collect();
    let is_odd = |&at: &usize| run.kind(at).computes() && run.has_an_odd_result(at);
    let odd = || (0..record.operations.len()).filter(is_odd);
    let making_outputs = |within: f64| -> Vec<usize> {
        let is_an_output = |at: usize| {
            let value = record.values[at];
            run.odd.values[at] && value != 0.0 && outputs.has(value, within * value.abs())
        };
        odd().filter(|&at| record.operations[at].results().any(is_an_output)).collect()
    };
    let matched = [0.0, PRINTED].into_iter().map(making_outputs).find(|found| !found.is_empty());
    matched.unwrap_or_else(|| odd().rev().take(LAST_RESULTS).collect())
}

/// The odd partial sums or products that lead to this operation, with it, and the makers of their
/// other odd operands.
fn chain_to(run: &Run, last: usize) -> (Vec<usize>, Vec<usize>) {
    let kind = run.kind(last);
    let is_associative = matches!(kind, Kind::Sum | Kind::Product | Kind::Choice);
    let (mut chain, mut odd_terms, mut seen) = (vec![last], Vec::new(), HashSet::new());
    let mut next = 0;
    while let Some(&operation) = chain.get(next) {
        for maker in run.odd_makers(operation).filter(|&maker| seen.insert(maker)) {
            let continues =
                is_associative && run.kind(maker) == kind && chain.len() < LONGEST_CHAIN;
            if continues { chain.push(maker) } else { odd_terms.push(maker) }
        }
        next += 1;
    }
    chain.sort_unstable();
    (chain, odd_terms)
}
