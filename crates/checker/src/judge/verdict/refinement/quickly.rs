//! Decides a claim of convergence from one trial, within the few calls of a quick check.

use galilei_core::{Claim, Verdict};

use super::accounting::faithful_ladder;
use super::rules::{DEFAULT_GRIDS, End, Need};
use super::sequence::LEAST_GRIDS;
use super::series::{Interruption, Series};
use super::signs::CLEAR_ORDER;
use super::{Conclusion, Refinement, Refining, Runs, refine};
use crate::judge::measure::Trial;

/// The most calls that a quick check makes of a sound solver.
pub(crate) const QUICK_CALLS: usize = 32;
/// The calls that it takes after its trial: both frames on three finer grids.
pub(crate) const QUICK_REFINEMENT_CALLS: usize = 2 * (DEFAULT_GRIDS - 1);
/// A defect that hardly falls looks like a fault if no extrapolation takes away more than half of it.
const MOSTLY_LEFT: f64 = 0.5;
/// A whole run keeps at least this share of a fault that a short run shows. Of an error in the first
/// steps, it keeps a quarter or less.
const KEPT_BY_A_WHOLE_RUN: f64 = 0.4;

const TOO_FEW: &str = "a few short runs do not show it";

/// It passes a defect that plainly converges. Only one that looks like a fault, in short runs and in
/// a whole one, gets the calls to confirm it.
pub(crate) fn refine_quickly<S: Refining>(
    subject: &S,
    trial: &Trial<S::Case>,
    claim: Claim,
) -> Refinement<S::Case> {
    let (trials, ladder) = (std::slice::from_ref(trial), faithful_ladder(subject, trial));
    let mut series = Series::new(subject, trials, ladder);
    // A check that is past its calls already has found a fault.
    let is_past_them = subject.budget().rationed_calls() > QUICK_CALLS;
    let has_calls = || is_past_them || subject.budget().rationed_calls() + 2 <= QUICK_CALLS;
    let undecided = |series: &Series<S>, why: &str| series.refinement(Conclusion::undecided(why));
    while series.grids.grids() < DEFAULT_GRIDS && has_calls() {
        let need = if series.grids.grids() < LEAST_GRIDS { Need::Bound } else { Need::Slight };
        let converges = match series.add_a_grid(need) {
            Ok(()) => series.is_accounted_for(None, claim),
            Err(Interruption::Failure(trial, error)) => return series.failed(*trial, error),
            Err(Interruption::End(End::NoFinerGrid(_)))
                if series.is_mostly_truncation(None, claim) =>
            {
                return passed(&series, claim).unwrap_or_else(|| undecided(&series, TOO_FEW));
            }
            Err(Interruption::End(End::NoFinerGrid(why) | End::CutShort(why))) => {
                return undecided(&series, &why);
            }
        };
        if converges {
            if let Some(found) = passed(&series, claim) {
                return found;
            }
        } else if series.grids.grids() >= LEAST_GRIDS
            && series.grids.least_share_left() > MOSTLY_LEFT
            && series.grids.last_order() < CLEAR_ORDER
            && has_calls()
        {
            if !stays_in_a_whole_run(&series) {
                break;
            }
            let found = refine(subject, trials, ladder.with(Runs::Whole), claim);
            if found.conclusion.verdict != Verdict::Inconclusive {
                return found;
            }
            break;
        }
    }
    undecided(&series, TOO_FEW)
}

/// Nothing, if a claimed order is not reached.
fn passed<S: Refining>(series: &Series<S>, claim: Claim) -> Option<Refinement<S::Case>> {
    let found = series.refinement(Conclusion::convergent(&series.grids, Some(series.could_hide())));
    found.converges_as(claim).then_some(found)
}

fn stays_in_a_whole_run<S: Refining>(series: &Series<S>) -> bool {
    let grid = LEAST_GRIDS - 1;
    let whole = series.measure(series.ladder.with(Runs::Whole), grid, Need::Verdict);
    whole.is_ok_and(|whole| {
        whole.sample.mean >= KEPT_BY_A_WHOLE_RUN * series.grids.levels[grid].sample.mean
    })
}
