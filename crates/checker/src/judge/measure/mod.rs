//! Finds the noise of a run, and compares two frames against it.

mod approach;
mod comparison;
mod coverage;
mod fitness;
mod noise;
mod original_run;
mod original_runs;
mod parallel;
mod round_off;
mod scales;
mod trial;

pub(crate) use approach::USUAL_STEPS;
pub use comparison::{Comparison, Sample};
pub use coverage::FieldCoverage;
pub(crate) use coverage::{Coverage, coverage};
pub(crate) use fitness::{IGNORES_THE_DATA, does_nothing, why_too_noisy, why_trivial};
pub(crate) use noise::DECLARE_THE_TOLERANCE;
pub use noise::MARGIN;
pub use original_run::OriginalRun;
pub use original_runs::OriginalRuns;
pub(crate) use parallel::in_parallel;
pub(crate) use trial::OtherRun;
pub use trial::Trial;
