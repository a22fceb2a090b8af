//! What each line does with operands that are not odd, over both runs.

mod assignments;
mod fates;
mod harm;
mod numbered;
mod tally;

use std::collections::HashMap;

use self::assignments::Assignments;
use self::harm::Harm;
use self::numbered::Numbered;
pub(super) use self::tally::OfALine;
use self::tally::Tally;
use super::clues::whether;
use crate::record::Place;
use crate::run::Run;

/// A value is followed back through this many copies.
pub(super) const MOST_CARRIERS: usize = 6;

pub(super) struct Tallies<'a> {
    numbers: HashMap<&'a Place, usize>,
    lines: Vec<OfALine>,
    pub(super) assignments: Assignments,
}

impl<'a> Tallies<'a> {
    pub(super) fn of(runs: &[Run<'a>; 2]) -> Self {
        let mut numbers = HashMap::new();
        for site in runs.iter().flat_map(|run| &run.record.sites) {
            let count = numbers.len();
            numbers.entry(&*site.places[0]).or_insert(count);
        }
        let mut tallies = vec![OfALine::default(); numbers.len()];
        for (run, other) in [(&runs[0], &runs[1]), (&runs[1], &runs[0])] {
            let lines = run.record.sites.iter().map(|site| numbers[&*site.places[0]]).collect();
            let numbered = Numbered { run, harm: Harm::of(run), lines };
            let is_handed_on = handed_on(&numbered);
            add_what_is_handed_on(&numbered, &is_handed_on, &mut tallies);
            add_what_is_spoilt(&numbered, &mut tallies);
            fates::add(&numbered, other, &is_handed_on, &mut tallies);
        }
        Self { numbers, lines: tallies, assignments: Assignments::of(runs) }
    }

    pub(super) fn of_line(&self, run: &Run, operation: usize) -> OfALine {
        self.lines[self.numbers[run.line(operation)]]
    }
}

/// For each operation, whether another line uses its result, or none does.
fn handed_on(numbered: &Numbered) -> Vec<bool> {
    let (run, count) = (numbered.run, numbered.run.record.operations.len());
    let mut leaves_its_line = vec![None; count];
    for user in (0..count).filter(|&at| !run.kind(at).copies()) {
        for maker in run.makers(user) {
            *leaves_its_line[maker].get_or_insert(false) |=
                numbered.line(maker) != numbered.line(user);
        }
    }
    leaves_its_line.into_iter().map(|leaves| leaves.unwrap_or(true)).collect()
}

fn add_what_is_handed_on(numbered: &Numbered, is_handed_on: &[bool], tallies: &mut [OfALine]) {
    let mut inherits = vec![false; is_handed_on.len()];
    for at in (0..inherits.len()).filter(|&at| !numbered.run.kind(at).copies()) {
        let (run, line) = (numbered.run, numbered.line(at));
        inherits[at] = run.odd_makers(at).any(|maker| numbered.line(maker) != line)
            || run.makers(at).any(|maker| numbered.line(maker) == line && inherits[maker]);
        if let Some(harm) = numbered.harm.at(at).filter(|_| is_handed_on[at]) {
            tallies[line].inherited.add(whether(inherits[at]));
            if !inherits[at] {
                tallies[line].handed_on.add(harm);
            }
        }
    }
}

fn add_what_is_spoilt(numbered: &Numbered, tallies: &mut [OfALine]) {
    let (run, mut sources) = (numbered.run, Vec::new());
    let mut sites = vec![Tally::default(); numbered.lines.len()];
    for at in 0..run.record.operations.len() {
        let Some(harm) = numbered.harm.at(at).filter(|_| !run.has_an_odd_operand(at)) else {
            continue;
        };
        sites[numbered.site(at)].add(harm);
        for operand in run.first_operands(at) {
            let all = run.flow.carriers(operand).take(MOST_CARRIERS).chain(run.flow.maker(operand));
            sources.extend(all.map(|source| numbered.line(source.operation)));
        }
        sources.sort_unstable();
        sources.dedup();
        for source in sources.drain(..).filter(|&source| source != numbered.line(at)) {
            tallies[source].feeds.add(harm);
        }
    }
    for (&line, site) in numbered.lines.iter().zip(sites) {
        tallies[line].spoils = tallies[line].spoils.max(site.share());
    }
}
