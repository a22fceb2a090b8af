//! Random problems, and the frames to see them from. Nothing here calls the solver.

mod case;
mod data;
mod domains;
mod draw;
mod fields;
mod finer;
mod given;
mod plan;
mod profile;
mod random;
mod ranges;
mod roles;
mod small_values;
mod symmetries;
mod timing;
mod transonic;

pub(crate) use case::Case;
pub(crate) use data::Potential;
pub(crate) use draw::{Drawn, draw_cases, is_fine};
pub(crate) use finer::on_a_ladder;
pub(crate) use plan::plan_frames;
pub(crate) use profile::{Plateau, Profile};
pub(crate) use random::Random;
pub(crate) use roles::GENTLE;
pub(crate) use small_values::towards_small_values;
pub(crate) use symmetries::{RanCase, family, neighbouring_pairs};
pub(crate) use timing::stable_steps;
