//! The simpler cases and the experiments that explain a failure.

mod diagnose;
mod hints;
mod locate;
mod simplify;

pub(crate) use diagnose::diagnose;
pub(crate) use hints::{ITERATES, STAGGERED, WALLS, hints};
pub(crate) use locate::locate;
