//! The lines that made, chose or carried what goes into an origin.

use std::collections::HashSet;

use super::{Candidate, MOST_AT_EACH_STEP, Scene};
use crate::magnitudes::key;
use crate::ranking::clues::{Clue, distance, whether};
use crate::ranking::dimensions::{mending, vouches};
use crate::ranking::partings::Votes;
use crate::ranking::suspect::Suspect;
use crate::ranking::tallies::MOST_CARRIERS;
use crate::record::Kind;
use crate::run::MOST_OPERANDS;

/// How far candidates are looked for. Farther ones would have too low odds to be shown.
const MOST_STEPS_BACK: usize = 10;
const MOST_OPERATIONS_BACK: usize = 40;
const MOST_COMPARISONS: usize = 4;

impl Scene<'_> {
    pub(super) fn makers(&self) -> Vec<Candidate> {
        let (run, first, mut found) = (self.run(), self.origin.first(), Vec::new());
        let mending = mending(run, self.other(), first);
        let mut users: Vec<usize> = self.chain().collect();
        let mut seen: HashSet<usize> = users.iter().copied().collect();
        // Whatever seems to have made the constant did so by chance.
        if let Some(constant) = self.constant(first) {
            seen.extend(
                run.first_makers(first).filter(|&it| run.record.results_of(it) == [constant]),
            );
        }
        for step in 0..MOST_STEPS_BACK {
            let makers = users.iter().flat_map(|&user| self.distinct_makers(user));
            users = makers.filter(|&maker| seen.insert(maker)).take(MOST_AT_EACH_STEP).collect();
            for &maker in &users {
                let (tally, mends) = (self.tally(maker), whether(mending.contains(&maker)));
                let clues = vec![
                    (Clue::Maker, 1.0),
                    (Clue::MakerDistance, distance(step)),
                    (Clue::MakerFeedsSpoiling, tally.feeds.share()),
                    (Clue::MakerIsDoomed, tally.doomed.share()),
                    (Clue::MakerMisleads, tally.misleads()),
                    (Clue::MakerIsMisled, self.is_misled(maker)),
                    (Clue::Mends, mends),
                    (Clue::ShareOfMending, mends / mending.len().max(1) as f64),
                ];
                found.push(self.at(maker, clues));
            }
            users.retain(|&maker| !vouches(run, maker));
        }
        found
    }

    /// An array that goes whole into a function counts once, or its line would gain by its length.
    fn distinct_makers(&self, user: usize) -> Vec<usize> {
        let run = self.run();
        let mut makers: Vec<usize> = run.first_makers(user).collect();
        if run.record.operands_of(user).len() > MOST_OPERANDS {
            makers.dedup_by_key(|maker| run.record.operations[*maker].site);
        }
        makers
    }

    pub(super) fn where_it_parts_from_its_twin(&self) -> Vec<Candidate> {
        let own = self.run().line(self.origin.last());
        let others = self.partings.lines.iter().filter(|(line, _)| **line != own);
        let mut all: Vec<Votes> = others.map(|(_, votes)| *votes).collect();
        all.sort_by_key(|votes| (votes.side, votes.operation));
        let candidate = |Votes { side, operation, twin, is_the_fork, share_of_starts }| {
            let clues = vec![
                (Clue::Lacked, 1.0),
                (Clue::LackedIsTheFork, is_the_fork),
                (Clue::LackedIsAStart, share_of_starts),
                (
                    Clue::LackedFeedsSpoiling,
                    self.tallies.of_line(&self.runs[side], operation).feeds.share(),
                ),
            ];
            let suspect = Suspect::at(self.runs, side, operation, 0);
            let twin = twin.map(|twin| Suspect::at(self.runs, 1 - side, twin, 0));
            Candidate { twin: twin.filter(|twin| twin.line() != suspect.line()), suspect, clues }
        };
        all.into_iter().map(candidate).collect()
    }

    pub(super) fn comparisons(&self) -> Vec<Candidate> {
        let (run, mut lines) = (self.run(), HashSet::new());
        let used = self.data_of(self.chain().flat_map(|at| run.first_makers(at).chain([at])));
        let before = run.record.before(self.origin.first()).take(MOST_OPERATIONS_BACK).enumerate();
        let may_be_to_blame = |&(_, at): &(usize, usize)| {
            matches!(run.kind(at), Kind::Comparison | Kind::Choice)
                // In step it is known how each came out in the other run.
                && (!run.is_in_step() || run.has_an_odd_result(at))
                && lines.insert(run.line(at))
        };
        let candidate = |(place, at): (usize, usize)| {
            let clues = vec![
                (Clue::Comparison, 1.0),
                (Clue::ComparisonDistance, distance(place)),
                (Clue::ComparesItsValues, whether(self.has_any(at, &used))),
            ];
            self.at(at, clues)
        };
        before.filter(may_be_to_blame).take(MOST_COMPARISONS).map(candidate).collect()
    }

    /// Those that carried the operands of the origin, or of its makers.
    pub(super) fn copies(&self) -> Vec<Candidate> {
        let (run, mut lines) = (self.run(), HashSet::new());
        let users = self.chain().chain(self.chain().flat_map(|at| run.first_makers(at)));
        let carriers = |operand: usize| run.flow.carriers(operand).take(MOST_CARRIERS).enumerate();
        let operands = users.flat_map(|user| run.data_operands(user));
        let copies = operands.flat_map(carriers).map(|(place, it)| (place, it.operation));
        let candidate = |(place, at): (usize, usize)| {
            let tally = self.tally(at);
            let is_unmatched = self.tallies.assignments.is_unmatched(self.runs, self.side, at);
            let clues = vec![
                (Clue::Copy, 1.0),
                (Clue::CopyDistance, distance(place)),
                (Clue::CopyIsAllOfItsLine, whether(tally.inherited.all == 0.0)),
                (Clue::CopyFeedsSpoiling, tally.feeds.share()),
                (Clue::CopyIsDoomed, tally.doomed.share()),
                (Clue::CopyIsUnmatched, whether(is_unmatched)),
            ];
            self.at(at, clues)
        };
        copies.filter(|&(_, at)| lines.insert(run.line(at))).map(candidate).collect()
    }

    pub(super) fn sums_that_lack_a_term(&self) -> Vec<Candidate> {
        let (run, used) = (self.run(), self.data_of(self.chain()));
        let lacks_a_term = |&at: &usize| {
            run.kind(at) == Kind::Sum
                && run.record.operands_of(at).contains(&0.0)
                && self.has_any(at, &used)
        };
        let latest = (0..self.origin.last()).rev().find(lacks_a_term);
        latest.map(|at| self.at(at, vec![(Clue::LacksATerm, 1.0)])).into_iter().collect()
    }

    /// The magnitudes of their operands that are no constants.
    fn data_of(&self, operations: impl Iterator<Item = usize>) -> HashSet<u64> {
        let run = self.run();
        let operands = operations.flat_map(|at| run.data_operands(at));
        operands.map(|at| key(run.record.values[at])).collect()
    }

    fn has_any(&self, operation: usize, magnitudes: &HashSet<u64>) -> bool {
        let operands = self.run().record.operands_of(operation);
        operands.iter().any(|&value| magnitudes.contains(&key(value)))
    }
}
