//! Accounts for the defect of one case, with as few finer grids as show that it converges.
//!
//! A fault may act only on some sizes or some data, so the leading trials cannot speak for the
//! others. Those need not give an order or show a faint fault, and so cost far less.

use galilei_core::{Claim, Verdict};

use super::extrapolate::norm;
use super::lost::why_lost;
use super::rules::{DEFAULT_GRIDS, End, LEAST_ORDER, MOST_LEFT_ON_THREE_GRIDS, Need};
use super::sequence::LEAST_GRIDS;
use super::series::{Interruption, Series};
use super::{Conclusion, Ladder, Refinable, Refinement, Refining, Runs, Sizes, refine};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;

/// The limit must be below this share of what a wholly wrong term would leave. A fault of 5% is then
/// found even if it acts on one field or along one axis.
const NOTICEABLE: f64 = 0.01;
/// Wavy data on coarse grids shows at least this share of a low order.
const LEAST_SHARE_OF_THE_ORDER: f64 = 0.6;
/// Above this, coarse grids understate an order too much to be held to it.
const HIGHEST_ORDER_TO_HOLD: f64 = 2.0;
/// A defect that is in doubt after this many grids is left to the full rules.
const MOST_GRIDS: usize = 5;

/// What the finer grids of one case showed.
pub(super) enum Account<C: AnyCase> {
    /// Its defect converges, but for a fault of at most this size.
    Converges { could_hide: f64 },
    /// No finer grid can be run, for this reason.
    NotRefined(String),
    /// It was in doubt, and this is what the full rules made of it.
    Decided(Box<Refinement<C>>),
}

/// The ladder that keeps the most of what is special in a trial: its size's remainders, and its
/// number of steps. Jumps must stay on faces, and leave a defect that does not grow with the time.
pub(super) fn faithful_ladder<S: Refining>(subject: &S, trial: &Trial<S::Case>) -> Ladder {
    if trial.original.case.is_rough() {
        return Ladder::HALVING;
    }
    let runs =
        if subject.has_short_runs(trial.transform.symmetry()) { Runs::Short } else { Runs::Whole };
    Ladder { sizes: Sizes::SameRemainders, runs }
}

/// The trials share one case. `usual_order` is that of the leading trials.
pub(super) fn account_for<S: Refining>(
    subject: &S,
    trials: &[Trial<S::Case>],
    usual_order: Option<f64>,
    claim: Claim,
) -> Account<S::Case> {
    let ladder = faithful_ladder(subject, &trials[0]);
    let mut series = Series::new(subject, trials, ladder);
    // Only a case that can show the order is held to it.
    let claim = match claim {
        Claim::ConvergentAt(_) if !trials[0].original.case.keeps_the_order() => Claim::Convergent,
        claim => claim,
    };
    while series.grids.grids() < MOST_GRIDS {
        let falls = series.falls(usual_order, claim);
        if series.grids.grids() >= LEAST_GRIDS && !falls && series.grids.last_order() < LEAST_ORDER
        {
            break;
        }
        let is_mostly_truncation = series.is_mostly_truncation(usual_order, claim);
        let falls_on_two = falls && series.grids.grids() < LEAST_GRIDS;
        let need = match (is_mostly_truncation, falls_on_two) {
            (true, _) => Need::Slight,
            (_, true) => Need::Bound,
            _ => Need::Verdict,
        };
        match series.add_a_grid(need) {
            Ok(()) if series.is_accounted_for(usual_order, claim) => {
                return series.unless_lost(usual_order, claim);
            }
            Ok(()) => {}
            Err(Interruption::End(End::NoFinerGrid(why))) if series.grids.grids() < 2 => {
                return Account::NotRefined(why);
            }
            // The grids in hand must do, and a fault would have slowed the fall.
            Err(Interruption::End(End::NoFinerGrid(_)))
                if is_mostly_truncation || (falls && !series.grids.is_slowing()) =>
            {
                return series.unless_lost(usual_order, claim);
            }
            Err(Interruption::Failure(trial, error)) => {
                return Account::Decided(series.failed(*trial, error).into());
            }
            Err(Interruption::End(_)) => break,
        }
    }
    series.decided_by_whole_runs(claim)
}

/// Whether the cheapest runs of one trial account for its defect. Nothing, if they cannot be made.
pub(crate) fn plainly_converges<S: Refining>(
    subject: &S,
    trial: &Trial<S::Case>,
    claim: Claim,
) -> Option<bool> {
    let mut series =
        Series::new(subject, std::slice::from_ref(trial), faithful_ladder(subject, trial));
    while !series.is_accounted_for(None, claim) {
        let stays = series.grids.grids() >= LEAST_GRIDS && !series.falls(None, claim);
        if stays || series.grids.grids() == DEFAULT_GRIDS {
            return Some(false);
        }
        series.add_a_grid(Need::Bound).ok()?;
    }
    Some(true)
}

/// Whether whole runs of one trial refute a claim. Nothing, if they cannot tell.
pub(crate) fn refutes_alone<S: Refining>(
    subject: &S,
    trial: &Trial<S::Case>,
    claim: Claim,
) -> Option<bool> {
    let found = refine(subject, std::slice::from_ref(trial), Ladder::KEEPING_PARITY, claim);
    (found.conclusion.verdict != Verdict::Inconclusive).then(|| found.refutes(claim))
}

impl<S: Refining> Series<'_, S> {
    /// Whether the mean defect falls about as fast as that of the leading trials.
    pub(super) fn falls(&self, usual_order: Option<f64>, claim: Claim) -> bool {
        let expected = match (claim, usual_order) {
            (Claim::ConvergentAt(claimed), _) => claimed,
            (_, Some(usual)) if self.trials[0].original.case.keeps_the_order() => {
                usual.min(HIGHEST_ORDER_TO_HOLD)
            }
            _ => 0.0,
        };
        self.grids.grids() > 1
            && self.grids.last_order() >= LEAST_ORDER.max(LEAST_SHARE_OF_THE_ORDER * expected)
    }

    /// Whether it falls, and extrapolation takes most of it away. The modes of jumps cannot show that.
    pub(super) fn is_mostly_truncation(&self, usual_order: Option<f64>, claim: Claim) -> bool {
        self.falls(usual_order, claim)
            && (self.grids.rough || self.grids.least_share_left() <= MOST_LEFT_ON_THREE_GRIDS)
    }

    /// Whether it falls as far as can be seen, and towards a limit that is too small to be a noticeable fault.
    pub(super) fn is_accounted_for(&self, usual_order: Option<f64>, claim: Claim) -> bool {
        if self.grids.reached_the_floor() {
            return true;
        }
        let Some(limit) = self.grids.least_limit(usual_order) else { return false };
        let mut of_each_trial = limit.chunks(limit.len() / self.trials.len()).zip(self.trials);
        (self.falls(usual_order, claim) || self.grids.mean_reached_the_floor())
            && of_each_trial
                .all(|(limit, trial)| norm(limit) <= NOTICEABLE * self.subject.full_effect(trial))
    }

    /// The largest defect that could stay as h → 0 and not have shown.
    pub(super) fn could_hide(&self) -> f64 {
        let noticeable = self
            .trials
            .iter()
            .map(|trial| NOTICEABLE * self.subject.full_effect(trial))
            .fold(0.0, f64::max);
        let finest = self
            .grids
            .levels
            .last()
            .map_or(f64::MAX, |level| level.sample.defect.max(level.threshold));
        let limit = self.grids.least_limit(None).map_or(0.0, |limit| norm(&limit));
        finest.min(noticeable.max(limit))
    }

    fn unless_lost(self, usual_order: Option<f64>, claim: Claim) -> Account<S::Case> {
        match why_lost(&self, usual_order) {
            None => Account::Converges { could_hide: self.could_hide() },
            // A short run may end before the fault starts to act.
            Some(_) if self.ladder.runs != Runs::Whole => self.decided_by_whole_runs(claim),
            Some(why) => Account::Decided(self.refinement(Conclusion::undecided(&why)).into()),
        }
    }

    fn decided_by_whole_runs(mut self, claim: Claim) -> Account<S::Case> {
        if self.ladder.runs != Runs::Whole {
            self = Series::new(self.subject, self.trials, self.ladder.with(Runs::Whole));
        }
        let found = self.decide(claim);
        match found.conclusion.could_hide {
            Some(could_hide) if found.converges_as(claim) => Account::Converges { could_hide },
            _ if found.conclusion.verdict == Verdict::Inconclusive
                && self.is_accounted_for(None, claim)
                && why_lost(&self, None).is_none() =>
            {
                Account::Converges { could_hide: self.could_hide() }
            }
            _ => Account::Decided(found.into()),
        }
    }
}
