//! The time and the work that a check may still spend, and the calls that it has made.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use galilei_core::{SolveError, Symmetry, Transform};

use super::calls::Calls;
use super::request::{Request, Task};
use super::stop::OUT_OF_TIME;
use super::{Size, Stop};
use crate::settings::CheckError;

const OUT_OF_WORK: &str = "the claim has failed, and more runs to describe it would cost too much";

/// Work is counted in cells times steps. Clones share what is left of it.
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    calls: Arc<AtomicUsize>,
    /// Those of the calls that are not rationed.
    calls_besides: Arc<AtomicUsize>,
    work_left: Arc<AtomicU64>,
    /// What is wrong with the machine, once that has stopped a call.
    trouble: Arc<OnceLock<String>>,
    /// The failures that did not come again.
    hiccups: Arc<Mutex<Vec<String>>>,
    calls_made: Arc<Calls>,
    /// What its calls are for.
    task: Option<Task>,
}

impl Budget {
    /// With no limit on the work.
    pub fn new(time: Option<Duration>) -> Self {
        Self {
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            calls: Arc::default(),
            calls_besides: Arc::default(),
            work_left: Arc::new(u64::MAX.into()),
            trouble: Arc::default(),
            hiccups: Arc::default(),
            calls_made: Arc::new(Calls::new()),
            task: None,
        }
    }

    /// With the same deadline and count of calls, and this much work of its own.
    pub(super) fn allowing(&self, work: f64) -> Self {
        Self { work_left: Arc::new((work as u64).into()), ..self.clone() }
    }

    /// The same budget, whose calls are shown as part of a stage.
    pub(super) fn for_task(&self, stage: &'static str, symmetry: Symmetry) -> Self {
        Self { task: Some((stage, symmetry)), ..self.clone() }
    }

    /// Lends at most this much of the work that is left to a task.
    pub(super) fn lend<T>(&self, work: f64, task: impl FnOnce(Self) -> T) -> T {
        let share = self.allowing(work.min(self.work_left()));
        let before = share.work_left.load(Ordering::Relaxed);
        let result = task(share.clone());
        let spent = before - share.work_left.load(Ordering::Relaxed);
        self.work_left.fetch_sub(spent, Ordering::Relaxed);
        result
    }

    pub(crate) fn work_left(&self) -> f64 {
        self.work_left.load(Ordering::Relaxed) as f64
    }

    pub fn calls(&self) -> usize {
        self.calls.load(Ordering::Relaxed)
    }

    /// The calls that count towards those of a quick check.
    pub(crate) fn rationed_calls(&self) -> usize {
        self.calls() - self.calls_besides.load(Ordering::Relaxed)
    }

    /// Does a task whose calls are not rationed. Nothing else may call the solver meanwhile.
    pub(crate) fn besides<T>(&self, task: impl FnOnce() -> T) -> T {
        let before = self.calls();
        let result = task();
        self.calls_besides.fetch_add(self.calls() - before, Ordering::Relaxed);
        result
    }

    /// Counts a call of the solver, unless there is no time or work left for it.
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        if let Some(trouble) = self.trouble.get() {
            return Err(Stop::Skipped(trouble.clone().into()));
        }
        if self.is_out_of_time() {
            return Err(Stop::Skipped(OUT_OF_TIME.into()));
        }
        let take = |left: u64| left.checked_sub(work);
        if self.work_left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).is_err() {
            return Err(Stop::Skipped(OUT_OF_WORK.into()));
        }
        self.calls.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    /// Builds a solver, unless no call could follow. A build that is interrupted has not failed.
    pub fn prepare(
        &self,
        build: impl FnOnce() -> Result<(), SolveError>,
        is_interrupted: impl Fn() -> bool,
    ) -> Result<(), SolveError> {
        if self.is_out_of_time() || is_interrupted() {
            return Ok(());
        }
        build().or_else(|error| if is_interrupted() { Ok(()) } else { Err(error) })
    }

    /// Every call of a solver goes through this, which shows it, times it, and names it if it is cut
    /// short.
    pub fn watching<T>(
        &self,
        frame: &Transform,
        size: Size,
        call: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.calls_made.make(Request { task: self.task, frame: frame.clone(), size }, call)
    }

    pub(crate) fn calls_made(&self) -> &Calls {
        &self.calls_made
    }

    /// A call that the deadline or the machine cut short is no failure of the solver.
    pub fn stop_for(&self, error: SolveError) -> Stop {
        match error {
            SolveError::TimedOut(_) if self.is_out_of_time() => Stop::Skipped(OUT_OF_TIME.into()),
            SolveError::Machine(why) => {
                Stop::Skipped(self.trouble.get_or_init(|| why).clone().into())
            }
            error => Stop::Failed(error),
        }
    }

    /// Makes a call, and once more if it fails: a solver is blamed only for a failure that comes
    /// again. A time-out is too dear to repeat, and is never blamed.
    pub fn with_a_repeat<T>(&self, mut call: impl FnMut() -> Result<T, Stop>) -> Result<T, Stop> {
        let error = match call() {
            Err(Stop::Failed(error)) if !matches!(error, SolveError::TimedOut(_)) => error,
            result => return result,
        };
        let repeated = call()?;
        self.hiccups.lock().unwrap_or_else(PoisonError::into_inner).push(error.to_string());
        self.calls_besides.fetch_add(1, Ordering::Relaxed);
        Ok(repeated)
    }

    /// Says so if any call had to be repeated.
    pub(crate) fn note_on_repeats(&self) -> Option<String> {
        let hiccups = self.hiccups.lock().unwrap_or_else(PoisonError::into_inner);
        let calls = match hiccups.len() {
            1 => "one call".into(),
            count => format!("{count} calls"),
        };
        let error = hiccups.iter().min()?;
        Some(format!(
            "{calls} of the solver failed, and worked when the same request was repeated, so no \
             symmetry is blamed: {error}"
        ))
    }

    /// Fails if the machine has stopped a call, since no verdict can be trusted then.
    pub fn require_a_sound_machine(&self) -> Result<(), CheckError> {
        self.trouble.get().map_or(Ok(()), |why| Err(CheckError::Invalid(why.clone())))
    }

    fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
