//! Screens a symmetry's trials, refines those that are not exact, and decides.

mod decide;
mod deciding;
mod decision;
mod exact_range;
mod imprint;
mod left_out;
mod refinement;
mod rescaling;
mod screen;
mod screening;
mod small_values;

pub(crate) use decide::{LOOSEST_TOLERANCE, OTHER_CASES, decide, first_impression};
pub use deciding::{Deciding, Refiner};
pub(crate) use decision::summary;
pub use decision::{Decision, Symptom, Witness};
pub(crate) use exact_range::exact_range;
pub(crate) use imprint::Imprint;
pub use left_out::LeftOut;
pub(crate) use refinement::{
    Ladder, NoFinerCase, QUICK_CALLS, QUICK_REFINEMENT_CALLS, Refinable, Refining, Rung, Runs,
    Sizes, plainly_converges, refutes_alone,
};
pub use refinement::{Limit, Refinement};
pub use rescaling::Rescaling;
pub(crate) use rescaling::{NO_DECADES, decades_along};
pub use screen::Screen;
pub use screening::{Nature, Plan, Screening, SmallValues};
pub(crate) use small_values::with_small_values;
