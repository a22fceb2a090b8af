//! Which declarations could explain what came of a check, and what each must then achieve.

use galilei_core::{SolveError, Symmetry};

use super::declaration::Declaration;
use super::experiments::{axes_that_end, chooses_its_steps};
use super::trying::{Attempt, Trying};
use crate::judge::{
    Cause, DECLARE_THE_TOLERANCE, FAILS_IN_THE_ORIGINAL_FRAME, Finding, IGNORES_THE_DATA,
    LOOSEST_TOLERANCE, Outcome, Rescaling,
};
use crate::scheme::calling::{FIXED_VALUES, UNSTEADY, WALL_VALUES};
use crate::scheme::explain::{ITERATES, STAGGERED, WALLS};
use crate::scheme::run::{SINGLE, SINGLE_REPLIES};
use crate::settings::{CheckError, FIXED_VALUE, WALL_SPEED};

/// The sizes of block that codes use.
const BLOCKS: [usize; 3] = [4, 8, 16];
/// The exact range was found on one case, so the range to claim is this many times narrower.
const RANGE_MARGIN: f64 = 2.0;
/// A narrower range of units is not worth claiming.
const LEAST_RANGE: f64 = 2.0;
/// How a reason says that a run was unstable.
const UNSTABLE: [&str; 2] = ["the run blew up", "The run is unstable"];

pub(super) struct Candidate {
    pub(super) declarations: Vec<Declaration>,
    pub(super) cure: Cure,
}

#[derive(Clone)]
pub(super) enum Cure {
    /// No reason has these words any more.
    Lifts(&'static [&'static str]),
    /// None of these fails any more.
    Holds(Vec<Symmetry>),
    /// Fewer claims fail.
    Helps,
}

impl Cure {
    /// A claim that held must still hold, too.
    pub(super) fn is_achieved(&self, before: &Attempt, after: &Attempt) -> bool {
        let Ok(now) = &after.result else { return false };
        let then = before.result.as_ref().map_or(&[][..], |outcome| &outcome.findings);
        let fails_now = |symmetry| now.finding(symmetry).is_some_and(|finding| !finding.holds);
        let is_cured = match self {
            Self::Lifts(doubts) => !doubts.iter().any(|doubt| has_the_reason(now, doubt)),
            Self::Holds(symmetries) => !symmetries.iter().copied().any(fails_now),
            Self::Helps => then
                .iter()
                .any(|old| !old.holds && now.finding(old.symmetry).is_some_and(|new| new.holds)),
        };
        is_cured && !then.iter().any(|old| old.holds && fails_now(old.symmetry))
    }
}

fn has_the_reason(outcome: &Outcome, words: &str) -> bool {
    outcome
        .failures()
        .iter()
        .flat_map(|finding| &finding.reason)
        .any(|reason| reason.contains(words))
}

fn has_the_hint(finding: &Finding, hint: &str) -> bool {
    finding
        .diagnosis
        .as_ref()
        .is_some_and(|diagnosis| diagnosis.hints.iter().any(|own| own == hint))
}

/// Finds candidates, and keeps the hints that they settle.
pub(super) struct Candidates<'a> {
    pub(super) trying: &'a Trying<'a>,
    pub(super) settled_hints: Vec<&'static str>,
}

impl Candidates<'_> {
    /// Those that weaken no claim come first.
    pub(super) fn after(&mut self, attempt: &Attempt) -> Vec<Candidate> {
        let mut found = match &attempt.result {
            Ok(outcome) => {
                let mut found = for_doubts(attempt, outcome);
                found.extend(self.for_failures(attempt, outcome));
                found
            }
            Err(CheckError::CannotRun { error: SolveError::Failed(_), .. }) => {
                for_a_refusal(attempt)
            }
            Err(_) => Vec::new(),
        };
        let is_added = |new: &Declaration| {
            attempt.added.iter().any(|old| {
                std::mem::discriminant(old) == std::mem::discriminant(new)
                    && (old == new || new.weakens_a_claim())
            })
        };
        found.retain(|candidate| !candidate.declarations.iter().any(is_added));
        found
    }

    fn for_failures(&mut self, attempt: &Attempt, outcome: &Outcome) -> Vec<Candidate> {
        let (failures, grids, mut found) =
            (outcome.failures(), &attempt.settings.grids, Vec::new());
        let those = |is_it: &dyn Fn(&Finding) -> bool| -> Vec<Symmetry> {
            failures
                .iter()
                .filter(|finding| is_it(finding))
                .map(|finding| finding.symmetry)
                .collect()
        };
        let mut offer = |declaration, symmetries: Vec<Symmetry>| {
            found.push(Candidate { declarations: vec![declaration], cure: Cure::Holds(symmetries) })
        };
        // Between walls, a staggered field has more values than the solver is used to.
        let staggered = those(&|finding| has_the_hint(finding, STAGGERED));
        if !staggered.is_empty() && !grids.has_boundaries() {
            self.settled_hints.push(STAGGERED);
            offer(Declaration::Staggered, staggered);
        }
        if failures.iter().any(|finding| has_the_hint(finding, WALLS))
            && grids.staggering(&attempt.equation).is_empty()
            && let Some(axes) = axes_that_end(self.trying, attempt)
        {
            self.settled_hints.push(WALLS);
            if !axes.is_empty() {
                offer(
                    Declaration::Walls(axes),
                    those(&|finding| Rescaling::of(finding.symmetry).is_none()),
                );
            }
        }
        let by_spacing = those(&|finding| cause_of(finding) == Some(Cause::WrongSpacing));
        if !by_spacing.is_empty() && attempt.settings.initial.is_none() {
            offer(Declaration::OneSpacing, by_spacing);
        }
        let by_index = those(&|finding| {
            finding.symmetry == Symmetry::CellShift && cause_of(finding) == Some(Cause::CellIndex)
        });
        if !by_index.is_empty() && attempt.settings.limits.block.is_none() {
            BLOCKS.into_iter().for_each(|cells| offer(Declaration::Block(cells), by_index.clone()));
        }
        for factor in narrower_ranges(outcome) {
            offer(
                Declaration::UnitRange(factor),
                those(&|finding| Rescaling::of(finding.symmetry).is_some()),
            );
        }
        found
    }

    /// Whether the failures could be the error of a tolerance. That cannot be tried, since the solver
    /// would have to read a key that it has not been sent.
    pub(super) fn could_be_a_tolerance(&self, attempt: &Attempt) -> bool {
        let Some(outcome) =
            attempt.result.as_ref().ok().filter(|_| attempt.settings.solver_tolerance.is_none())
        else {
            return false;
        };
        let failures = outcome.failures();
        if attempt.equation.is_steady {
            return failures
                .iter()
                .any(|finding| has_the_hint(finding, ITERATES) && !has_a_place(finding))
                || has_the_reason(outcome, DECLARE_THE_TOLERANCE);
        }
        let is_small = |finding: &&Finding| {
            finding
                .trials
                .iter()
                .any(|trial| trial.defect > trial.floor && trial.defect < LOOSEST_TOLERANCE)
                && finding.violated
        };
        has_the_reason(outcome, DECLARE_THE_TOLERANCE)
            || (failures.iter().any(is_small) && chooses_its_steps(self.trying, attempt))
    }
}

/// The error of an iteration is spread out, and vanishes at a fixed end.
fn has_a_place(finding: &Finding) -> bool {
    matches!(cause_of(finding), Some(Cause::Boundary | Cause::Seam | Cause::WrongSpacing))
}

fn cause_of(finding: &Finding) -> Option<Cause> {
    finding.diagnosis.as_ref().map(|diagnosis| diagnosis.cause)
}

fn for_doubts(attempt: &Attempt, outcome: &Outcome) -> Vec<Candidate> {
    let doubts: [(&'static [&str], Declaration); 4] = [
        (&[IGNORES_THE_DATA, UNSTEADY], Declaration::Steady),
        (&[FIXED_VALUES], Declaration::Zero(FIXED_VALUE)),
        (&[WALL_VALUES], Declaration::Zero(WALL_SPEED)),
        (&UNSTABLE, Declaration::ShorterSteps),
    ];
    let is_open_for = |words: &&str| {
        outcome.failures().iter().any(|finding| {
            !finding.violated
                && finding.reason.as_ref().is_some_and(|reason| reason.contains(words))
        })
    };
    let raised = doubts.into_iter().filter(|(doubt, _)| doubt.iter().any(is_open_for));
    let mut found: Vec<_> = raised
        .map(|(doubt, declaration)| Candidate {
            declarations: vec![declaration],
            cure: Cure::Lifts(doubt),
        })
        .collect();
    if is_open_for(&FAILS_IN_THE_ORIGINAL_FRAME)
        && !UNSTABLE.iter().any(is_open_for)
        && !is_open_for(&"timed out")
    {
        found.extend(for_a_refusal(attempt));
    }
    if outcome.notes.iter().any(|note| [SINGLE, SINGLE_REPLIES].contains(&note.as_str())) {
        found.push(Candidate {
            declarations: vec![Declaration::SinglePrecision],
            cure: Cure::Helps,
        });
    }
    found
}

/// For a solver that stops on some grids.
fn for_a_refusal(attempt: &Attempt) -> Vec<Candidate> {
    let (settings, mut each) = (&attempt.settings, Vec::new());
    if settings.grids.layout.is_a_grid() && settings.initial.is_none() {
        each.extend(
            (attempt.equation.dimensions > 1 && !settings.grids.square)
                .then_some(Declaration::Square),
        );
        each.extend((!settings.limits.has_sizes()).then_some(Declaration::PowersOfTwo));
    }
    let mut sets: Vec<_> = each.iter().map(|declaration| vec![declaration.clone()]).collect();
    sets.extend((each.len() > 1).then_some(each));
    sets.into_iter()
        .map(|declarations| Candidate {
            declarations,
            cure: Cure::Lifts(&[FAILS_IN_THE_ORIGINAL_FRAME]),
        })
        .collect()
}

/// The two widest round factors inside the range in which the failed rescalings were exact.
fn narrower_ranges(outcome: &Outcome) -> Vec<f64> {
    let failed = outcome
        .failures()
        .into_iter()
        .filter(|finding| Rescaling::of(finding.symmetry).is_some() && finding.violated);
    let ranges =
        failed.flat_map(|finding| finding.exact_within.iter().flat_map(|ranges| ranges.values()));
    let Some(widest) =
        ranges.map(|&[low, high]| high.min(low.recip()) / RANGE_MARGIN).reduce(f64::min)
    else {
        return Vec::new();
    };
    let tens = (1..=widest.log10().floor() as i32).rev().map(|power| 10.0_f64.powi(power));
    tens.chain((widest >= LEAST_RANGE).then_some(LEAST_RANGE)).take(2).collect()
}
