//! The factors between which a solver is exact under rescalings.

use galilei_core::digits::rounded;
use galilei_core::frame::Direction;
use galilei_core::{Factors, Named};

use super::{Rescaling, Screen, Screening};
use crate::judge::measure::Trial;
use crate::judge::subject::{AnyCase, Stop};

/// The search ends within this many decades of where a defect starts.
const RESOLUTION: f64 = 0.25;

/// One way of rescaling, up or down.
struct Ray<'a> {
    rescaling: Rescaling,
    direction: &'a Direction,
    sign: f64,
}

/// For each unit that was rescaled, the least and the greatest factor within which no defect was
/// seen. Nothing, if the symmetry is no rescaling.
pub(crate) fn exact_range<S: Screening>(
    subject: &S,
    screen: &Screen<S::Case>,
) -> Option<Named<[f64; 2]>> {
    let rescaling = Rescaling::of(screen.symmetry).filter(|_| !screen.runs.is_empty())?;
    let mut ranges: Named<[f64; 2]> = Named::default();
    for direction in &subject.directions(rescaling) {
        let reach = [-1.0, 1.0]
            .map(|sign| sign * Ray { rescaling, direction, sign }.reach(subject, screen));
        for &(unit, power) in direction {
            let [a, b] =
                reach.map(|decades| towards_one(10.0_f64.powf(decades * f64::from(power))));
            let [low, high] = ranges.get(unit).copied().unwrap_or([0.0, f64::INFINITY]);
            ranges.set(unit, [low.max(a.min(b)), high.min(a.max(b))]);
        }
    }
    Some(ranges)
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

    /// The decades up to which no defect was seen.
    fn reach<S: Screening>(&self, subject: &S, screen: &Screen<S::Case>) -> f64 {
        let failed = screen.violations.iter().map(|(trial, _)| trial);
        let failed = failed.chain(screen.failure.iter().map(|(trial, _)| trial));
        let on_it = failed.filter_map(|trial| Some((self.decades_of(trial)?, trial)));
        let exact = screen.exact.iter().filter_map(|(trial, _)| self.decades_of(trial));
        let Some((nearest, trial)) = on_it.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return exact.fold(0.0, f64::max);
        };
        let known = exact.filter(|&decades| decades < nearest).fold(0.0, f64::max);
        // The first case is among the cheapest.
        let cheap = Trial::new(screen.runs[0].clone(), trial.transform.clone());
        let is_dear = trial.original.case.work() > 4.0 * cheap.original.case.work();
        let serves = is_dear && self.is_exact(subject, &cheap, nearest) == Some(false);
        let (mut below, mut above) = (0.0, nearest);
        while above - below > RESOLUTION {
            let middle = (below + above) / 2.0;
            match self.is_exact(subject, if serves { &cheap } else { trial }, middle) {
                Some(true) => below = middle,
                Some(false) => above = middle,
                None if known < above => return below.max(known),
                None => break,
            }
        }
        below
    }

    fn is_exact<S: Screening>(
        &self,
        subject: &S,
        like: &Trial<S::Case>,
        decades: f64,
    ) -> Option<bool> {
        let factors = Factors::along(10.0_f64.powf(self.sign * decades), self.direction);
        let trial =
            like.altered(subject, like.original.case.clone(), self.rescaling.by(factors))?;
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
