//! What can be judged, and what a run of it gives.

mod budget;
mod case;
mod interface;
mod picture;
mod run;
mod stop;

pub use budget::Budget;
pub use case::AnyCase;
pub use interface::{
    Magnitudes, NoiseSource, ORIGINAL_FRAME, ProblemOf, SchemeParameters, Start, StateOf, Subject,
};
pub use picture::{BothFrames, Frames, Pictured};
pub(crate) use run::LastPlaces;
pub use run::{AnyState, Run};
pub use stop::Stop;
pub(crate) use stop::{FAILS_IN_THE_ORIGINAL_FRAME, is_numerical};
