//! Goes to extreme units in steps, and no further once the solver is far slower there.
//!
//! A solver in this process cannot be stopped, so each step must be safe before it is taken. A step
//! is a call that is only timed. It changes one unit, so that only that unit loses its range.

use std::time::Duration;

use galilei_core::{Factors, SolveError, Transform};

use super::OriginalRun;
use crate::judge::subject::{
    AnyCase, Explored, NOTICEABLE, ORIGINAL_FRAME, ProblemOf, SchemeParameters, Stop, Subject,
    TooSlow, Way,
};

/// A call is too slow if it takes this long, and this many times as long as in the original frame.
/// Less is cheap to wait for, or may come of a few more iterations.
const TOO_LONG: Duration = Duration::from_secs(1);
const TOO_SLOW_RATIO: u32 = 10;
/// The time of a call has begun to grow if it is noticeable, and this many times the usual one.
/// A shared machine makes less of a difference.
const GROWN_RATIO: u32 = 4;
/// Up to this many times the usual time is no sign of growth at all.
const LEVEL_RATIO: u32 = 2;
/// A step may multiply the work by this, so a call that was not noticeable leads to one of a minute
/// at most.
const MOST_GROWTH: f64 = 512.0;
/// From a noticeable call, a step may lead to this many times what is too slow: one more halving of
/// a volume's side.
const OVERSHOOT: f64 = 8.0;
/// Work that is not noticeable after this many whole steps was less than a nanosecond in the original
/// frame. So there is no such work.
pub(crate) const USUAL_STEPS: usize = 3;
/// Factors up to 4 are ordinary, and are always tried.
const ORDINARY_OCTAVES: f64 = 2.0;
/// The rounding of a logarithm.
const SLACK: f64 = 1e-9;

/// A case on its way to a frame.
pub(super) struct Approach<'a, S: Subject> {
    pub(super) subject: &'a S,
    pub(super) original: &'a OriginalRun<S::Case>,
    pub(super) frame: &'a Transform,
    pub(super) parameters: SchemeParameters,
}

/// A frame is out of reach.
pub(super) struct TooFar {
    /// The same rescaling, only as far as the solver can go.
    pub(super) milder: Transform,
    pub(super) why: String,
}

impl<S: Subject> Approach<'_, S> {
    /// Takes the steps that the frame needs and that have not been taken yet.
    pub(super) fn step_out(&self) -> Result<Option<TooFar>, Stop> {
        let (reach, mut least) = (&self.subject.budget().calls_made().reach, None);
        for (way, wanted) in extreme_ways(self.frame) {
            let share = self.step_towards(way, wanted)? / wanted;
            if share < least.map_or(1.0 - SLACK, |(least, _)| least) {
                least = Some((share, way));
            }
        }
        Ok(least.map(|(share, way)| TooFar {
            milder: milder(self.frame, share),
            why: reach.why_no_further(way).unwrap_or_default(),
        }))
    }

    /// Makes the frame's own call. If that is too slow, twice, its units are approached in steps
    /// from then on.
    pub(super) fn arrive<T>(&self, call: impl Fn() -> Result<T, Stop>) -> Result<T, Stop> {
        let ways = extreme_ways(self.frame);
        if ways.is_empty() {
            return call();
        }
        let (result, took) = self.timed(&call);
        let result = result?;
        let too_long = too_long(self.usual());
        let is_slow = took > too_long && self.timed(&call).1 > too_long;
        for (way, octaves) in ways {
            self.subject.budget().calls_made().reach.update(way, |known| match is_slow {
                true => known.is_suspect = true,
                false => known.reached = known.reached.max(octaves),
            });
        }
        Ok(result)
    }

    /// How many of the wanted octaves it is safe to go.
    fn step_towards(&self, way: Way, wanted: f64) -> Result<f64, Stop> {
        loop {
            let known = self.subject.budget().calls_made().reach.of(way);
            if known.too_slow.is_some() {
                return Ok(known.reached.min(wanted));
            }
            let growth = self.room(known);
            let next = known.stepped_to + (growth.log2() / power(way)).floor().max(1.0);
            if wanted <= next + SLACK || self.is_clear(way, known) {
                return Ok(wanted);
            }
            self.step(way, next, wanted)?;
        }
    }

    /// By what factor the work may grow in the next step.
    fn room(&self, known: Explored) -> f64 {
        let usual = self.usual();
        let took = known.took.max(usual);
        // A quick check has few calls for shorter steps, so it waits for a sign that it needs them.
        let is_level = took <= TOO_LONG.min(usual.saturating_mul(LEVEL_RATIO));
        if took <= NOTICEABLE || (self.subject.settings().quick && is_level) {
            return MOST_GROWTH;
        }
        MOST_GROWTH.min(OVERSHOOT * too_long(usual).div_duration_f64(took))
    }

    /// Whether the rest of a way needs no steps.
    fn is_clear(&self, way: Way, known: Explored) -> bool {
        let has_steps_left = self.subject.caution().covers(way)
            && known.stepped_to * power(way) < USUAL_STEPS as f64 * MOST_GROWTH.log2();
        !has_steps_left && !known.is_suspect && !known.has_grown
    }

    fn step(&self, way: Way, octaves: f64, wanted: f64) -> Result<(), Stop> {
        let (calls, case) = (self.subject.budget().calls_made(), &self.original.case);
        // Declared limits may allow a rescaling and yet not its units one by one.
        let frames = [Transform::Units(way.by(octaves)), milder(self.frame, octaves / wanted)];
        let is_admitted = |frame: &_| self.subject.admitted(case, frame, self.parameters).is_some();
        let (mut took, mut usual) = (Duration::ZERO, self.usual());
        if let Some(frame) = frames.into_iter().find(is_admitted) {
            let posed = self.subject.posed(&self.original.problem, &frame, self.parameters)?;
            took = self.time_of(&posed, &frame)?;
            // A solver that has compiled for this length is quick the second time.
            if has_grown(took, usual) {
                took = took.min(self.time_of(&posed, &frame)?);
            }
            // A machine that has become busy is slow in the original frame too.
            if took > too_long(usual) {
                usual = self.time_of(&self.original.problem, ORIGINAL_FRAME)?;
            }
        }
        let is_too_slow = took > too_long(usual);
        calls.reach.update(way, |known| {
            if is_too_slow {
                known.too_slow = Some(TooSlow { at: octaves, took, usual });
                // A frame further out may have been quick because it changed other units too.
                let reached =
                    if known.reached < octaves { known.reached } else { known.stepped_to };
                known.reached = reached.max(ORDINARY_OCTAVES);
            } else {
                known.stepped_to = known.stepped_to.max(octaves);
                known.reached = known.reached.max(octaves);
                (known.took, known.has_grown) = (took, has_grown(took, usual));
            }
        });
        if let Some(note) = calls.reach.note(way).filter(|_| is_too_slow) {
            calls.watch.say(&note);
        }
        Ok(())
    }

    /// Whether the solver fails there is for the trials to find.
    fn time_of(&self, posed: &ProblemOf<S>, frame: &Transform) -> Result<Duration, Stop> {
        let unrationed = self.subject.allowed(f64::INFINITY);
        match self.timed(|| unrationed.run(posed, frame)) {
            (Err(stop @ (Stop::Skipped(_) | Stop::Failed(SolveError::TimedOut(_)))), _) => {
                Err(stop.unless_late(frame))
            }
            (_, took) => Ok(took),
        }
    }

    fn timed<T>(&self, call: impl FnOnce() -> T) -> (T, Duration) {
        let watch = &self.subject.budget().calls_made().watch;
        let start = watch.elapsed();
        (call(), watch.elapsed().saturating_sub(start))
    }

    fn usual(&self) -> Duration {
        let (calls, case) = (self.subject.budget().calls_made(), &self.original.case);
        calls.quickest_of(case.points(), case.steps()).unwrap_or_default()
    }
}

fn too_long(usual: Duration) -> Duration {
    TOO_LONG.max(usual.saturating_mul(TOO_SLOW_RATIO))
}

fn has_grown(took: Duration, usual: Duration) -> bool {
    took > NOTICEABLE.max(usual.saturating_mul(GROWN_RATIO))
}

/// The highest power of a unit with which work is taken to grow: that of a volume, or of a count of
/// steps.
fn power(way: Way) -> f64 {
    if way.unit == "length" { 3.0 } else { 1.0 }
}

/// The units that a frame changes by more than an ordinary factor, with their octaves.
fn extreme_ways(frame: &Transform) -> Vec<(Way, f64)> {
    let changes = frame.changes();
    let factors = Factors::of_units(changes.iter().flat_map(|change| change.factors.units()));
    let way = |(unit, factor): (_, f64)| (Way { unit, is_up: factor > 1.0 }, factor.log2().abs());
    factors.units().map(way).filter(|(_, octaves)| *octaves > ORDINARY_OCTAVES + SLACK).collect()
}

/// The frame with this share of the octaves of each of its rescalings.
fn milder(frame: &Transform, share: f64) -> Transform {
    let nearer = |factors: &Factors| factors.map(|factor| factor.powf(share));
    match frame {
        Transform::Units(factors) => Transform::Units(nearer(factors)),
        Transform::Scaling(factors) => Transform::Scaling(nearer(factors)),
        Transform::Composite(parts) => {
            Transform::Composite(parts.iter().map(|part| milder(part, share)).collect())
        }
        other => other.clone(),
    }
}
