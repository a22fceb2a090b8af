//! Says what a long check is running. It has a thread of its own, so it speaks while a solver hangs.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use galilei_core::text::printable;

use crate::settings::{Dialect, Settings};

/// Holds the seconds between heartbeats, or 0 for none.
const VARIABLE: &str = "GALILEI_PROGRESS";
/// Well below ten seconds, since a script has imported its solver before the check starts.
const USUAL_INTERVAL: Duration = Duration::from_secs(5);

thread_local! {
    /// The watch for the checks that this thread starts.
    static CURRENT: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

/// What a watch has to show.
pub enum Line<'a> {
    Heartbeat {
        /// "after 16 s, screening units: length × 1e-6, on 24 cells, 5 steps (call 57, for 12 s)"
        words: &'a str,
        calls: usize,
    },
    /// A note of the report that is worth knowing before the check ends.
    Note(&'a str),
}

impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Heartbeat { words, .. } => write!(f, "galilei: {words}"),
            Self::Note(note) => write!(f, "galilei: note: {note}"),
        }
    }
}

/// Its clones are the same watch, whose timer ends with the last of them.
#[derive(Clone)]
pub struct Watch {
    shared: Arc<Shared>,
    /// The configuration of a matrix that its requests are in, in words.
    configuration: Option<Arc<str>>,
}

struct Shared {
    /// The time since the start.
    clock: Box<dyn Fn() -> Duration + Send + Sync>,
    show: Box<dyn Fn(Line) + Send + Sync>,
    /// The timer waits on the other end.
    timer: Option<Sender<()>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    name: Option<String>,
    dialect: Dialect,
    calls: usize,
    /// Each request that is running, by its number, with the time at which it started.
    running: BTreeMap<usize, (Box<dyn fmt::Display + Send>, Duration)>,
    most_at_once: usize,
    /// How many configurations of a matrix are done, and how many are planned.
    configurations: Option<[usize; 2]>,
    said: BTreeSet<String>,
}

/// How long a call took.
pub struct Timed<T> {
    pub result: T,
    pub(super) took: Duration,
    /// Whether more calls then ran at once than ever before, so that a solver may have been started.
    pub(super) may_include_a_start: bool,
}

impl Watch {
    /// The time between heartbeats that the user wants, if they want any.
    pub fn interval() -> Option<Duration> {
        interval_from(&std::env::var(VARIABLE).unwrap_or_default())
    }

    /// With no interval, it shows nothing.
    pub fn new(interval: Option<Duration>, show: impl Fn(Line) + Send + Sync + 'static) -> Self {
        let start = Instant::now();
        Self::with_clock(move || start.elapsed(), interval, show)
    }

    /// One that keeps a log.
    pub fn writing_to(log: impl Write + Send + 'static) -> Self {
        let log = Mutex::new(log);
        Self::new(Self::interval(), move |line| {
            // In one write, so that the lines of checks that run at once do not mix. There is
            // nowhere to report a failure to.
            locked(&log).write_all(format!("{line}\n").as_bytes()).ok();
        })
    }

    pub fn with_clock(
        clock: impl Fn() -> Duration + Send + Sync + 'static,
        interval: Option<Duration>,
        show: impl Fn(Line) + Send + Sync + 'static,
    ) -> Self {
        let shared = Arc::new_cyclic(|shared| Shared {
            clock: Box::new(clock),
            show: Box::new(show),
            timer: interval.map(|interval| start_a_timer(shared.clone(), interval)),
            state: Mutex::default(),
        });
        Self { shared, configuration: None }
    }

    /// Makes this the watch of all the checks that a task starts on this thread.
    pub fn over<T>(&self, task: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(Some(self.clone()));
        // A test may catch a panic and go on, and its timer must still end.
        let result = catch_unwind(AssertUnwindSafe(task));
        CURRENT.set(outer);
        result.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Unless it is given another, a check writes to standard error. The test harness captures only
    /// what the printing macros write, so this shows under `cargo test`.
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_else(|| Self::writing_to(io::stderr()))
    }

    /// The name tells this check's lines from those of others in the same log.
    pub(crate) fn speak_of(&self, settings: &Settings) {
        let mut state = locked(&self.shared.state);
        (state.name, state.dialect) = (settings.name.clone(), settings.dialect.clone());
    }

    /// The same watch, for the requests of one configuration.
    pub(crate) fn in_configuration(&self, words: &str) -> Self {
        Self { configuration: Some(words.into()), ..self.clone() }
    }

    pub(crate) fn count_configurations(&self, done: usize, planned: usize) {
        locked(&self.shared.state).configurations = Some([done, planned]);
    }

    pub fn calls(&self) -> usize {
        locked(&self.shared.state).calls
    }

    pub fn elapsed(&self) -> Duration {
        (self.shared.clock)()
    }

    /// Shows a request for as long as its call lasts.
    pub fn during<T>(
        &self,
        request: impl fmt::Display + Send + 'static,
        call: impl FnOnce() -> T,
    ) -> Timed<T> {
        let (start, mut state) = (self.elapsed(), locked(&self.shared.state));
        state.calls += 1;
        let number = state.calls;
        let request: Box<dyn fmt::Display + Send> = match &self.configuration {
            Some(words) => Box::new(format!("with {words}, {request}")),
            None => Box::new(request),
        };
        state.running.insert(number, (request, start));
        let may_include_a_start = state.running.len() > state.most_at_once;
        state.most_at_once = state.most_at_once.max(state.running.len());
        drop(state);
        let result = call();
        locked(&self.shared.state).running.remove(&number);
        Timed { result, took: self.elapsed().saturating_sub(start), may_include_a_start }
    }

    /// Shows a note, unless it has been shown.
    pub(crate) fn say(&self, note: &str) {
        let mut state = locked(&self.shared.state);
        if self.shared.timer.is_some() && state.said.insert(note.into()) {
            let named = state.named(&state.dialect.spell(note));
            drop(state);
            (self.shared.show)(Line::Note(&named));
        }
    }
}

impl Shared {
    /// Of several requests it names the oldest, which is the one that may hang.
    fn beat(&self) {
        let (now, state) = ((self.clock)(), locked(&self.state));
        let (calls, doing) = match state.running.first_key_value() {
            Some((number, (request, start))) => {
                let seconds = now.saturating_sub(*start).as_secs();
                (state.calls, format!("{request} (call {number}, for {seconds} s)"))
            }
            None if state.calls == 0 => (0, "getting ready for the first call".into()),
            None => (state.calls, format!("comparing results (after call {})", state.calls)),
        };
        let count =
            state.configurations.map(|[done, all]| format!(" and {done} of {all} configurations"));
        let words = state.named(&format!(
            "after {} s{}, {doing}",
            now.as_secs(),
            count.unwrap_or_default()
        ));
        drop(state);
        (self.show)(Line::Heartbeat { words: &words, calls });
    }
}

impl State {
    fn named(&self, words: &str) -> String {
        printable(&self.name.as_ref().map_or(words.into(), |name| format!("{name}: {words}")))
    }
}

fn start_a_timer(watch: Weak<Shared>, interval: Duration) -> Sender<()> {
    let (alive, ended) = mpsc::channel();
    let keep_time = move || {
        while ended.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
            if let Some(watch) = watch.upgrade() {
                watch.beat();
            }
        }
    };
    // A machine that has no thread to spare still gets its verdicts.
    std::thread::Builder::new().name("galilei-progress".into()).spawn(keep_time).ok();
    alive
}

fn interval_from(text: &str) -> Option<Duration> {
    let given = text.trim().parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
    Some(given.unwrap_or(USUAL_INTERVAL)).filter(|interval| !interval.is_zero())
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_zero_turns_the_heartbeat_off_and_a_slip_leaves_it_under_ten_seconds() {
        assert_eq!(interval_from("0"), None);
        assert_eq!(interval_from(" 0.5"), Some(Duration::from_millis(500)));
        for slip in ["", "often", "-1", "nan", "1e99"] {
            assert!(interval_from(slip).unwrap() < Duration::from_secs(10), "{slip}");
        }
    }
}
