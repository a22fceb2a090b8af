//! One trial: run the other frame, transform back, and compare with the original run.

use std::sync::Arc;

use galilei_core::text::printable;
use galilei_core::{Claim, SolveError, Transform};

use super::approach::{Approach, TooFar};
use super::noise::{BLIND, Noise, hides_a_fault};
use super::{Comparison, MARGIN, OriginalRun};
use crate::judge::subject::{AnyCase, AnyState, NoiseSource, Run, SchemeParameters, Stop, Subject};

/// One probe can read low by chance; two seldom do.
const CONFIRMING_PROBES: u64 = 2;

/// The problem in the other frame, and its result, transformed back.
pub(crate) type OtherRun<C> = (<C as AnyCase>::Problem, Run<<C as AnyCase>::State>);

/// An original run, and another frame to compare it with.
#[derive(Clone)]
pub struct Trial<C: AnyCase> {
    pub original: Arc<OriginalRun<C>>,
    pub transform: Transform,
    pub(crate) scheme_parameters: SchemeParameters,
    /// What the screen found, if that is kept for refinement to start from.
    pub(crate) screened: Option<Arc<Comparison<C>>>,
}

impl<C: AnyCase> Trial<C> {
    pub fn new(original: Arc<OriginalRun<C>>, transform: Transform) -> Self {
        Self { original, transform, scheme_parameters: SchemeParameters::Kept, screened: None }
    }

    /// A trial like this one, with another original run or frame.
    pub(crate) fn on(&self, original: Arc<OriginalRun<C>>, transform: Transform) -> Self {
        let is_the_same = Arc::ptr_eq(&original, &self.original) && transform == self.transform;
        let screened = self.screened.clone().filter(|_| is_the_same);
        Self { original, transform, scheme_parameters: self.scheme_parameters, screened }
    }

    /// A trial like this one, if the solver may be sent it. It costs a call if the case is new.
    pub(crate) fn altered(
        &self,
        subject: &impl Subject<Case = C>,
        case: C,
        transform: Transform,
    ) -> Option<Self> {
        let problem = subject.admitted(&case, &transform, self.scheme_parameters)?;
        let original = if case == self.original.case {
            self.original.clone()
        } else {
            let mut original = self.original.similar(subject, case, problem).ok()?;
            original.amplification = original.amplification.max(1.0);
            Arc::new(original)
        };
        Some(self.on(original, transform))
    }

    /// The comparison that was kept, or else a new one.
    pub(crate) fn as_screened(
        &self,
        subject: &impl Subject<Case = C>,
    ) -> Result<Comparison<C>, Stop> {
        self.screened.as_deref().map_or_else(|| self.compare(subject), |found| Ok(found.clone()))
    }

    /// Compares against the floor that the original run predicts. One solver call.
    pub(crate) fn compare(&self, subject: &impl Subject<Case = C>) -> Result<Comparison<C>, Stop> {
        self.measure(subject, self.run(subject)?, false)
    }

    /// The same, but a defect near the floor must also stand above the other frame's own probes.
    pub fn confirm(&self, subject: &impl Subject<Case = C>) -> Result<Comparison<C>, Stop> {
        self.measure(subject, self.run(subject)?, true)
    }

    pub(crate) fn run(&self, subject: &impl Subject<Case = C>) -> Result<OtherRun<C>, Stop> {
        let posed =
            subject.posed(&self.original.problem, &self.transform, self.scheme_parameters)?;
        let (approach, original) = (self.approach(subject), &self.original);
        if let Some(TooFar { why, .. }) = approach.step_out()? {
            return Err(Stop::Skipped(why.into()));
        }
        let back = approach
            .arrive(|| subject.run(&posed, &self.transform))
            .map_err(|stop| stop.unless_late(&self.transform))?;
        // A solver may write a field only while it is above some level, which noise can decide.
        for ((name, _), noise) in original.run.state.fields().iter().zip(&original.field_noise) {
            if back.state.fields().get(name).is_none() && !hides_a_fault(*noise) {
                return Err(Stop::Failed(SolveError::Failed(format!(
                    "`{}` was not written",
                    printable(name)
                ))));
            }
        }
        Ok((posed, back.with_the_fields_of(&original.run)))
    }

    /// Takes the steps towards its frame. If the solver is too slow to get there, this gives the
    /// trial that goes as far as it can, and the reason.
    pub(crate) fn milder_if_too_far(
        &self,
        subject: &impl Subject<Case = C>,
    ) -> Result<Option<(Self, String)>, Stop> {
        let Some(TooFar { milder, why }) = self.approach(subject).step_out()? else {
            return Ok(None);
        };
        match self.altered(subject, self.original.case.clone(), milder) {
            Some(trial) => Ok(Some((trial, why))),
            None => Err(Stop::Skipped(why.into())),
        }
    }

    fn approach<'a, S: Subject<Case = C>>(&'a self, subject: &'a S) -> Approach<'a, S> {
        let (original, frame) = (&*self.original, &self.transform);
        Approach { subject, original, frame, parameters: self.scheme_parameters }
    }

    /// Whether its defect comes again when both frames are run once more. Two solver calls.
    pub(crate) fn comes_again(&self, subject: &impl Subject<Case = C>) -> Result<bool, Stop> {
        let case = self.original.case.clone();
        let original = self.original.similar(subject, case.clone(), subject.problem(&case))?;
        Ok(!self.on(Arc::new(original), self.transform.clone()).compare(subject)?.is_exact())
    }

    /// Compares that run, and confirms its defect if asked to.
    pub(crate) fn measure(
        &self,
        subject: &impl Subject<Case = C>,
        (posed, back): OtherRun<C>,
        confirms: bool,
    ) -> Result<Comparison<C>, Stop> {
        let (original, source) = (&self.original, subject.noise_source());
        let estimate = original.estimate(subject, &posed, &self.transform);
        let estimate = estimate.max(original.own_estimate(subject));
        let most = subject.settings().arithmetic().most_amplification;
        let round_off = |amplification: f64| estimate * (1.0 + amplification.min(most));
        let mut noise = Noise {
            round_off: round_off(original.amplification),
            iteration: original.iteration_bound(back.tolerance),
            of_fields: original.allowed_noise(),
            tolerance: subject.settings().tolerance,
        };
        // An order can be measured only on a defect that the user's tolerance does not hide.
        if let Claim::ConvergentAt(_) = subject.settings().claim(self.transform.symmetry()) {
            let measured = MARGIN * estimate * (1.0 + original.amplification) + noise.iteration;
            noise.tolerance = noise.tolerance.map(|tolerance| tolerance.min(measured));
        }

        let mut found = Comparison::new(original, back, &noise);
        let probes = if confirms { CONFIRMING_PROBES } else { 0 };
        for stream in 1..=probes {
            let could_be_noise =
                source != NoiseSource::RoundOff || found.defect() <= MARGIN * round_off(most);
            if found.is_exact() || !could_be_noise || noise.tolerance.is_some() {
                break;
            }
            let probe = subject
                .probe(&posed, &self.transform, &found.other, stream)
                .map_err(|stop| stop.unless_late(&self.transform))?;
            let distances = original
                .distances_beyond_digits(&found.other, &probe.with_the_fields_of(&original.run));
            let distance = distances.iter().copied().fold(0.0, f64::max);
            // Each sort of noise has its limit, or garbage in this frame alone would excuse itself.
            match source {
                NoiseSource::RoundOff => {
                    noise.round_off = noise.round_off.max(round_off(distance / estimate))
                }
                // A defect that is no larger than what loosening does is one that tightening cures.
                NoiseSource::Iteration { .. } => {
                    noise.iteration = noise.iteration.max(distance.min(BLIND))
                }
                NoiseSource::EachField => {
                    for (own, distance) in noise.of_fields.iter_mut().zip(distances) {
                        *own = own.max(distance.min(BLIND / MARGIN));
                    }
                }
            }
            found.judge(&noise);
        }
        Ok(found)
    }
}
