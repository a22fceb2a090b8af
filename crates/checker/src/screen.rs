//! The first question of a symmetry: is every trial exact?

use std::sync::Arc;

use galilei_core::{SolveError, Symmetry};

use crate::Sample;
use crate::baseline::Baseline;
use crate::compare::{Comparison, Trial};
use crate::lab::{Lab, Own, Stop};
use crate::plan::transforms::{fast_boosts, is_exact_in_floating_point};

#[derive(Default)]
pub(crate) struct Screen {
    /// The trials above round-off, in order, with their defects.
    pub(crate) violations: Vec<(Trial, f64)>,
    /// The largest violation or, if there is none, the trial that came nearest to being one.
    pub(crate) worst: Option<(Trial, Comparison)>,
    /// The trial in whose other frame the solver failed. It ends the screen.
    pub(crate) failure: Option<(Trial, SolveError)>,
    /// Whether any trial could have agreed in every bit, and the first that did not.
    pub(crate) bits_tested: bool,
    pub(crate) bits_differ: Option<Trial>,
    /// Why not every trial could be made.
    pub(crate) unfinished: Option<String>,
    pub(crate) samples: Vec<Sample>,
}

pub(crate) const OUT_OF_TIME: &str = "the time budget ran out";

impl Screen {
    pub(crate) fn of(lab: &Lab, trials: &[Trial], own: Own) -> Self {
        let mut screen = Self::default();
        trials.iter().for_each(|trial| screen.add(lab, Trial { own, ..trial.clone() }));
        screen
    }

    /// Goes on to high speeds, if ordinary boosts were exact.
    pub(crate) fn widened(
        mut self,
        lab: &Lab,
        symmetry: Symmetry,
        bases: &[Arc<Baseline>],
        own: Own,
    ) -> Self {
        if symmetry != Symmetry::Boost || !self.is_exact() {
            return self;
        }
        for (case, boosts) in fast_boosts(lab, bases) {
            match Baseline::probed(lab, case).map(Arc::new) {
                Ok(base) => boosts.into_iter().for_each(|transform| {
                    self.add(lab, Trial { base: base.clone(), transform, own })
                }),
                Err(Stop::OutOfTime) => self.unfinished = Some(OUT_OF_TIME.into()),
                Err(Stop::Failed(error)) => {
                    self.unfinished = Some(format!("the solver failed at rest: {error}"))
                }
            }
        }
        self
    }

    pub(crate) fn is_violated(&self) -> bool {
        self.failure.is_some() || !self.violations.is_empty()
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.worst.is_some() && !self.is_violated() && self.unfinished.is_none()
    }

    fn add(&mut self, lab: &Lab, trial: Trial) {
        if self.failure.is_some() || self.unfinished.is_some() {
            return;
        }
        // Once one violation is confirmed, the others only compete to be the largest.
        let measured =
            if self.violations.is_empty() { trial.confirm(lab) } else { trial.compare(lab) };
        let comparison = match measured {
            Ok(comparison) => comparison,
            Err(Stop::OutOfTime) => return self.unfinished = Some(OUT_OF_TIME.into()),
            Err(Stop::Failed(error)) => return self.failure = Some((trial, error)),
        };
        self.samples.push(Sample::new(&trial.base.case, &comparison));
        if is_exact_in_floating_point(&trial.transform) {
            self.bits_tested = true;
            if !comparison.is_bitwise() {
                self.bits_differ.get_or_insert_with(|| trial.clone());
            }
        }
        if !comparison.is_exact() {
            self.violations.push((trial.clone(), comparison.defect()));
        }
        let rank = |c: &Comparison| {
            (!c.is_exact(), if c.is_exact() { c.defect() / c.floor } else { c.defect() })
        };
        if self.worst.as_ref().is_none_or(|(_, worst)| rank(&comparison) > rank(worst)) {
            self.worst = Some((trial, comparison));
        }
    }
}
