//! Weighs the lines at and before the origins, and puts them in order.

mod candidates;
mod clues;
mod clusters;
mod tallies;
mod twins;

use std::collections::HashMap;
use std::sync::Arc;

use galilei_core::tracing::Likeness;

use self::candidates::{Candidate, Scene};
use self::clues::{Clue, Clues, odds, whether};
use self::clusters::clusters;
use self::tallies::Tallies;
use self::twins::Twins;
use crate::origins::origins;
use crate::record::Place;
use crate::run::Run;

/// Two origins that have less than this share of their values in common are no twins.
const LEAST_LIKENESS: f64 = 0.3;

/// An operation of one of the runs, or one of the calls that led to it.
#[derive(Clone, Copy)]
pub(crate) struct Suspect {
    pub(crate) side: usize,
    pub(crate) operation: usize,
    /// 0 for the operation's own line, 1 for its caller's, and so on.
    pub(crate) depth: usize,
}

impl Suspect {
    /// Its own, and then its callers'.
    pub(crate) fn places<'a>(self, runs: &[Run<'a>; 2]) -> &'a [Arc<Place>] {
        runs[self.side].record.site_of(self.operation).places.get(self.depth..).unwrap_or_default()
    }

    /// What tells its line from others. A function with no lines is often a library's `add`, which
    /// only its callers tell anything about.
    pub(crate) fn line<'a>(self, runs: &[Run<'a>; 2]) -> &'a [Arc<Place>] {
        let places = self.places(runs);
        let without_lines = places.iter().take_while(|place| place.line == 0).count();
        &places[..places.len().min(without_lines + 1)]
    }
}

pub(crate) struct Ranked {
    pub(crate) suspect: Suspect,
    /// What does the same for the other side or axis.
    pub(crate) twin: Option<Suspect>,
    /// That the fault is on this line.
    pub(crate) chance: f64,
}

/// One for each line, the likeliest first.
pub(crate) fn ranked(runs: &[Run; 2], likeness: &Likeness) -> Vec<Ranked> {
    let is_in_step = runs[0].is_in_step();
    let weighed =
        |(suspect, twin, clues): Found| Ranked { suspect, twin, chance: odds(&clues, is_in_step) };
    let mut all: Vec<Ranked> = found(runs, likeness).into_iter().map(weighed).collect();
    let is_a_roll = *likeness == Likeness::Renumbered { has_twins: false };
    let elsewhere =
        odds(&[(Clue::Elsewhere, 1.0), (Clue::ElsewhereInARoll, whether(is_a_roll))], is_in_step);
    let total = elsewhere + all.iter().map(|ranked| ranked.chance).sum::<f64>();

    // A line's chance is that of all its candidates, and the likeliest of them stands for it.
    all.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    let (mut lines, mut places) = (Vec::<Ranked>::new(), HashMap::new());
    for ranked in all {
        let (place, chance) = (
            *places.entry(ranked.suspect.line(runs)).or_insert(lines.len()),
            ranked.chance / total,
        );
        match lines.get_mut(place) {
            Some(line) => line.chance += chance,
            None => lines.push(Ranked { chance, ..ranked }),
        }
    }
    lines.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    lines
}

/// A suspect, its twin, and its clues.
type Found = (Suspect, Option<Suspect>, Clues);

fn found(runs: &[Run; 2], likeness: &Likeness) -> Vec<Found> {
    let origins = origins(runs);
    let tallies = [0, 1].map(|side| Tallies::of(&runs[side], &runs[1 - side]));
    let twins = [0, 1].map(|side| Twins::among(&runs[side], &origins[side]));
    let has_twins = *likeness == Likeness::Renumbered { has_twins: true };
    let mut found = Vec::new();
    for cluster in clusters(runs, &origins) {
        let (side, origin) = (cluster.side, cluster.origin);
        let twins = twins[1 - side].of(&runs[side], origin);
        let twin_of = |suspect: Suspect| {
            let alike =
                twins.iter().take_while(|twin| has_twins && twin.likeness >= LEAST_LIKENESS);
            let mut there =
                alike.map(|twin| Suspect { side: 1 - side, operation: twin.operation, ..suspect });
            there.find(|twin| ![suspect.line(runs), &[]].contains(&twin.line(runs)))
        };
        let (run, other, twin) = (&runs[side], &runs[1 - side], twins.first().copied());
        let scene = Scene { run, other, tallies: &tallies[side], origin, twin };
        for (candidates, has_a_twin) in
            [(scene.at_the_origin(), true), (scene.before_the_origin(), false)]
        {
            for Candidate { operation, depth, clues } in candidates {
                let suspect = Suspect { side, operation, depth };
                let twin = has_a_twin.then(|| twin_of(suspect)).flatten();
                found.push((suspect, twin, [&cluster.clues[..], &clues].concat()));
            }
        }
    }
    found
}
