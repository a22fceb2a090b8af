//! The origin's own operations, the calls that led to them, and the loops that they are in.

use std::collections::HashSet;

use super::{Candidate, Scene};
use crate::ranking::clues::{Clue, Clues, distance, whether};
use crate::ranking::suspect::Suspect;

/// Farther ones would have too low odds to be shown.
const MOST_CALLERS: usize = 3;
const MOST_LOOPS: usize = 2;
/// Two origins that have less than this share of their values in common are no twins.
const LEAST_LIKENESS: f64 = 0.2;

impl Scene<'_> {
    pub(super) fn own_operations(&self) -> Vec<Candidate> {
        let (run, partings) = (self.run(), &self.partings);
        let candidate = |operation: usize| {
            let is_a_constant = |at: usize| !run.is_data(at) && run.record.values[at] != 0.0;
            let has_a_constant = run.record.operations[operation].operands().any(is_a_constant)
                || self.constant(operation).is_some();
            let (tally, votes) = (self.tally(operation), partings.lines.get(run.line(operation)));
            let clues = vec![
                (if operation == self.origin.first() { Clue::First } else { Clue::Later }, 1.0),
                (Clue::Last, whether(operation == self.origin.last())),
                (Clue::HasAConstant, whether(has_a_constant)),
                (Clue::Spoils, tally.spoils),
                (Clue::HandsOnSpoilt, tally.handed_on.share()),
                (Clue::IsMisled, self.is_misled(operation)),
                (Clue::LikeItsTwin, partings.likeness),
                (Clue::IsItsOwnTwin, partings.is_its_own_twin),
                (Clue::TwinIsInAnotherCall, partings.is_called_elsewhere[1..].iter().sum()),
                (Clue::PartsHere, votes.map_or(0.0, |votes| votes.share_of_starts)),
            ];
            self.with_the_origins_twin(operation, 0, clues)
        };
        self.chain().map(candidate).collect()
    }

    pub(super) fn callers(&self) -> Vec<Candidate> {
        let operation = self.origin.first();
        let candidate = |depth: usize| {
            let clues = vec![
                (Clue::Caller, 1.0),
                (Clue::CallerDistance, distance(depth - 1)),
                (Clue::TwinHasAnotherCaller, self.partings.is_called_elsewhere[depth]),
            ];
            self.with_the_origins_twin(operation, depth, clues)
        };
        let places = &self.run().record.site_of(operation).places;
        (1..places.len()).take(MOST_CALLERS).map(candidate).collect()
    }

    fn with_the_origins_twin(&self, operation: usize, depth: usize, clues: Clues) -> Candidate {
        let suspect = Suspect::at(self.runs, self.side, operation, depth);
        let alike = self.twins.iter().take_while(|twin| twin.likeness >= LEAST_LIKENESS);
        let mut there =
            alike.map(|twin| Suspect::at(self.runs, 1 - self.side, twin.origin.first(), depth));
        let twin = there.find(|twin| ![suspect.line(), &[]].contains(&twin.line()));
        Candidate { suspect, twin, clues }
    }

    /// With a wrong bound, a loop leaves out a point in one run that it computes in the other.
    pub(super) fn loops(&self) -> Vec<Candidate> {
        let (run, mut found, mut seen) = (self.run(), Vec::new(), HashSet::new());
        let makers = self.chain().flat_map(|at| run.first_makers(at));
        let makers = makers.map(|maker| (maker, Clue::LoopOfAMaker));
        for (operation, clue) in [(self.origin.first(), Clue::Loop)].into_iter().chain(makers) {
            let places = &run.record.site_of(operation).places;
            // Those of callers that lie around these go over steps or requests.
            let around = |depth: usize| (depth, self.sources.loops(&places[depth]));
            let mut all = (0..places.len()).take(MOST_CALLERS).map(around);
            let Some((depth, loops)) = all.find(|(_, loops)| !loops.is_empty()) else { continue };
            for (outwards, heading) in loops.into_iter().take(MOST_LOOPS).enumerate() {
                if seen.insert(heading.clone()) {
                    let clues = vec![
                        (clue, 1.0),
                        (Clue::LoopDistance, distance(outwards)),
                        (Clue::LoopInARoll, whether(self.is_a_roll)),
                        (Clue::LoopSpoils, self.tally(self.origin.first()).spoils),
                    ];
                    let mut suspect = Suspect::at(self.runs, self.side, operation, depth);
                    suspect.places[0] = heading.into();
                    found.push(Candidate { suspect, twin: None, clues });
                }
            }
        }
        found
    }
}
