//! How long a solver's calls take, and whether that looks like compiling.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Size;

/// A call that takes less than this is not worth a word, and its time is mostly the machine's noise.
pub(crate) const NOTICEABLE: Duration = Duration::from_millis(100);
/// A call has compiled if it is this many times slower than another on the same shape. Cold caches
/// and other data make less of a difference.
const COMPILING_RATIO: f64 = 4.0;
/// One slow call may be the machine's doing.
const LEAST_COMPILATIONS: usize = 2;
/// A solver that compiles does so for nearly every new shape or length. One whose work grows in
/// small units is slow on half of the lengths at most.
const COMPILING_SHARE: f64 = 0.65;

/// Calls take alike if one with this many times the work of another takes less than twice as long.
const FAR_MORE_WORK: f64 = 16.0;
const ALIKE_RATIO: u32 = 2;

const FOR_EACH_CALL: &str = "each call takes about as long whatever its size, as if the solver \
    compiled or started anew each time. If it compiles, pass lengths, time steps and parameters as \
    run-time arguments, and keep the compiled kernel between calls, one for each shape of grid";
const FOR_EACH_LENGTH: &str = "the solver is slow whenever a length changes, as if it compiled each \
    time. Pass lengths, time steps and parameters as run-time arguments, and cache the compiled \
    kernel by the shape of the grid";
const FOR_EACH_SHAPE: &str = "the solver is slow on each new shape of grid, as if it compiled. \
    `--sizes` limits the shapes, and `--quick` the calls";

#[derive(Default)]
pub(super) struct Timings {
    /// The calls that gave a result, in order, for each shape.
    shapes: BTreeMap<Vec<usize>, Vec<Call>>,
    /// The quickest, for each number of points and of steps.
    quickest: BTreeMap<(usize, usize), Duration>,
}

struct Call {
    /// In single precision, so that the rounding of a shift makes no new length.
    lengths: Vec<f32>,
    steps: usize,
    took: Duration,
    may_include_a_start: bool,
}

impl Timings {
    pub(super) fn record(&mut self, size: Size, took: Duration, may_include_a_start: bool) {
        let quickest = self.quickest.entry((size.points(), size.steps)).or_insert(took);
        *quickest = took.min(*quickest);
        let lengths = size.lengths.iter().map(|&length| length as f32).collect();
        let call = Call { lengths, steps: size.steps, took, may_include_a_start };
        self.shapes.entry(size.shape).or_default().push(call);
    }

    pub(super) fn quickest_of(&self, points: usize, steps: usize) -> Option<Duration> {
        self.quickest.get(&(points, steps)).copied()
    }

    /// For a solver that keeps nothing between calls, so that no call is quicker than the rest.
    pub(super) fn note_on_a_fixed_cost(&self) -> Option<&'static str> {
        let work =
            |((points, steps), _): &(&(usize, usize), &Duration)| points.saturating_mul(*steps);
        let (least, most) =
            (self.quickest.iter().min_by_key(work)?, self.quickest.iter().max_by_key(work)?);
        let quickest = *self.quickest.values().min()?;
        let is_so = quickest >= NOTICEABLE
            && work(&most) as f64 >= FAR_MORE_WORK * work(&least) as f64
            && *most.1 < quickest.saturating_mul(ALIKE_RATIO);
        is_so.then_some(FOR_EACH_CALL)
    }

    /// What to do about it, if the solver seems to compile again and again.
    pub(super) fn note_on_compiling(&self) -> Option<&'static str> {
        if !self.shapes.values().flatten().any(|call| call.took >= NOTICEABLE) {
            return None;
        }
        let (mut new_shapes, mut new_lengths) = (Vec::new(), Vec::new());
        for calls in self.shapes.values().filter(|calls| calls.len() > 1) {
            for (index, call) in calls.iter().enumerate() {
                let has_its_lengths = |other: &&Call| other.lengths == call.lengths;
                if call.may_include_a_start || calls[..index].iter().any(|c| has_its_lengths(&c)) {
                    continue;
                }
                // What was compiled is quick the next time, and what is more work is not.
                let repeats: Vec<_> = calls[index + 1..].iter().filter(has_its_lengths).collect();
                let compiled = match repeats.is_empty() {
                    true => calls.iter().any(|other| call.is_far_slower_than(other)),
                    false => repeats.iter().any(|repeat| call.is_far_slower_than(repeat)),
                };
                if index == 0 { &mut new_shapes } else { &mut new_lengths }.push(compiled);
            }
        }
        [(new_lengths, FOR_EACH_LENGTH), (new_shapes, FOR_EACH_SHAPE)]
            .into_iter()
            .find_map(|(compiled, note)| nearly_all(&compiled).then_some(note))
    }
}

impl Call {
    /// Both in all and for each step: a long run is slow in all, and a short one for each step.
    fn is_far_slower_than(&self, other: &Self) -> bool {
        let more_steps = (self.steps as f64 / other.steps as f64).max(1.0);
        self.took >= NOTICEABLE
            && self.took.as_secs_f64() > COMPILING_RATIO * more_steps * other.took.as_secs_f64()
    }
}

fn nearly_all(compiled: &[bool]) -> bool {
    let count = compiled.iter().filter(|&&compiled| compiled).count();
    count >= LEAST_COMPILATIONS && count as f64 >= COMPILING_SHARE * compiled.len() as f64
}
