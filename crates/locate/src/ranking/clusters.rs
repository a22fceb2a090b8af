//! Origins at the same lines are one cluster, which its earliest origin stands for.

use std::collections::{HashMap, HashSet};

use super::clues::{Clue, Clues, distance, whether};
use super::tallies::Tallies;
use crate::magnitudes::{Magnitudes, key};
use crate::origins::{Origin, wrong_outputs};
use crate::record::Kind;
use crate::run::Run;

/// Only the earliest are kept, one for each bit of a word.
const MOST_CLUSTERS: usize = 64;
/// The earliest origin is often at a ghost cell, so up to this many are compared with their twins.
const MOST_SAMPLES: usize = 8;

pub(super) struct Cluster<'a> {
    /// Its earliest origin, and some from all over the rest.
    pub(super) samples: Vec<Member<'a>>,
    pub(super) clues: Clues,
}

/// A run, and one of its origins.
type Member<'a> = (usize, &'a Origin);

/// The earliest first.
pub(super) fn clusters<'a>(
    runs: &[Run; 2],
    origins: &'a [Vec<Origin>; 2],
    tallies: &Tallies,
) -> Vec<Cluster<'a>> {
    let mut all: Vec<Member> = Vec::new();
    for (side, run) in runs.iter().enumerate() {
        let used = used_for_the_result(run);
        let concerns_the_result = |origin: &&Origin| {
            let mut given = run.given_operands(origin.first());
            origins[side].len() == 1 || given.all(|value| used.contains(&key(value)))
        };
        all.extend(origins[side].iter().filter(concerns_the_result).map(|origin| (side, origin)));
    }
    all.sort_by_key(|(_, origin)| origin.last());
    let (mut groups, mut places) = (Vec::<Vec<Member>>::new(), HashMap::new());
    for &(side, origin) in &all {
        let lines =
            (&runs[side].record.site_of(origin.first()).places, runs[side].line(origin.last()));
        let place = *places.entry(lines).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push((side, origin));
    }
    groups.truncate(MOST_CLUSTERS);
    let behind_outputs: HashSet<u64> =
        (0..2).flat_map(|side| behind_each_output(&runs[side], side, &groups)).collect();
    let cluster = |(place, members): (usize, &Vec<Member<'a>>)| {
        let ((side, origin), bit) = (members[0], 1 << place);
        let tally = tallies.of_line(&runs[side], origin.last());
        let clues = vec![
            (Clue::Lateness, distance(place)),
            (Clue::Share, (members.len() as f64 / all.len() as f64).ln()),
            (Clue::Size, (members.len() as f64).ln()),
            (Clue::Suffices, whether(behind_outputs.contains(&bit))),
            (Clue::OnlyDecides, whether(behind_outputs.iter().all(|bits| bits & bit == 0))),
            (Clue::IsOftenSound, (tally.handed_on.all - tally.handed_on.with).ln_1p()),
            (Clue::Inherits, tally.inherited.share()),
            (Clue::IsAChoice, whether(runs[side].kind(origin.last()) == Kind::Choice)),
        ];
        let samples = members.iter().copied().step_by(members.len().div_ceil(MOST_SAMPLES));
        Cluster { samples: samples.collect(), clues }
    };
    groups.iter().enumerate().map(cluster).collect()
}

/// The magnitudes that go into the result. A solver may compute with its grid only to check it.
fn used_for_the_result(run: &Run) -> HashSet<u64> {
    let record = run.record;
    let outputs: Magnitudes = record.ends.outputs.iter().copied().collect();
    let mut is_needed = vec![false; record.operations.len()];
    wrong_outputs(run).into_iter().for_each(|at| is_needed[at] = true);
    let mut used = HashSet::new();
    for at in (0..is_needed.len()).rev().filter(|&at| run.kind(at).computes()) {
        if is_needed[at]
            || record.results_of(at).iter().any(|&it| it != 0.0 && outputs.has(it, 0.0))
        {
            run.makers(at).for_each(|maker| is_needed[maker] = true);
            used.extend(run.given_operands(at).map(key));
        }
    }
    used
}

/// For each wrong output, a bit for each cluster that it comes from.
fn behind_each_output(run: &Run, side: usize, groups: &[Vec<Member>]) -> Vec<u64> {
    let mut bits = vec![0_u64; run.record.operations.len()];
    for (place, members) in groups.iter().enumerate() {
        for (_, origin) in members.iter().filter(|(its, _)| *its == side) {
            bits[origin.last()] |= 1 << place;
        }
    }
    for at in (0..bits.len()).filter(|&at| run.has_an_odd_result(at)) {
        bits[at] = run.odd_makers(at).fold(bits[at], |all, maker| all | bits[maker]);
    }
    wrong_outputs(run).into_iter().map(|at| bits[at]).collect()
}
