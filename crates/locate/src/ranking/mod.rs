//! Weighs the lines at and before the origins, and puts them in order.

mod candidates;
mod clues;
mod clusters;
mod dimensions;
mod partings;
mod sources;
mod suspect;
mod tallies;
mod twins;

use std::collections::HashMap;

use galilei_core::tracing::Likeness;

use self::candidates::{Candidate, Scene};
use self::clues::{Clue, odds};
use self::clusters::clusters;
use self::partings::Partings;
use self::sources::Sources;
pub(crate) use self::suspect::Suspect;
use self::tallies::Tallies;
use self::twins::Twins;
use crate::origins::origins;
use crate::run::Run;

pub(crate) struct Ranked {
    pub(crate) suspect: Suspect,
    /// What may do the same for the other side or axis.
    pub(crate) twin: Option<Suspect>,
    /// That the fault is on this line.
    pub(crate) chance: f64,
}

/// One for each line, the likeliest first.
pub(crate) fn ranked(runs: &[Run; 2], likeness: &Likeness) -> Vec<Ranked> {
    let is_in_step = runs[0].is_in_step();
    let has_twins = *likeness == Likeness::Renumbered { has_twins: true };
    let weighed = |Candidate { suspect, twin, clues }| Ranked {
        suspect,
        twin: twin.filter(|_| has_twins),
        chance: odds(&clues, is_in_step),
    };
    let mut all: Vec<Ranked> = found(runs, likeness).into_iter().map(weighed).collect();
    let elsewhere = odds(&[(Clue::Elsewhere, 1.0)], is_in_step);
    let total = elsewhere + all.iter().map(|ranked| ranked.chance).sum::<f64>();

    // A line's chance is that of all its candidates, and the likeliest of them stands for it.
    all.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    let (mut lines, mut places) = (Vec::<Ranked>::new(), HashMap::new());
    for ranked in all {
        let place = *places.entry(ranked.suspect.line().to_vec()).or_insert(lines.len());
        let chance = ranked.chance / total;
        match lines.get_mut(place) {
            Some(line) => {
                line.chance += chance;
                line.twin = line.twin.take().or(ranked.twin);
            }
            None => lines.push(Ranked { chance, ..ranked }),
        }
    }
    lines.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    lines
}

fn found(runs: &[Run; 2], likeness: &Likeness) -> Vec<Candidate> {
    let origins = origins(runs);
    let (tallies, sources) = (&Tallies::of(runs), &Sources::default());
    let among = [0, 1].map(|side| Twins::among(&runs[side], &origins[side]));
    let is_a_roll = *likeness == Likeness::Renumbered { has_twins: false };
    let mut found = Vec::new();
    for cluster in clusters(runs, &origins, tallies) {
        let (side, origin) = cluster.samples[0];
        let twins = among[1 - side].of(&among[side], origin);
        let partings = Partings::of(&cluster, runs, &among);
        let scene = Scene { runs, side, origin, twins, partings, tallies, sources, is_a_roll };
        for mut candidate in scene.candidates() {
            candidate.clues.extend(&cluster.clues);
            candidate.clues.push((Clue::Length, sources.length(&candidate.suspect.places[0])));
            found.push(candidate);
        }
    }
    found
}
