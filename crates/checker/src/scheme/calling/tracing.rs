//! Has the solver traced.

use galilei_core::coverage::Coverage;
use galilei_core::tracing::{Located, Tracing, printable_lines};

use super::{Iteration, Solver};

const NO_TRACER: &str = "a Rust scheme is traced only with the feature `locate`. In Cargo.toml, add \
    `features = [\"locate\"]` to galilei-checker";

impl Solver<'_> {
    pub(crate) fn locate(&self, mut tracing: Tracing) -> Located {
        for problem in &mut tracing.frames {
            self.spend(problem).map_err(|stop| stop.in_the_original_frame())?;
            self.complete(problem, self.iteration.as_ref().map(Iteration::tightest));
        }
        let watch = &self.budget.calls_made().watch;
        let traced = watch.during("tracing a failure to its line", || self.scheme.locate(&tracing));
        printable_lines(self.unless_interrupted(traced.result)?)
    }

    /// A solver that was ended by the user has not failed.
    fn unless_interrupted<T>(&self, answer: Option<T>) -> Result<T, &'static str> {
        if self.scheme.is_interrupted() {
            Err("the tracing was interrupted")
        } else {
            answer.ok_or(NO_TRACER)
        }
    }

    /// Solves again all that it has solved. Gives what was run, and how many problems were too many
    /// to keep.
    pub(crate) fn cover(&self) -> Result<(Coverage, usize), String> {
        let kept = self.solved.as_ref().map(|solved| solved.take()).unwrap_or_default();
        let watch = &self.budget.calls_made().watch;
        let traced = watch
            .during("finding the lines that no case ran", || self.scheme.cover(&kept.problems));
        Ok((self.unless_interrupted(traced.result)??, kept.dropped))
    }
}
