//! The lines that may be to blame for a cluster of origins: its own, and those that led to it.

mod at_the_origin;
mod before_the_origin;

use super::clues::Clues;
use super::partings::Partings;
use super::sources::Sources;
use super::suspect::Suspect;
use super::tallies::{OfALine, Tallies};
use super::twins::Twin;
use crate::constant::offending_constant;
use crate::origins::Origin;
use crate::run::Run;

/// No more operations are looked at in one sum, or at one step back from it.
const MOST_AT_EACH_STEP: usize = 16;

pub(super) struct Candidate {
    pub(super) suspect: Suspect,
    /// What does the same for the other side or axis.
    pub(super) twin: Option<Suspect>,
    pub(super) clues: Clues,
}

/// A cluster's earliest origin, with what is known around it.
pub(super) struct Scene<'a> {
    pub(super) runs: &'a [Run<'a>; 2],
    pub(super) side: usize,
    pub(super) origin: &'a Origin,
    /// The likest first.
    pub(super) twins: Vec<Twin<'a>>,
    pub(super) partings: Partings<'a>,
    pub(super) tallies: &'a Tallies<'a>,
    pub(super) sources: &'a Sources,
    pub(super) is_a_roll: bool,
}

impl Scene<'_> {
    pub(super) fn candidates(&self) -> impl Iterator<Item = Candidate> {
        let at_the_origin = [self.own_operations(), self.callers(), self.loops()];
        let before = [
            self.makers(),
            self.where_it_parts_from_its_twin(),
            self.comparisons(),
            self.copies(),
            self.sums_that_lack_a_term(),
        ];
        at_the_origin.into_iter().chain(before).flatten()
    }

    fn run(&self) -> &Run<'_> {
        &self.runs[self.side]
    }

    fn other(&self) -> &Run<'_> {
        &self.runs[1 - self.side]
    }

    fn chain(&self) -> impl Iterator<Item = usize> {
        self.origin.chain.iter().copied().take(MOST_AT_EACH_STEP)
    }

    fn tally(&self, operation: usize) -> OfALine {
        self.tallies.of_line(self.run(), operation)
    }

    fn constant(&self, operation: usize) -> Option<f64> {
        offending_constant(self.run(), self.other(), operation)
    }

    /// With no twin.
    fn at(&self, operation: usize, clues: Clues) -> Candidate {
        Candidate { suspect: Suspect::at(self.runs, self.side, operation, 0), twin: None, clues }
    }

    /// The most that any line misleads, of those that hand values to this operation on its line.
    fn is_misled(&self, operation: usize) -> f64 {
        let (run, mut most) = (self.run(), 0.0_f64);
        let mut waiting = vec![operation];
        for _ in 0..2 * MOST_AT_EACH_STEP {
            for maker in waiting.pop().into_iter().flat_map(|at| run.first_makers(at)) {
                match run.line(maker) == run.line(operation) {
                    true => waiting.push(maker),
                    false => most = most.max(self.tally(maker).misleads()),
                }
            }
        }
        most
    }
}
