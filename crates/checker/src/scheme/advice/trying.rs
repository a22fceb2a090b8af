//! Checks with more declarations than the user has made.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use galilei_core::{Equation, Named, Problem, Quantity, Scheme, Solution, SolveError};

use super::declaration::Declaration;
use crate::judge::{INTERRUPTED, Outcome};
use crate::scheme::run::run_check;
use crate::settings::{CheckError, Settings};

/// A check, and what came of it.
pub(super) struct Attempt {
    /// What it has beyond the user's own declarations.
    pub(super) added: Vec<Declaration>,
    pub(super) equation: Equation,
    pub(super) settings: Settings,
    pub(super) result: Result<Outcome, CheckError>,
}

/// How much of a check to make.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Only enough to turn a declaration down.
    Glance,
    Quick,
    AsAsked,
}

/// The user's solver. A request has a key only if the user has declared its feature, so this takes
/// out the keys that a trial adds. A solver that was never sent them has not been reading them.
pub(super) struct Trying<'a> {
    scheme: &'a dyn Scheme,
    asked: &'a Settings,
    started: Instant,
    calls: AtomicUsize,
    /// The note that names the request at which the user stopped a trial.
    pub(super) interruption: OnceLock<String>,
}

impl<'a> Trying<'a> {
    /// `started` is when the user's own check did.
    pub(super) fn new(scheme: &'a dyn Scheme, asked: &'a Settings, started: Instant) -> Self {
        Self { scheme, asked, started, calls: AtomicUsize::new(0), interruption: OnceLock::new() }
    }

    pub(super) fn calls(&self) -> usize {
        self.calls.load(Ordering::Relaxed)
    }

    /// The settings of an attempt, with the time that is left. Nothing of it is saved or traced.
    pub(super) fn settings_for_more(&self, attempt: &Attempt) -> Settings {
        let time_budget =
            self.asked.time_budget.map(|budget| budget.saturating_sub(self.started.elapsed()));
        // The heartbeat shows the name.
        let name = Some(format!("{}, to try advice", self.asked.name()));
        Settings {
            name,
            time_budget,
            counterexamples: None,
            locate: false,
            quick: self.asked.quick,
            skips_explanations: false,
            ..attempt.settings.clone()
        }
    }

    pub(super) fn attempt(
        &self,
        before: &Attempt,
        more: &[Declaration],
        effort: Effort,
    ) -> Attempt {
        let (mut equation, mut settings) =
            (before.equation.clone(), self.settings_for_more(before));
        more.iter().for_each(|declaration| declaration.add_to(&mut equation, &mut settings));
        settings.quick |= effort != Effort::AsAsked;
        settings.skips_explanations = effort == Effort::Glance;
        let result = run_check(&equation, self, &settings, &|_| {});
        if let Some(note) = result
            .iter()
            .flat_map(|outcome| &outcome.notes)
            .find(|note| note.starts_with(INTERRUPTED))
        {
            self.interruption.get_or_init(|| {
                format!("{note}. The verdicts were whole by then, and it was trying advice")
            });
        }
        Attempt { added: [&before.added, more].concat(), equation, settings, result }
    }

    fn as_declared(&self, problem: &Problem) -> Problem {
        let (mut problem, grids) = (problem.clone(), &self.asked.grids);
        if !grids.has_boundaries() {
            problem.axes.iter_mut().for_each(|axis| axis.ends = None);
        }
        if !grids.staggered && grids.placed.is_empty() {
            problem.staggered = Named::default();
        }
        problem
    }
}

impl Scheme for Trying<'_> {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        Ok(self.solve_with_reply(problem)?.0)
    }

    fn solve_with_reply(
        &self,
        problem: &Problem,
    ) -> Result<(Solution, Option<Solution>), SolveError> {
        self.calls.fetch_add(1, Ordering::Relaxed);
        self.scheme.solve_with_reply(&self.as_declared(problem))
    }

    fn passed_on(&self, problem: &Problem) -> Option<Problem> {
        self.scheme.passed_on(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }

    fn is_interrupted(&self) -> bool {
        self.scheme.is_interrupted()
    }
}
