//! What is changed in the copy of a case before any frame is tried.

mod linear_solvers;
mod movable;
mod stirring;
mod versions;

pub(crate) use movable::{boost_directions, movable, why_unmovable};
pub(crate) use stirring::usual_speed;
pub(crate) use versions::{Version, versions};
