//! The one place where the solver is called.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use galilei_core::domain::Domain;
use galilei_core::text::printable;
use galilei_core::{Equation, Problem, Role, Scheme, Solution, SolveError, State, Transform};

use super::far_decimals::{find_far_decimals, has_lost_digits, has_small_values};
use super::solved::Solved;
use super::{Iteration, Printing};
use crate::judge::{Budget, LastPlaces, ORIGINAL_FRAME, Run, Size, Stop, Trial};
use crate::scheme::cases::Case;
use crate::scheme::declared::Declared;
use crate::settings::{CheckError, Settings};

/// The scheme under test, with what is declared of it and what is known of its noise.
#[derive(Clone)]
pub(crate) struct Solver<'a> {
    pub(crate) declared: Declared<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) printing: Printing,
    pub(crate) iteration: Option<Iteration>,
    /// Whether its velocities are differences of its positions.
    pub(crate) differences_positions: bool,
    /// The problem from which those were learnt.
    pub(super) calibrated_on: Option<Arc<Problem>>,
    pub(super) scheme: &'a dyn Scheme,
    /// What it has solved, if its lines are asked for.
    pub(super) solved: Option<Arc<Solved>>,
    pub(crate) budget: Budget,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        let budget = Budget::new(settings.time_budget);
        budget.calls_made().watch.speak_of(settings);
        Self {
            declared: Declared::new(equation, scheme, settings),
            settings,
            printing: Printing::default(),
            iteration: None,
            differences_positions: false,
            calibrated_on: None,
            scheme,
            solved: settings.locate.then(Arc::default),
            budget,
        }
    }

    /// The same solver, under settings that declare the same of it.
    pub(crate) fn with_settings<'b>(&self, settings: &'b Settings) -> Solver<'b>
    where
        'a: 'b,
    {
        let solver: Solver<'b> = self.clone();
        Solver { settings, ..solver }
    }

    /// A subprocess can declare its parameters only in a reply. Says whether they have changed.
    pub(crate) fn learn_parameters(&mut self) -> bool {
        let parameters = self.scheme.parameters();
        let changed = parameters != self.declared.scheme_parameters;
        self.declared.scheme_parameters = parameters;
        changed
    }

    /// The problem of a trial, in its other frame.
    pub(crate) fn other_problem(&self, trial: &Trial<Case>) -> Problem {
        self.declared.pose(&trial.transform, trial.scheme_parameters, &trial.original.problem)
    }

    /// In the original frame.
    pub(crate) fn solve(&self, problem: &Problem) -> Result<Run<State>, Stop> {
        self.solve_in(ORIGINAL_FRAME, problem)
    }

    /// At the smallest tolerance, or at a larger one if the solver cannot reach that here.
    pub(crate) fn solve_in(
        &self,
        frame: &Transform,
        problem: &Problem,
    ) -> Result<Run<State>, Stop> {
        let Some(iteration) = &self.iteration else { return self.repeated(frame, problem, None) };
        let mut result = self.repeated(frame, problem, Some(iteration.tightest()));
        for &tolerance in iteration.tolerances.iter().rev().skip(1) {
            if let Err(Stop::Failed(_)) = result {
                result = self.solve_at(frame, problem, Some(tolerance));
            }
        }
        result
    }

    /// At a tolerance looser than that of a run, so that the two differ by its error and more.
    pub(crate) fn solve_looser(
        &self,
        frame: &Transform,
        problem: &Problem,
        than: &Run<State>,
    ) -> Result<Run<State>, Stop> {
        let looser = self.iteration.as_ref().zip(than.tolerance).map(|(iteration, used)| {
            let next = iteration.tolerances.iter().rev().find(|&&tolerance| tolerance > used);
            next.unwrap_or(&used).max(iteration.looser)
        });
        self.repeated(frame, problem, looser)
    }

    fn repeated(
        &self,
        frame: &Transform,
        problem: &Problem,
        tolerance: Option<f64>,
    ) -> Result<Run<State>, Stop> {
        self.budget.with_a_repeat(|| self.solve_at(frame, problem, tolerance))
    }

    fn solve_at(
        &self,
        frame: &Transform,
        problem: &Problem,
        tolerance: Option<f64>,
    ) -> Result<Run<State>, Stop> {
        let is_rounded = self.printing.shortened().is_some() || self.printing.singles().is_some();
        let (state, reply) =
            self.call_once(frame, problem, tolerance, is_rounded || has_small_values(problem))?;
        if !is_rounded
            && reply.as_ref().is_some_and(|reply| has_lost_digits(problem, reply))
            && let Some(first) = &self.calibrated_on
        {
            let reply_to = |posed: &Problem| self.call(posed, tolerance, true).ok()?.1;
            self.printing
                .far_decimals
                .get_or_init(|| find_far_decimals(&self.declared, first, reply_to));
        }
        Ok(self.read(state, reply.as_ref(), tolerance, problem.steps))
    }

    pub(super) fn read(
        &self,
        state: State,
        reply: Option<&Solution>,
        tolerance: Option<f64>,
        steps: usize,
    ) -> Run<State> {
        let last_places = match reply {
            Some(reply) => self.printing.last_places(&self.field_names(), reply, steps),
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
        self.budget
            .with_a_repeat(|| self.call_once(ORIGINAL_FRAME, problem, tolerance, wants_the_reply))
    }

    fn call_once(
        &self,
        frame: &Transform,
        problem: &Problem,
        tolerance: Option<f64>,
        wants_the_reply: bool,
    ) -> Result<(State, Option<Solution>), Stop> {
        let call = || self.call_unwatched(problem, tolerance, wants_the_reply);
        self.budget.watching(frame, size_of(problem), call)
    }

    fn call_unwatched(
        &self,
        problem: &Problem,
        tolerance: Option<f64>,
        wants_the_reply: bool,
    ) -> Result<(State, Option<Solution>), Stop> {
        self.spend(problem)?;
        let solve = || {
            let has_options =
                !(self.declared.variants.is_empty() && self.settings.configuration.is_empty());
            if tolerance.is_none() && !has_options {
                return self.send(problem);
            }
            let mut problem = problem.clone();
            self.complete(&mut problem, tolerance);
            self.send(&problem)
        };
        let solved =
            catch_unwind(AssertUnwindSafe(solve)).unwrap_or_else(|why| Err(panicked(&*why)));
        let reached = solved.and_then(|(solution, reply)| {
            let reply = wants_the_reply.then(|| reply.unwrap_or_else(|| solution.clone()));
            Ok((self.without_constants(problem, State::reached(problem, solution)?), reply))
        });
        reached.map_err(|error| match error {
            _ if self.scheme.is_interrupted() => Stop::INTERRUPTED,
            error => self.budget.stop_for(with_printable_text(error)),
        })
    }

    fn send(&self, problem: &Problem) -> Result<(Solution, Option<Solution>), SolveError> {
        let answer = self.scheme.solve_with_reply(problem)?;
        if let Some(solved) = self.solved.as_ref().filter(|_| answer.0.validate(problem).is_ok()) {
            solved.add(problem);
        }
        Ok(answer)
    }

    /// Adds what a case does not say.
    pub(crate) fn complete(&self, problem: &mut Problem, tolerance: Option<f64>) {
        problem.tolerance = tolerance;
        problem.variant = self.declared.variants.filled_in(&problem.variant);
        problem.configuration = self.settings.configuration.clone();
    }

    /// Has the solver built for its configuration.
    pub(crate) fn prepare(&self) -> Result<(), CheckError> {
        let configuration = &self.settings.configuration;
        self.budget
            .prepare(|| self.scheme.prepare(configuration), || self.scheme.is_interrupted())
            .map_err(|error| CheckError::CannotRun { case: "none was sent".into(), error })
    }

    /// A field that is known only up to a constant is compared with a mean of zero.
    fn without_constants(&self, problem: &Problem, mut state: State) -> State {
        let fields = &self.declared.equation.fields;
        let is_singular =
            fields.iter().any(|field| field.role == Role::Source) && !problem.has_a_fixed_end();
        for field in fields
            .iter()
            .filter(|f| f.role == Role::UpToConstant || (is_singular && !f.role.is_given()))
        {
            let values = &mut state.fields[&field.name];
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            values.iter_mut().for_each(|value| *value -= mean);
        }
        state
    }

    pub(super) fn spend(&self, problem: &Problem) -> Result<(), Stop> {
        if self.scheme.is_interrupted() {
            return Err(Stop::INTERRUPTED);
        }
        self.budget.spend((problem.cells() as u64).saturating_mul(problem.steps as u64))
    }
}

fn size_of(problem: &Problem) -> Size {
    let sides = || Domain::of(problem).spans().iter().map(|span| span.length).collect();
    let (of, lengths) = match (&problem.mesh, &problem.particles) {
        (None, None) => ("cells", sides()),
        (None, Some(_)) => ("particles", sides()),
        // Measuring a mesh would take as long as a step on it.
        (Some(_), _) => ("mesh values", Vec::new()),
    };
    Size { shape: problem.shape(), of, steps: problem.steps, lengths }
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
