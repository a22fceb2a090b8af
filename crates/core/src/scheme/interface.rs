use super::coverage::Covered;
use super::tracing::{Located, Tracing};
use crate::equation::Quantity;
use crate::named::Named;
use crate::problem::{Choice, Problem, Solution, SolveError};

type Answer = (Solution, Option<Solution>);

/// A solver under test. Functions and closures from `&Problem` to a `Result` are schemes already.
pub trait Scheme: Sync {
    /// Advances the problem's fields from `t0` to `t1`.
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError>;

    /// The scheme's own parameters, such as a mesh speed. Their values arrive with each problem,
    /// beside the equation's.
    fn parameters(&self) -> Vec<Quantity> {
        Vec::new()
    }

    /// For a wrapper: the problem that the solver inside it is sent, which its limits are about.
    #[doc(hidden)]
    fn passed_on(&self, _problem: &Problem) -> Option<Problem> {
        None
    }

    /// The solution and, for a wrapper, the reply of the solver inside it, which shows its digits.
    #[doc(hidden)]
    fn solve_with_reply(&self, problem: &Problem) -> Result<Answer, SolveError> {
        Ok((self.solve(problem)?, None))
    }

    /// The lines of its source at which two frames part. A Rust scheme has no answer of its own.
    #[doc(hidden)]
    fn locate(&self, _: &Tracing) -> Option<Located> {
        None
    }

    /// The lines of its source that these problems run, likewise.
    #[doc(hidden)]
    fn cover(&self, _: &[Problem]) -> Option<Covered> {
        None
    }

    /// Gets ready to be called in a configuration of a matrix, as by building it.
    #[doc(hidden)]
    fn prepare(&self, _configuration: &Named<Choice>) -> Result<(), SolveError> {
        Ok(())
    }

    /// Whether the user has stopped it, so that its last failure says nothing of the scheme.
    #[doc(hidden)]
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl<F: Fn(&Problem) -> Result<Solution, SolveError> + Sync> Scheme for F {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        self(problem)
    }
}

impl Scheme for &dyn Scheme {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        (**self).solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        (**self).parameters()
    }

    fn passed_on(&self, problem: &Problem) -> Option<Problem> {
        (**self).passed_on(problem)
    }

    fn solve_with_reply(&self, problem: &Problem) -> Result<Answer, SolveError> {
        (**self).solve_with_reply(problem)
    }

    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        (**self).locate(tracing)
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        (**self).cover(problems)
    }

    fn prepare(&self, configuration: &Named<Choice>) -> Result<(), SolveError> {
        (**self).prepare(configuration)
    }

    fn is_interrupted(&self) -> bool {
        (**self).is_interrupted()
    }
}
