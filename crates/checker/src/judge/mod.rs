//! The one judge of every kind of solver: it measures noise, compares frames, screens, decides and
//! makes findings. It knows a solver only as a [`Subject`].
//!
//! Its stages are, in order, `subject`, `measure`, `verdict`, `explain`, `findings` and `run`. Each
//! uses only those before it.

mod explain;
mod findings;
mod measure;
mod run;
mod subject;
#[cfg(test)]
mod tests;
mod verdict;

pub use explain::{Cause, Diagnosis};
pub(crate) use explain::{Shrinker, shrink};
pub use findings::{Advice, FailsWith, Finding, Outcome, Row};
pub(crate) use findings::{Seen, Trouble, ranges_in_words};
pub use measure::{Comparison, FieldCoverage, MARGIN, OriginalRun, OriginalRuns, Sample, Trial};
pub(crate) use measure::{
    DECLARE_THE_TOLERANCE, IGNORES_THE_DATA, coverage, in_parallel, why_too_noisy, why_trivial,
};
pub(crate) use run::explained;
pub use run::{Explaining, Judged, Observer, Progress, Selection, findings, select};
pub use subject::{
    AnyCase, AnyState, BothFrames, Budget, Caution, Frames, Line, Magnitudes, NoiseSource,
    ORIGINAL_FRAME, Pictured, ProblemOf, Run, SchemeParameters, Size, Start, StateOf, Stop,
    Subject, Watch,
};
pub(crate) use subject::{FAILS_IN_THE_ORIGINAL_FRAME, INTERRUPTED, LastPlaces, is_numerical};
pub use verdict::{
    Deciding, Decision, LeftOut, Limit, Nature, Plan, Refinement, Refiner, Rescaling, Screen,
    Screening, SmallValues, Symptom, Witness,
};
pub(crate) use verdict::{
    Imprint, LOOSEST_TOLERANCE, Ladder, NO_DECADES, NoFinerCase, Refinable, Refining, Rung, Runs,
    Sizes, decades_along, decide, plainly_converges,
};
