//! What can be judged, and what a run of it gives.

mod budget;
mod calls;
mod case;
mod interface;
mod picture;
mod reach;
mod request;
mod run;
mod stop;
mod timings;
mod watch;

pub use budget::Budget;
pub use case::AnyCase;
pub use interface::{
    Magnitudes, NoiseSource, ProblemOf, SchemeParameters, Start, StateOf, Subject,
};
pub use picture::{BothFrames, Frames, Pictured};
pub use reach::Caution;
pub(crate) use reach::{Explored, Reach, TooSlow, Way};
pub use request::{ORIGINAL_FRAME, Size};
pub(crate) use run::LastPlaces;
pub use run::{AnyState, Run};
pub use stop::Stop;
pub(crate) use stop::{FAILS_IN_THE_ORIGINAL_FRAME, INTERRUPTED, OUT_OF_TIME, is_numerical};
pub(crate) use timings::NOTICEABLE;
pub use watch::{Line, Watch};
