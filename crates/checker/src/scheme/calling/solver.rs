//! The one place where the solver is called.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::Instant;

use galilei_core::text::printable;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::{Equation, Problem, Role, Scheme, Solution, SolveError, State};

use super::iteration::Iteration;
use super::printing::{LastPlaces, Printing};
use crate::settings::{Declared, Settings};

const OUT_OF_TIME: &str = "the time budget ran out";
const INTERRUPTED: &str = "the check was interrupted";
const OUT_OF_WORK: &str = "the claim has failed, and more runs to describe it would cost too much";

/// Why a run gave no state.
#[derive(Clone, Debug)]
pub(crate) enum Stop {
    /// It was not made, for this reason.
    Skipped(&'static str),
    Failed(SolveError),
}

impl Stop {
    /// In words, for a run at rest.
    pub(crate) fn at_rest(&self) -> String {
        match self {
            Self::Skipped(why) => (*why).into(),
            Self::Failed(error) => format!("the solver failed at rest: {error}"),
        }
    }
}

/// Whether the run went wrong, and not the program.
pub(crate) fn is_numerical(error: &SolveError) -> bool {
    matches!(error, SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. })
}

/// What one call gave.
pub(crate) struct Run {
    pub(crate) state: State,
    pub(super) last_places: LastPlaces,
    /// The tolerance that it was made at.
    pub(super) tolerance: Option<f64>,
}

/// The scheme under test, with what is declared of it and what is known of its noise.
#[derive(Clone)]
pub(crate) struct Solver<'a> {
    pub(crate) declared: Declared<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) printing: Printing,
    pub(crate) iteration: Option<Iteration>,
    scheme: &'a dyn Scheme,
    deadline: Option<Instant>,
    calls: Arc<AtomicUsize>,
    /// The cells times steps that it may still be asked for.
    work_left: Arc<AtomicU64>,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        Self {
            declared: Declared::new(equation, scheme, settings),
            settings,
            printing: Printing::default(),
            iteration: None,
            scheme,
            deadline: settings.time_budget.and_then(|budget| Instant::now().checked_add(budget)),
            calls: Arc::default(),
            work_left: Arc::new(u64::MAX.into()),
        }
    }

    /// The same solver, for at most this many more cells times steps.
    pub(crate) fn allowed(&self, work: f64) -> Self {
        Self { work_left: Arc::new((work as u64).into()), ..self.clone() }
    }

    /// Does something with at most this much of the work that is left.
    pub(crate) fn within<T>(&self, work: f64, task: impl FnOnce(&Self) -> T) -> T {
        let share = self.allowed(work.min(self.work_left()));
        let before = share.work_left.load(Ordering::Relaxed);
        let result = task(&share);
        let spent = before - share.work_left.load(Ordering::Relaxed);
        self.work_left.fetch_sub(spent, Ordering::Relaxed);
        result
    }

    pub(crate) fn work_left(&self) -> f64 {
        self.work_left.load(Ordering::Relaxed) as f64
    }

    /// A subprocess can declare its parameters only in a reply. Says whether they have changed.
    pub(super) fn learn_parameters(&mut self) -> bool {
        let parameters = self.scheme.parameters();
        let changed = parameters != self.declared.scheme_parameters;
        self.declared.scheme_parameters = parameters;
        changed
    }

    pub(crate) fn calls(&self) -> usize {
        self.calls.load(Ordering::Relaxed)
    }

    /// At the smallest tolerance, or at a larger one if the solver cannot reach that here.
    pub(crate) fn run(&self, problem: &Problem) -> Result<Run, Stop> {
        let Some(iteration) = &self.iteration else { return self.run_at(problem, None) };
        for &tolerance in iteration.tolerances[1..].iter().rev() {
            match self.run_at(problem, Some(tolerance)) {
                Err(Stop::Failed(_)) => {}
                result => return result,
            }
        }
        self.run_at(problem, Some(iteration.tolerances[0]))
    }

    /// At a tolerance looser than that of a run, so that the two differ by its error and more.
    pub(super) fn run_looser(&self, problem: &Problem, than: &Run) -> Result<Run, Stop> {
        let looser = self.iteration.as_ref().zip(than.tolerance).map(|(iteration, used)| {
            let next = iteration.tolerances.iter().rev().find(|&&tolerance| tolerance > used);
            next.unwrap_or(&used).max(iteration.looser)
        });
        self.run_at(problem, looser)
    }

    fn run_at(&self, problem: &Problem, tolerance: Option<f64>) -> Result<Run, Stop> {
        let (state, reply) = self.call(problem, tolerance, self.printing.shortened().is_some())?;
        Ok(self.read(state, reply.as_ref(), tolerance))
    }

    pub(super) fn read(
        &self,
        state: State,
        reply: Option<&Solution>,
        tolerance: Option<f64>,
    ) -> Run {
        let last_places = match reply {
            Some(reply) => self.printing.last_places(&self.field_names(), reply),
            None => LastPlaces { fields: vec![0.0; state.fields.iter().len()], nodes: 0.0 },
        };
        Run { state, last_places, tolerance }
    }

    pub(super) fn field_names(&self) -> Vec<&'a str> {
        self.declared.equation.fields.iter().map(|field| field.name.as_str()).collect()
    }

    /// The state, and the reply as it was printed if that is wanted.
    pub(super) fn call(
        &self,
        problem: &Problem,
        tolerance: Option<f64>,
        wants_the_reply: bool,
    ) -> Result<(State, Option<Solution>), Stop> {
        self.spend(problem)?;
        let solve = || {
            if tolerance.is_none() && self.declared.variants.is_empty() {
                return self.scheme.solve_with_reply(problem);
            }
            let mut problem = problem.clone();
            problem.tolerance = tolerance;
            problem.variant = self.declared.variants.filled_in(&problem.variant);
            self.scheme.solve_with_reply(&problem)
        };
        let solved =
            catch_unwind(AssertUnwindSafe(solve)).unwrap_or_else(|why| Err(panicked(&*why)));
        let reached = solved.and_then(|(solution, reply)| {
            let reply = wants_the_reply.then(|| reply.unwrap_or_else(|| solution.clone()));
            Ok((self.without_constants(State::reached(problem, solution)?), reply))
        });
        reached.map_err(|error| match error {
            _ if self.scheme.is_interrupted() => Stop::Skipped(INTERRUPTED),
            SolveError::TimedOut(_) if self.is_out_of_time() => Stop::Skipped(OUT_OF_TIME),
            error => Stop::Failed(with_printable_text(error)),
        })
    }

    pub(crate) fn locate(&self, mut tracing: Tracing) -> Located {
        for problem in &mut tracing.frames {
            self.spend(problem).map_err(|stop| stop.at_rest())?;
            problem.tolerance = self.iteration.as_ref().map(Iteration::tightest);
            problem.variant = self.declared.variants.filled_in(&problem.variant);
        }
        let mut lines = self.scheme.locate(&tracing).map_err(|why| printable(&why))?;
        for line in &mut lines {
            for text in [&mut line.file, &mut line.function, &mut line.text] {
                *text = printable(text);
            }
        }
        Ok(lines)
    }

    /// A field that is known only up to a constant is compared with a mean of zero.
    fn without_constants(&self, mut state: State) -> State {
        for field in self.declared.equation.fields.iter().filter(|f| f.role == Role::UpToConstant) {
            let values = &mut state.fields[&field.name];
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            values.iter_mut().for_each(|value| *value -= mean);
        }
        state
    }

    fn spend(&self, problem: &Problem) -> Result<(), Stop> {
        if self.is_out_of_time() {
            return Err(Stop::Skipped(OUT_OF_TIME));
        }
        if self.scheme.is_interrupted() {
            return Err(Stop::Skipped(INTERRUPTED));
        }
        let work = (problem.cells() as u64).saturating_mul(problem.steps as u64);
        let take = |left: u64| left.checked_sub(work);
        if self.work_left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).is_err() {
            return Err(Stop::Skipped(OUT_OF_WORK));
        }
        self.calls.fetch_add(1, Ordering::Relaxed);
        Ok(())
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
