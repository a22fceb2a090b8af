//! A case with its solver, as a subject of the checker's judge. The rules for noise, comparison and
//! verdicts are all the judge's.

mod blame;
mod explaining;
mod frames;
mod locating;
mod measuring;
mod results;
mod screening;
mod short_case;
mod solver;

pub(crate) use frames::{SYMMETRIES, frames};
pub(crate) use short_case::ShortCase;
pub(crate) use solver::{CaseSolver, Planned};
