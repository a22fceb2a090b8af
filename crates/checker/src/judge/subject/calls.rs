//! What a check learns from the times of its calls, and from those that are cut short.

use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use galilei_core::SolveError;

use super::request::Request;
use super::stop::{INTERRUPTED, OUT_OF_TIME};
use super::timings::{NOTICEABLE, Timings};
use super::watch::{Timed, locked};
use super::{Reach, Stop, Watch};

pub(crate) struct Calls {
    pub(crate) watch: Watch,
    pub(crate) reach: Reach,
    timings: Mutex<Timings>,
    /// Each names the first request that ended in that way.
    interrupted: OnceLock<String>,
    out_of_time: OnceLock<String>,
    timed_out: OnceLock<String>,
}

impl Calls {
    pub(super) fn new() -> Self {
        Self {
            watch: Watch::current(),
            reach: Reach::default(),
            timings: Mutex::default(),
            interrupted: OnceLock::new(),
            out_of_time: OnceLock::new(),
            timed_out: OnceLock::new(),
        }
    }

    pub(super) fn make<T>(
        &self,
        request: Request,
        call: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let Timed { result, took, may_include_a_start } = self.watch.during(request.clone(), call);
        let (first, what) = match &result {
            Ok(_) => {
                let mut timings = locked(&self.timings);
                timings.record(request.size, took, may_include_a_start);
                if took >= NOTICEABLE
                    && let Some(note) =
                        timings.note_on_compiling().or_else(|| timings.note_on_a_fixed_cost())
                {
                    self.watch.say(note);
                }
                return result;
            }
            Err(Stop::Skipped(why)) if why == INTERRUPTED => (&self.interrupted, INTERRUPTED),
            Err(Stop::Skipped(why)) if why == OUT_OF_TIME => (&self.out_of_time, OUT_OF_TIME),
            Err(Stop::Failed(SolveError::TimedOut(_))) => (&self.timed_out, "the solver timed out"),
            Err(_) => return result,
        };
        first.get_or_init(|| format!("{what} while {request}"));
        result
    }

    /// The time of the quickest call of this size, in any frame.
    pub(crate) fn quickest_of(&self, points: usize, steps: usize) -> Option<Duration> {
        locked(&self.timings).quickest_of(points, steps)
    }

    pub(crate) fn were_interrupted(&self) -> bool {
        self.interrupted.get().is_some()
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let compiles = locked(&self.timings).note_on_compiling().map(String::from);
        let cut_short = [&self.timed_out, &self.out_of_time, &self.interrupted];
        let cut_short = cut_short.into_iter().filter_map(|first| first.get().cloned());
        compiles.into_iter().chain(self.reach.notes()).chain(cut_short).collect()
    }
}
