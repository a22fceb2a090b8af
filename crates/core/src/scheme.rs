use crate::{Problem, Quantity, Solution, SolveError};

/// A solver under test. Functions and closures from `&Problem` to a `Result` are schemes already.
pub trait Scheme: Sync {
    /// Advances the problem's fields from `t0` to `t1`.
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError>;

    /// The scheme's own parameters, such as a mesh speed. Their values arrive with each problem,
    /// beside the equation's.
    fn parameters(&self) -> Vec<Quantity> {
        Vec::new()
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
}
