//! Has the solver traced. What comes back is the solver's text, and is made safe to print.

use galilei_core::coverage::Unreached;
use galilei_core::text::printable;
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
        printable_lines(traced.result.ok_or(NO_TRACER)?)
    }

    /// Solves again all that it has solved. Gives each numerical function that ran, and how many
    /// problems were too many to keep.
    pub(crate) fn unreached(&self) -> Result<(Vec<Unreached>, usize), String> {
        let kept = self.solved.as_ref().map(|solved| solved.take()).unwrap_or_default();
        let watch = &self.budget.calls_made().watch;
        let traced = watch
            .during("finding the lines that no case ran", || self.scheme.cover(&kept.problems));
        let mut functions =
            traced.result.ok_or(NO_TRACER)?.map_err(|why| printable(&why))?.unreached();
        for Unreached { file, function, .. } in &mut functions {
            (*file, *function) = (printable(file), printable(function));
        }
        Ok((functions, kept.dropped))
    }
}
