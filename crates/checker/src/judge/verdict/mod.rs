//! Screens a symmetry's trials, refines those that are not exact, and decides.

mod decide;
mod deciding;
mod decision;
mod exact_range;
mod left_out;
mod refinement;
mod rescaling;
mod screen;
mod screening;

pub(crate) use decide::{decide, first_impression};
pub use deciding::{Deciding, Refiner};
pub(crate) use decision::summary;
pub use decision::{Decision, Symptom, Witness};
pub(crate) use exact_range::exact_range;
pub use left_out::LeftOut;
pub use refinement::{Limit, Refinement};
pub(crate) use refinement::{NoFinerCase, Refinable, Refining, reaches, refine};
pub use rescaling::Rescaling;
pub(crate) use rescaling::{NO_DECADES, decades_along};
pub use screen::Screen;
pub use screening::{Nature, Plan, Screening};
