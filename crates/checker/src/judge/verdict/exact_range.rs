//! The factors between which a solver is exact under rescalings.

use galilei_core::digits::rounded;
use galilei_core::frame::Direction;
use galilei_core::{Factors, Named, Transform};

use super::{Rescaling, Screen, Screening};
use crate::judge::measure::Trial;
use crate::judge::subject::{AnyCase, ORIGINAL_FRAME, Stop};

/// The search ends within this many decades of where a defect starts.
const RESOLUTION: f64 = 0.25;
/// A case that costs this many times the first is worth a run to see whether the first will serve.
const DEAR: f64 = 4.0;

/// One way of rescaling, up or down.
pub(super) struct Ray<'a> {
    pub(super) rescaling: Rescaling,
    pub(super) direction: &'a Direction,
    pub(super) sign: f64,
}

/// For each unit whose range was searched to both its ends, the least and the greatest factor within
/// which no defect was seen. Nothing, if there is no such unit or the symmetry is no rescaling.
pub(crate) fn exact_range<S: Screening>(
    subject: &S,
    screen: &Screen<S::Case>,
) -> Option<Named<[f64; 2]>> {
    let rescaling = Rescaling::of(screen.symmetry).filter(|_| !screen.runs.is_empty())?;
    let (mut ranges, mut unsearched) = (Named::<[f64; 2]>::default(), Vec::new());
    for direction in &subject.directions(rescaling) {
        let reach = [-1.0, 1.0]
            .map(|sign| Some(sign * Ray { rescaling, direction, sign }.reach(subject, screen)?));
        for &(unit, power) in direction {
            let [Some(down), Some(up)] = reach else {
                unsearched.push(unit);
                continue;
            };
            let [a, b] =
                [down, up].map(|decades| towards_one(10.0_f64.powf(decades * f64::from(power))));
            let [low, high] = ranges.get(unit).copied().unwrap_or([0.0, f64::INFINITY]);
            ranges.set(unit, [low.max(a.min(b)), high.min(a.max(b))]);
        }
    }
    let searched: Named<_> =
        ranges.into_iter().filter(|(unit, _)| !unsearched.contains(&unit.as_str())).collect();
    (!searched.is_empty()).then_some(searched)
}

/// Two digits, rounded so that the range does not grow by more than its own rounding.
fn towards_one(factor: f64) -> f64 {
    let place = 10.0_f64.powf((factor.log10() + 1e-9).floor() - 1.0);
    let places = rounded(factor / place, 9);
    rounded(place * if factor < 1.0 { places.ceil() } else { places.floor() }, 2)
}

impl Ray<'_> {
    /// How many decades along it a trial is, if it is on it.
    fn decades_of(&self, trial: &Trial<impl AnyCase>) -> Option<f64> {
        let decades = self.sign * Rescaling::decades_in(&trial.transform, self.direction)?;
        (decades > 0.0).then_some(decades)
    }

    /// The decades up to which no defect was seen. Nothing, if the search could not be finished.
    fn reach<S: Screening>(&self, subject: &S, screen: &Screen<S::Case>) -> Option<f64> {
        let failed = screen.violations.iter().map(|(trial, _)| trial);
        let failed = failed.chain(screen.failure.iter().map(|(trial, _)| trial));
        let nearest_failure = self.along(failed).min_by(|a, b| a.0.total_cmp(&b.0));
        let exact =
            self.along(screen.exact.iter().map(|(trial, _)| trial)).map(|(decades, _)| decades);

        // The first case is among the cheapest.
        let cheap = Trial::new(screen.runs[0].clone(), ORIGINAL_FRAME.clone());
        let Some((nearest, trial)) = nearest_failure else {
            if !screen.has_ended() {
                return exact.reduce(f64::max);
            }
            // The screen stopped early, so the far end may not have been tried.
            let far =
                self.along(screen.planned.iter()).map(|(decades, _)| decades).reduce(f64::max)?;
            let at_the_end = cheap.on(cheap.original.clone(), self.frame_at(far));
            let far = match at_the_end.milder_if_too_far(subject).ok()? {
                Some((milder, _)) => self.decades_of(&milder)?,
                None => far,
            };
            return if self.is_exact(subject, &cheap, far)? {
                Some(far)
            } else {
                self.last_exact(subject, &cheap, far, RESOLUTION)
            };
        };
        let is_dear = trial.original.case.work() > DEAR * cheap.original.case.work();
        let serves = is_dear && self.is_exact(subject, &cheap, nearest) == Some(false);
        self.last_exact(subject, if serves { &cheap } else { trial }, nearest, RESOLUTION)
    }

    /// Those of the trials that are on it, with their decades.
    fn along<'t, C: AnyCase + 't>(
        &self,
        trials: impl Iterator<Item = &'t Trial<C>>,
    ) -> impl Iterator<Item = (f64, &'t Trial<C>)> {
        trials.filter_map(|trial| Some((self.decades_of(trial)?, trial)))
    }

    /// Bisects between the original frame and one that is not exact.
    pub(super) fn last_exact<S: Screening>(
        &self,
        subject: &S,
        like: &Trial<S::Case>,
        mut above: f64,
        resolution: f64,
    ) -> Option<f64> {
        let mut below = 0.0;
        while above - below > resolution {
            let middle = (below + above) / 2.0;
            if self.is_exact(subject, like, middle)? { below = middle } else { above = middle }
        }
        Some(below)
    }

    pub(super) fn frame_at(&self, decades: f64) -> Transform {
        self.rescaling.by(Factors::along(10.0_f64.powf(self.sign * decades), self.direction))
    }

    pub(super) fn is_exact<S: Screening>(
        &self,
        subject: &S,
        like: &Trial<S::Case>,
        decades: f64,
    ) -> Option<bool> {
        let trial = like.altered(subject, like.original.case.clone(), self.frame_at(decades))?;
        match trial.compare(subject) {
            Ok(found) => (!found.is_blind).then(|| found.is_exact()),
            Err(Stop::Failed(_)) => Some(false),
            Err(Stop::Skipped(_)) => None,
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_ends_of_a_range_are_rounded_inwards() {
        let ends = [1.0, 999.999_999_999, 1e-3 * (1.0 + 1e-12), 3.77e5, 3.71e-5];
        assert_eq!(ends.map(super::towards_one), [1.0, 1e3, 1e-3, 3.7e5, 3.8e-5]);
    }
}
