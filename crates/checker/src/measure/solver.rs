//! The one place where the solver is called.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use galilei_core::text::printable;
use galilei_core::{Equation, Problem, Scheme, SolveError, State};

use crate::settings::{Declared, Settings};

pub(crate) const OUT_OF_TIME: &str = "the time budget ran out";

/// Why a run gave no state.
#[derive(Clone, Debug)]
pub(crate) enum Stop {
    OutOfTime,
    Failed(SolveError),
}

impl Stop {
    /// In words, for a run at rest.
    pub(crate) fn at_rest(&self) -> String {
        match self {
            Self::OutOfTime => OUT_OF_TIME.into(),
            Self::Failed(error) => format!("the solver failed at rest: {error}"),
        }
    }
}

/// Whether the run went wrong, and not the program.
pub(crate) fn is_numerical(error: &SolveError) -> bool {
    matches!(error, SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. })
}

/// The scheme under test, with what is declared of it.
pub(crate) struct Solver<'a> {
    pub(crate) declared: Declared<'a>,
    /// The seed of the frames and of the probes.
    pub(crate) seed: u64,
    /// The user's fixed bound on an exact defect, in place of the measured one.
    pub(crate) tolerance: Option<f64>,
    scheme: &'a dyn Scheme,
    deadline: Option<Instant>,
    calls: AtomicUsize,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        Self {
            declared: Declared::new(equation, scheme.parameters(), settings),
            seed: settings.seed,
            tolerance: settings.tolerance,
            scheme,
            deadline: settings.time_budget.and_then(|budget| Instant::now().checked_add(budget)),
            calls: AtomicUsize::new(0),
        }
    }

    /// A subprocess can declare its parameters only in a reply. Says whether they have changed.
    pub(crate) fn learn_parameters(&mut self) -> bool {
        let parameters = self.scheme.parameters();
        let changed = parameters != self.declared.scheme_parameters;
        self.declared.scheme_parameters = parameters;
        changed
    }

    pub(crate) fn calls(&self) -> usize {
        self.calls.load(Ordering::Relaxed)
    }

    pub(crate) fn run(&self, problem: &Problem) -> Result<State, Stop> {
        if self.is_out_of_time() {
            return Err(Stop::OutOfTime);
        }
        self.calls.fetch_add(1, Ordering::Relaxed);
        let solved = catch_unwind(AssertUnwindSafe(|| self.scheme.solve(problem)))
            .unwrap_or_else(|panic| Err(panicked(&*panic)));
        match solved.and_then(|solution| State::reached(problem, solution)) {
            Ok(state) => Ok(state),
            Err(SolveError::TimedOut(_)) if self.is_out_of_time() => Err(Stop::OutOfTime),
            Err(error) => Err(Stop::Failed(with_printable_text(error))),
        }
    }

    fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

fn panicked(panic: &(dyn Any + Send)) -> SolveError {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("(no message)");
    SolveError::Failed(format!("the scheme panicked: {message}"))
}

fn with_printable_text(error: SolveError) -> SolveError {
    match error {
        SolveError::TimedOut(text) => SolveError::TimedOut(printable(&text)),
        SolveError::Failed(text) => SolveError::Failed(printable(&text)),
        SolveError::BlowUp { field, cell, value, log } => {
            SolveError::BlowUp { field, cell, value, log: printable(&log) }
        }
        other => other,
    }
}
