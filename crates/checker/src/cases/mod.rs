//! Stage 2: random problems, and the frames to see them from. Nothing here calls the solver.

mod case;
mod draw;
mod given;
mod plan;
mod profile;
mod random;
mod symmetries;
mod timing;

pub(crate) use case::Case;
pub(crate) use draw::{Drawn, FINE, GENTLE, draw_cases};
pub(crate) use plan::Plan;
pub(crate) use profile::Profile;
pub(crate) use symmetries::{Rescaling, Rested, family};
pub(crate) use timing::stable_steps;
