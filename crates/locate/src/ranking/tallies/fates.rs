//! What becomes of the values that are not odd. A wrong value need not be odd: a wrong formula for
//! the pressure on the left of a face gives the same magnitudes in both runs. But then only its own
//! site makes them, and all that is made from them is spoilt in the end.

use std::collections::HashMap;

use rustc_hash::FxHashMap;

use super::harm::makes_a_number;
use super::numbered::Numbered;
use super::tally::{OfALine, Tally};
use crate::magnitudes::rough_key;
use crate::ranking::clues::whether;
use crate::ranking::dimensions::vouches;
use crate::record::{Kind, Site};
use crate::run::Run;

pub(super) fn add(
    numbered: &Numbered,
    other: &Run,
    is_handed_on: &[bool],
    tallies: &mut [OfALine],
) {
    let (run, makers) = (numbered.run, only_makers(other));
    let theirs: HashMap<&Site, u32> = other.record.sites.iter().zip(0..).collect();
    let there: Vec<_> = run.record.sites.iter().map(|site| theirs.get(site).copied()).collect();
    for (at, fate) in fates(numbered).into_iter().enumerate() {
        if fate.all == 0.0 || run.has_an_odd_result(at) || !is_handed_on[at] {
            continue;
        }
        let line = &mut tallies[numbered.line(at)];
        line.doomed.add(fate.with / fate.all);
        if let Some(&result) = run.record.results_of(at).first() {
            let is_this_site =
                |maker: &Option<u32>| maker.is_some() && *maker == there[numbered.site(at)];
            line.lonely.add(whether(makers.get(&rough_key(result)).is_none_or(is_this_site)));
        }
    }
}

/// For each operation, how many of its uses lead to a spoilt value.
fn fates(numbered: &Numbered) -> Vec<Tally> {
    let run = numbered.run;
    let mut fates = vec![Tally::default(); run.record.operations.len()];
    for at in (0..fates.len()).rev() {
        let Some(doom) = doom_of_its_operands(numbered, at, fates[at]) else { continue };
        for operand in run.first_operands(at) {
            let carrier = run.flow.carriers(operand).next();
            let carrier = carrier.filter(|it| numbered.line(it.operation) != numbered.line(at));
            for source in carrier.into_iter().chain(run.flow.maker(operand)) {
                fates[source.operation].add(doom);
            }
        }
    }
    fates
}

/// None if the operation says nothing of them.
fn doom_of_its_operands(numbered: &Numbered, at: usize, own: Tally) -> Option<f64> {
    let run = numbered.run;
    match run.kind(at) {
        Kind::Copy | Kind::Load | Kind::Comparison => None,
        // Under a renumbering, a value that has come as far as an odd one has spoilt nothing.
        _ if run.has_an_odd_operand(at) => (!run.is_in_step()).then_some(0.0),
        _ if run.has_an_odd_result(at) => Some(numbered.harm.at(at).unwrap_or(1.0)),
        _ if vouches(run, at) && makes_a_number(run, at) => Some(0.0),
        _ => (own.all > 0.0).then(|| own.with / own.all),
    }
}

/// Under a renumbering, the site that makes each magnitude, or none if several do.
fn only_makers(run: &Run) -> FxHashMap<u32, Option<u32>> {
    let mut makers = FxHashMap::default();
    let operations = run.record.operations.iter().enumerate();
    for (at, operation) in
        operations.filter(|&(at, _)| !run.is_in_step() && makes_a_number(run, at))
    {
        let magnitude = rough_key(run.record.results_of(at)[0]);
        let maker = makers.entry(magnitude).or_insert(Some(operation.site));
        *maker = maker.filter(|&site| site == operation.site);
    }
    makers
}
