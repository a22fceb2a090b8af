//! Which symmetries a case can be checked for.

use std::collections::BTreeSet;

use galilei_checker::{LeftOut, Settings, Symmetry, Transform};

use crate::case::Case;
use crate::frames::{Obstacle, transformed};
use crate::subject::{Planned, frames};
use crate::tables::Tables;

/// A reason names this many obstacles, and counts the rest.
const MOST_NAMED: usize = 5;

/// A symmetry's frames, with what stands in their way.
pub(super) struct Wanted {
    symmetry: Symmetry,
    frames: Vec<Transform>,
    pub(super) obstacles: Vec<Obstacle>,
}

#[derive(Default)]
pub(super) struct Plan {
    pub(super) planned: Vec<Planned>,
    pub(super) left_out: Vec<LeftOut>,
}

impl Wanted {
    pub(super) fn new(
        symmetry: Symmetry,
        case: &Case,
        settings: &Settings,
        tables: &Tables,
    ) -> Self {
        let frames = frames(symmetry, case, settings, tables);
        let mut obstacles: Vec<_> =
            frames.iter().flat_map(|frame| transformed(case, frame, tables).obstacles).collect();
        obstacles.sort();
        obstacles.dedup();
        Self { symmetry, frames, obstacles }
    }
}

impl Plan {
    pub(super) fn of(wanted: Vec<Wanted>, unread: &BTreeSet<String>, settings: &Settings) -> Self {
        let mut plan = Self::default();
        for Wanted { symmetry, frames, mut obstacles } in wanted {
            obstacles.retain(|obstacle| !unread.contains(&obstacle.path));
            match obstacles.is_empty() {
                true => plan.planned.push(Planned { symmetry, frames: Ok(frames) }),
                false => plan.give_up(symmetry, why_not(&obstacles), settings),
            }
        }
        plan
    }

    /// A symmetry that cannot be checked is left out, unless the user named it.
    pub(super) fn give_up(&mut self, symmetry: Symmetry, why: String, settings: &Settings) {
        match settings.names(symmetry) {
            true => self.planned.push(Planned { symmetry, frames: Err(why) }),
            false => self.left_out.push(LeftOut::new(symmetry, &why)),
        }
    }
}

fn why_not(obstacles: &[Obstacle]) -> String {
    let all: BTreeSet<&str> = obstacles.iter().map(|obstacle| obstacle.words.as_str()).collect();
    let mut named = all.iter().copied().take(MOST_NAMED).collect::<Vec<_>>().join("; ");
    if all.len() > MOST_NAMED {
        named += &format!("; and {} more", all.len() - MOST_NAMED);
    }
    format!(
        "Galilei does not know how to transform {named}. Entries can be described with --openfoam-tables"
    )
}
