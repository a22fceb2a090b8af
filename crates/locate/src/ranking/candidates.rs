//! The lines that may be to blame for a cluster of origins: its own, and those that led to it.

use std::collections::HashSet;

use super::clues::{Clue, Clues, distance, whether};
use super::tallies::Tallies;
use super::twins::Twin;
use crate::constant::offending_constant;
use crate::magnitudes::key;
use crate::origins::Origin;
use crate::record::{Kind, Site};
use crate::run::{MOST_OPERANDS, Run};

/// How far candidates are looked for. Farther ones would have too low odds to be shown.
const MOST_CALLERS: usize = 3;
const MOST_STEPS_BACK: usize = 5;
const MOST_AT_EACH_STEP: usize = 16;
const MOST_OPERATIONS_BACK: usize = 40;
const MOST_LINES_OF_A_SORT: usize = 4;
/// Two runs assign the same values if their magnitudes add up alike, to this part.
const SAME_TOTAL: f64 = 1e-9;

pub(super) struct Candidate {
    pub(super) operation: usize,
    /// 0 for the operation's own line, 1 for its caller's, and so on.
    pub(super) depth: usize,
    pub(super) clues: Clues,
}

/// An origin, with what is known around it.
pub(super) struct Scene<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) other: &'a Run<'a>,
    pub(super) tallies: &'a Tallies<'a>,
    pub(super) origin: &'a Origin,
    pub(super) twin: Option<Twin>,
}

impl Scene<'_> {
    /// The origin's own operations, and the calls that led to them. These have its twin for theirs.
    pub(super) fn at_the_origin(&self) -> Vec<Candidate> {
        self.own_operations().chain(self.callers()).collect()
    }

    pub(super) fn before_the_origin(&self) -> Vec<Candidate> {
        let found =
            [self.makers(), self.comparisons(), self.copies(), self.sums_that_lack_a_term()];
        found
            .into_iter()
            .flatten()
            .map(|(operation, clues)| Candidate { operation, depth: 0, clues })
            .collect()
    }

    fn chain(&self) -> impl Iterator<Item = usize> {
        self.origin.chain.iter().copied().take(MOST_AT_EACH_STEP)
    }

    fn site(&self) -> &Site {
        self.run.record.site_of(self.origin.first())
    }

    fn constant(&self, operation: usize) -> Option<f64> {
        offending_constant(self.run, self.other, operation)
    }

    fn twins_site(&self) -> Option<&Site> {
        self.twin.map(|twin| self.other.record.site_of(twin.operation))
    }

    fn own_operations(&self) -> impl Iterator<Item = Candidate> {
        let is_its_own_twin =
            self.twins_site().is_some_and(|its| its.places[0] == self.site().places[0]);
        self.chain().map(move |operation| {
            let is_a_constant =
                |at: usize| !self.run.is_data(at) && self.run.record.values[at] != 0.0;
            let mut operands = self.run.record.operations[operation].operands();
            let clues = vec![
                (if operation == self.origin.first() { Clue::First } else { Clue::Later }, 1.0),
                (
                    Clue::HasAConstant,
                    whether(operands.any(is_a_constant) || self.constant(operation).is_some()),
                ),
                (Clue::Spoils, self.tallies.spoils(operation)),
                (Clue::LikeItsTwin, self.twin.map_or(0.0, |twin| twin.likeness)),
                (Clue::IsItsOwnTwin, whether(is_its_own_twin)),
            ];
            Candidate { operation, depth: 0, clues }
        })
    }

    fn callers(&self) -> impl Iterator<Item = Candidate> {
        let (operation, places) = (self.origin.first(), &self.site().places);
        let is_in_this_call = |maker: usize| {
            let its = &self.run.record.site_of(maker).places;
            let outermost = its.len().checked_sub(places.len()).map(|inner| &its[inner..]);
            outermost
                .is_some_and(|its| its[0].function == places[0].function && its[1..] == places[1..])
        };
        let has_a_local_operand = self.run.first_makers(operation).any(is_in_this_call);
        (1..places.len()).take(MOST_CALLERS).map(move |depth| {
            let is_called_elsewhere = |site: &Site| {
                site.places.starts_with(&places[..depth])
                    && site.places.get(depth).is_some_and(|it| *it != places[depth])
            };
            let mut sites = self.run.record.sites.iter().chain(&self.other.record.sites);
            let clues = vec![
                (Clue::Caller, 1.0),
                (Clue::CallerDistance, distance(depth - 1)),
                (Clue::HasOtherCallers, whether(sites.any(is_called_elsewhere))),
                (
                    Clue::TwinHasAnotherCaller,
                    whether(self.twins_site().is_some_and(is_called_elsewhere)),
                ),
                (Clue::OperandIsLocal, whether(has_a_local_operand)),
            ];
            Candidate { operation, depth, clues }
        })
    }

    fn makers(&self) -> Vec<(usize, Clues)> {
        let (run, mut found) = (self.run, Vec::new());
        let mut users: Vec<usize> = self.chain().collect();
        let mut seen: HashSet<usize> = users.iter().copied().collect();
        // Whatever seems to have made the constant did so by chance.
        let constant = self.constant(self.origin.first());
        seen.extend(
            run.first_makers(self.origin.first())
                .filter(|&it| constant.is_some_and(|c| run.record.results_of(it) == [c])),
        );
        for step in 0..MOST_STEPS_BACK {
            let makers = users.iter().flat_map(|&user| run.first_makers(user));
            users = makers.filter(|&maker| seen.insert(maker)).take(MOST_AT_EACH_STEP).collect();
            for &maker in &users {
                let is_stray = |scale: i64| !self.tallies.scales_of_sums.contains(&scale);
                let clues = vec![
                    (Clue::Maker, 1.0),
                    (Clue::MakerDistance, distance(step)),
                    (Clue::FeedsSpoiling, self.tallies.feeds(maker)),
                    (
                        Clue::MakerIsLocal,
                        whether(run.line(maker).function == self.site().places[0].function),
                    ),
                    (
                        Clue::HasAStrayDimension,
                        whether(run.scale(self.other, maker).is_some_and(is_stray)),
                    ),
                ];
                found.push((maker, clues));
            }
            // In step, a sum that is not odd vouches for the dimensions of all that went into it.
            users.retain(|&maker| !run.is_in_step() || run.kind(maker) != Kind::Sum);
        }
        found
    }

    fn comparisons(&self) -> Vec<(usize, Clues)> {
        let run = self.run;
        let used = self.operands(self.chain().flat_map(|at| run.first_makers(at).chain([at])));
        let before: Vec<usize> =
            run.record.before(self.origin.first()).take(MOST_OPERATIONS_BACK).collect();
        let comparisons = before
            .iter()
            .copied()
            .filter(|&at| matches!(run.kind(at), Kind::Comparison | Kind::Choice));
        // In step it is known how each came out in the other run.
        let comparisons = comparisons.filter(|&at| !run.is_in_step() || run.has_an_odd_result(at));
        let with_clues = |at: usize| {
            let clues = vec![
                (Clue::Comparison, 1.0),
                (
                    Clue::ComparisonDistance,
                    distance(before.iter().take_while(|&&it| it != at).count()),
                ),
                (Clue::ComparesItsValues, whether(self.has_any(at, &used))),
            ];
            (at, clues)
        };
        self.one_for_each_line(comparisons).map(with_clues).collect()
    }

    fn copies(&self) -> Vec<(usize, Clues)> {
        let used = self.operands(self.chain());
        let earlier = (0..self.origin.last()).rev();
        let copies =
            earlier.filter(|&at| self.run.kind(at) == Kind::Copy && self.has_any(at, &used));
        let with_clues = |(place, at): (usize, usize)| {
            let is_unmatched = !self.run.is_in_step() && !self.is_copied_in_the_other_run(at);
            (
                at,
                vec![
                    (Clue::Copy, 1.0),
                    (Clue::CopyDistance, distance(place)),
                    (Clue::CopyIsUnmatched, whether(is_unmatched)),
                ],
            )
        };
        self.one_for_each_line(copies).enumerate().map(with_clues).collect()
    }

    fn is_copied_in_the_other_run(&self, copy: usize) -> bool {
        let (ours, record) = (self.run.record.operands_of(copy), self.other.record);
        let total = |values: &[f64]| values.iter().map(|value| value.abs()).sum::<f64>();
        let wanted = total(ours);
        let copies = (0..record.operations.len()).filter(|&at| self.other.kind(at) == Kind::Copy);
        let mut as_long =
            copies.map(|at| record.operands_of(at)).filter(|its| its.len() == ours.len());
        as_long.any(|its| (total(its) - wanted).abs() <= SAME_TOTAL * wanted)
    }

    fn sums_that_lack_a_term(&self) -> Vec<(usize, Clues)> {
        let (record, used) = (self.run.record, self.operands(self.chain()));
        let lacks_a_term = |&at: &usize| {
            self.run.kind(at) == Kind::Sum
                && record.operands_of(at).contains(&0.0)
                && self.has_any(at, &used)
        };
        let latest = (0..self.origin.last()).rev().find(lacks_a_term);
        latest.map(|at| (at, vec![(Clue::LacksATerm, 1.0)])).into_iter().collect()
    }

    /// Their magnitudes. Constants are left out.
    fn operands(&self, operations: impl Iterator<Item = usize>) -> HashSet<u64> {
        let record = self.run.record;
        let all = operations.flat_map(|at| record.operations[at].operands().take(MOST_OPERANDS));
        all.filter(|&at| self.run.is_data(at)).map(|at| key(record.values[at])).collect()
    }

    fn has_any(&self, operation: usize, magnitudes: &HashSet<u64>) -> bool {
        self.run.record.operands_of(operation).iter().any(|&value| magnitudes.contains(&key(value)))
    }

    fn one_for_each_line(
        &self,
        operations: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = usize> {
        let mut lines = HashSet::new();
        operations.filter(move |&at| lines.insert(self.run.line(at))).take(MOST_LINES_OF_A_SORT)
    }
}
