//! What a user sees while a solver is being checked.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use galilei_checker::{Problem, Progress, Verdict};
use galilei_solvers::locked;
use indicatif::ProgressBar;

use crate::terminal::{self, tell};

/// Away from a terminal, a long run says this often that it is alive.
const HEARTBEAT: Duration = Duration::from_secs(30);
/// A check that ends sooner than this needs no verdicts ahead of its table.
const PATIENCE: Duration = Duration::from_millis(500);
/// A solver seems to compile if a new shape costs it this long, and this many times an old one.
const COMPILING: Duration = Duration::from_secs(1);
const COMPILING_RATIO: u32 = 10;

const COMPILES: &str = "note: the solver is slow on each new shape of grid, as if it compiled. \
    `--sizes` limits the shapes, and `--quick` the calls";

pub(crate) struct Status {
    bar: ProgressBar,
    start: Instant,
    budget: Option<Duration>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    doing: Option<String>,
    calls: u32,
    /// The call with which screening should end.
    planned: u32,
    /// Verdicts that have not been shown yet.
    lines: Vec<String>,
    last_heartbeat: Duration,
    shapes: BTreeSet<Vec<usize>>,
    /// The longest call on a new shape.
    on_a_new_shape: Duration,
    has_said_that_it_compiles: bool,
}

impl Status {
    pub(crate) fn new(budget: Option<Duration>) -> Self {
        let bar = terminal::progress("{spinner} {elapsed}: {msg}", 0);
        Self { bar, start: Instant::now(), budget, state: Mutex::default() }
    }

    pub(crate) fn observe(&self, progress: Progress) {
        let mut state = locked(&self.state);
        match progress {
            Progress::Planned(calls) => state.planned = state.calls + calls as u32,
            Progress::Started(stage, symmetry) => state.doing = Some(format!("{stage} {symmetry}")),
            Progress::Known(finding) => {
                let is_unrefined = finding.violated
                    && finding.verdict == Verdict::Inconclusive
                    && finding.reason.is_none();
                state.lines.push(match is_unrefined {
                    true => format!("{}: not exact (claimed: {})", finding.symmetry, finding.claim),
                    false => {
                        format!("{}: {}, {}", finding.symmetry, finding.summary(), finding.mark())
                    }
                });
            }
        }
        self.show_lines(&mut state);
    }

    /// Shows a call while it is made, and learns from the time that it takes.
    pub(crate) fn during<T>(&self, problem: &Problem, call: impl FnOnce() -> T) -> T {
        let is_new = self.announce(problem);
        let start = Instant::now();
        let result = call();
        let (took, mut state) = (start.elapsed(), locked(&self.state));
        if is_new && state.shapes.len() > 1 {
            // The first call also starts the solver, so it does not count.
            state.on_a_new_shape = state.on_a_new_shape.max(took);
        }
        let compiles = !is_new && state.on_a_new_shape > COMPILING.max(COMPILING_RATIO * took);
        if compiles && !state.has_said_that_it_compiles {
            state.has_said_that_it_compiles = true;
            state.lines.push(COMPILES.into());
        }
        self.show_lines(&mut state);
        result
    }

    pub(crate) fn clear(&self) {
        self.bar.finish_and_clear();
    }

    /// Says whether the problem has a new shape.
    fn announce(&self, problem: &Problem) -> bool {
        let (mut state, elapsed) = (locked(&self.state), self.start.elapsed());
        state.calls += 1;
        let message = || {
            let doing = state.doing.as_deref().unwrap_or("running the original frame");
            let size = format!("{} cells, {} steps", problem.cells(), problem.steps);
            format!("{doing}, solver call {} ({size}){}", state.calls, self.time_left(&state))
        };
        if !self.bar.is_hidden() {
            self.bar.set_message(message());
        } else if elapsed > state.last_heartbeat + HEARTBEAT {
            tell(&message());
            state.last_heartbeat = elapsed;
        }
        state.shapes.insert(problem.shape())
    }

    fn time_left(&self, state: &State) -> String {
        let elapsed = self.start.elapsed();
        let mut words = String::new();
        if state.planned > state.calls {
            let left = elapsed / state.calls * (state.planned - state.calls);
            words += &format!("; about {} s left to screen", left.as_secs());
        }
        if let Some(budget) = self.budget {
            words +=
                &format!("; {} s left of the budget", budget.saturating_sub(elapsed).as_secs());
        }
        words
    }

    fn show_lines(&self, state: &mut State) {
        if self.start.elapsed() > PATIENCE {
            for line in state.lines.drain(..) {
                self.bar.suspend(|| tell(&line));
            }
        }
    }
}
