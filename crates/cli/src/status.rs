//! What a user sees while a solver is being checked: the checker's heartbeat, and early verdicts.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use galilei_checker::judge::{Line, Watch};
use galilei_checker::{Finding, Progress, Verdict};
use galilei_solvers::locked;
use indicatif::ProgressBar;

use crate::terminal::{self, tell};

/// A check that ends sooner than this needs no verdicts ahead of its table.
const PATIENCE: Duration = Duration::from_millis(500);
/// On a terminal each heartbeat replaces the last, so there can be more of them.
const REDRAWING: Duration = Duration::from_millis(500);

pub(crate) struct Status {
    pub(crate) watch: Watch,
    /// There is none if the user wants no progress.
    bar: Option<ProgressBar>,
    /// The call with which screening should end.
    planned: Arc<AtomicUsize>,
    /// Verdicts that have not been shown yet.
    lines: Mutex<Vec<String>>,
}

impl Status {
    pub(crate) fn new(budget: Option<Duration>) -> Self {
        let (start, planned) = (Instant::now(), Arc::new(AtomicUsize::new(0)));
        let bar = Watch::interval().map(|_| terminal::progress("{spinner} {msg}", 0));
        let redrawn = bar.clone().filter(|bar| !bar.is_hidden());
        let interval = if redrawn.is_some() { Some(REDRAWING) } else { Watch::interval() };
        let last_call = planned.clone();
        let watch = Watch::new(interval, move |line| {
            let left = |calls| {
                time_left(start.elapsed(), calls, last_call.load(Ordering::Relaxed), budget)
            };
            match (&line, &redrawn) {
                (Line::Heartbeat { words, calls }, Some(bar)) => {
                    bar.set_message(format!("{words}{}", left(*calls)))
                }
                (Line::Heartbeat { calls, .. }, None) => tell(&format!("{line}{}", left(*calls))),
                (Line::Note(_), Some(bar)) => bar.suspend(|| tell(&line.to_string())),
                (Line::Note(_), None) => tell(&line.to_string()),
            }
        });
        Self { watch, bar, planned, lines: Mutex::default() }
    }

    pub(crate) fn observe(&self, progress: Progress) {
        let Some(bar) = &self.bar else { return };
        let mut lines = locked(&self.lines);
        match progress {
            Progress::Planned(calls) => {
                self.planned.store(self.watch.calls() + calls, Ordering::Relaxed)
            }
            Progress::Started(..) => {}
            Progress::Known(finding) => lines.push(so_far(finding)),
            Progress::Configuration { row, done, planned } => lines.push(format!(
                "[{done}/{planned}] {}: {}",
                row.configuration.in_words(),
                row.summary()
            )),
        }
        if self.watch.elapsed() > PATIENCE {
            lines.drain(..).for_each(|line| bar.suspend(|| tell(&line)));
        }
    }

    pub(crate) fn clear(self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn so_far(finding: &Finding) -> String {
    let is_unrefined =
        finding.violated && finding.verdict == Verdict::Inconclusive && finding.reason.is_none();
    match is_unrefined {
        true => format!("{}: not exact (claimed: {})", finding.symmetry, finding.claim),
        false => format!("{}: {}, {}", finding.symmetry, finding.summary(), finding.mark()),
    }
}

fn time_left(elapsed: Duration, calls: usize, planned: usize, budget: Option<Duration>) -> String {
    let mut words = String::new();
    if planned > calls && calls > 0 {
        let left = elapsed.as_secs_f64() / calls as f64 * (planned - calls) as f64;
        words += &format!("; about {left:.0} s left to screen");
    }
    if let Some(budget) = budget {
        words += &format!("; {} s left of the budget", budget.saturating_sub(elapsed).as_secs());
    }
    words
}
