//! Refines trials until the rules decide, or the next grid costs too much.

use galilei_core::{Claim, SolveError, Verdict};

use super::lost::why_lost;
use super::rules::{Need, conclude, need};
use super::series::{Interruption, Series};
use super::{Conclusion, Ladder, Refining, Runs, reaches};
use crate::judge::measure::{Sample, Trial};
use crate::judge::subject::AnyCase;

const MOST_GRIDS: usize = 8;
/// Short runs can only pass a claim. What is in doubt after this many grids needs whole ones.
const MOST_GRIDS_OF_SHORT_RUNS: usize = 6;

pub struct Refinement<C: AnyCase> {
    pub(crate) conclusion: Conclusion,
    pub(crate) samples: Vec<Sample>,
    /// Whether they come from short runs.
    pub(crate) by_short_runs: bool,
    /// The trial that shows the verdict best.
    pub(crate) witness: Trial<C>,
    /// How the solver failed in the witness's other frame, if it did.
    pub(crate) failure: Option<SolveError>,
}

impl<C: AnyCase> Refinement<C> {
    /// Whether the defect vanishes, and as fast as any order that is claimed.
    pub(crate) fn converges_as(&self, claim: Claim) -> bool {
        self.conclusion.verdict == Verdict::Convergent
            && match claim {
                Claim::ConvergentAt(claimed) => {
                    self.conclusion.least_order.is_some_and(|order| reaches(order, claimed))
                }
                _ => true,
            }
    }

    /// Whether the defect stays, or falls too slowly for the claim.
    pub(crate) fn refutes(&self, claim: Claim) -> bool {
        self.conclusion.verdict != Verdict::Inconclusive && !self.converges_as(claim)
    }
}

pub(super) fn refine<S: Refining>(
    subject: &S,
    trials: &[Trial<S::Case>],
    ladder: Ladder,
    claim: Claim,
) -> Refinement<S::Case> {
    Series::new(subject, trials, ladder).decide(claim)
}

impl<S: Refining> Series<'_, S> {
    /// Adds grids for as long as the rules ask.
    pub(super) fn decide(&mut self, claim: Claim) -> Refinement<S::Case> {
        let most =
            if self.ladder.runs == Runs::Whole { MOST_GRIDS } else { MOST_GRIDS_OF_SHORT_RUNS };
        let interruption = loop {
            let need = need(&self.grids, claim);
            if need == Need::Nothing || self.grids.grids() >= most {
                break Interruption::no_finer_grid("no finer grid is tried");
            }
            if let Err(interruption) = self.add_a_grid(need) {
                break interruption;
            }
        };
        match interruption {
            Interruption::End(end) => {
                let mut conclusion = conclude(&self.grids, &end, claim);
                if conclusion.verdict == Verdict::Convergent
                    && let Some(why) = why_lost(self, None)
                {
                    conclusion = Conclusion { is_lost: true, ..Conclusion::undecided(&why) };
                }
                self.refinement(conclusion)
            }
            Interruption::Failure(witness, error) => self.failed(*witness, error),
        }
    }

    pub(super) fn refinement(&self, conclusion: Conclusion) -> Refinement<S::Case> {
        Refinement {
            samples: self.grids.levels.iter().map(|level| level.sample.clone()).collect(),
            by_short_runs: self.ladder.runs != Runs::Whole,
            witness: self.trial_of(conclusion.mode).clone(),
            failure: None,
            conclusion,
        }
    }

    pub(super) fn failed(&self, witness: Trial<S::Case>, error: SolveError) -> Refinement<S::Case> {
        let so_far = self.refinement(Conclusion::new(Verdict::Broken, None));
        Refinement { witness, failure: Some(error), ..so_far }
    }
}
