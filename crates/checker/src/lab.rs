//! The one place where the solver is called.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use galilei_core::{Axis, Equation, Problem, Quantity, Scheme, SolveError, State, Transform};

use crate::case::Case;
use crate::settings::{Arithmetic, Settings};
use crate::support::{MOST_NODES, MOST_STEPS, printable};

/// Why a run gave no state.
#[derive(Clone, Debug)]
pub(crate) enum Stop {
    OutOfTime,
    Failed(SolveError),
}

/// Whether a transformation also acts on the scheme's own parameters. `units` always does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Own {
    Kept,
    Transformed,
}

pub(crate) struct Lab<'a> {
    pub(crate) equation: &'a Equation,
    pub(crate) settings: &'a Settings,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) own: Vec<Quantity>,
    scheme: &'a dyn Scheme,
    deadline: Option<Instant>,
    calls: AtomicUsize,
}

impl<'a> Lab<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        Self {
            equation,
            settings,
            arithmetic: settings.precision.arithmetic(),
            own: scheme.parameters(),
            scheme,
            deadline: settings.time_budget.and_then(|budget| Instant::now().checked_add(budget)),
            calls: AtomicUsize::new(0),
        }
    }

    /// A subprocess can declare its parameters only in a reply. Says whether they have changed.
    pub(crate) fn learn_parameters(&mut self) -> bool {
        let declared = self.scheme.parameters();
        std::mem::replace(&mut self.own, declared) != self.own
    }

    pub(crate) fn calls(&self) -> usize {
        self.calls.load(Ordering::Relaxed)
    }

    pub(crate) fn problem(&self, case: &Case) -> Problem {
        case.problem(&self.equation.name)
    }

    pub(crate) fn run(&self, problem: &Problem) -> Result<State, Stop> {
        let late = || self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if late() {
            return Err(Stop::OutOfTime);
        }
        self.calls.fetch_add(1, Ordering::Relaxed);
        let result =
            catch_unwind(AssertUnwindSafe(|| self.scheme.solve(problem))).unwrap_or_else(|panic| {
                let text = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref::<&str>().copied());
                Err(SolveError::Failed(format!(
                    "the scheme panicked: {}",
                    text.unwrap_or("(no message)")
                )))
            });
        result.and_then(|solution| State::reached(problem, solution)).map_err(|error| match error {
            SolveError::TimedOut(_) if late() => Stop::OutOfTime,
            SolveError::TimedOut(text) => Stop::Failed(SolveError::TimedOut(printable(&text))),
            SolveError::Failed(text) => Stop::Failed(SolveError::Failed(printable(&text))),
            SolveError::BlowUp { field, cell, value, log } => {
                Stop::Failed(SolveError::BlowUp { field, cell, value, log: printable(&log) })
            }
            other => Stop::Failed(other),
        })
    }

    /// The problem in another frame, on nodes that follow the protocol's formula to the last bit.
    pub(crate) fn pose(&self, transform: &Transform, own: Own, problem: &Problem) -> Problem {
        if let Transform::Composite(parts) = transform {
            return parts.iter().fold(problem.clone(), |posed, part| self.pose(part, own, &posed));
        }
        let follows = own == Own::Transformed || matches!(transform, Transform::Units(_));
        let mut posed =
            transform.problem(self.equation, if follows { &self.own } else { &[] }, problem);
        posed
            .axes
            .iter_mut()
            .for_each(|axis| *axis = Axis::uniform(axis.cells(), axis.origin, axis.length));
        posed
    }

    /// The steps that a problem needs to be stable.
    pub(crate) fn least_steps(&self, problem: &Problem) -> f64 {
        self.equation.least_steps(&self.own, problem)
    }

    /// Whether a case is small enough to make, and has sizes that the solver takes.
    pub(crate) fn fits(&self, case: &Case) -> bool {
        let allowed = case.axes.iter().all(|span| self.settings.limits.allows_size(span.cells));
        allowed && case.cells() <= MOST_NODES && case.steps <= MOST_STEPS
    }

    /// Whether the solver may be sent a problem: it is valid, stable and within the limits.
    pub(crate) fn admits(&self, problem: &Problem) -> bool {
        self.settings.limits.exceeded_by(problem).is_none()
            && problem.validate(self.equation).is_ok()
            && self.least_steps(problem) <= problem.steps as f64
    }
}
