//! Traces a Rust scheme. Only a child process can be traced, so the test is started again in one.

#[cfg(feature = "locate")]
mod child;

use galilei_core::coverage::Covered;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::{Choice, Named, Problem, Quantity, Scheme, Solution, SolveError};

/// A scheme, which is traced in a child process if it has no way of its own.
pub(crate) struct Rerun<'a> {
    scheme: &'a dyn Scheme,
    #[cfg(feature = "locate")]
    check: child::ThisCheck,
}

impl<'a> Rerun<'a> {
    /// In the child, this is where the scheme is run and the process ends.
    pub(crate) fn of(scheme: &'a dyn Scheme) -> Self {
        Self {
            scheme,
            #[cfg(feature = "locate")]
            check: child::ThisCheck::reached(scheme),
        }
    }
}

impl Scheme for Rerun<'_> {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        self.scheme.solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }

    fn passed_on(&self, problem: &Problem) -> Option<Problem> {
        self.scheme.passed_on(problem)
    }

    fn solve_with_reply(
        &self,
        problem: &Problem,
    ) -> Result<(Solution, Option<Solution>), SolveError> {
        self.scheme.solve_with_reply(problem)
    }

    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        let located = self.scheme.locate(tracing);
        #[cfg(feature = "locate")]
        let located = located.or_else(|| Some(self.check.locate(self.scheme, tracing)));
        located
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        let covered = self.scheme.cover(problems);
        #[cfg(feature = "locate")]
        let covered = covered.or_else(|| Some(self.check.cover(self.scheme, problems)));
        covered
    }

    fn prepare(&self, configuration: &Named<Choice>) -> Result<(), SolveError> {
        self.scheme.prepare(configuration)
    }

    fn is_interrupted(&self) -> bool {
        self.scheme.is_interrupted()
    }
}
