//! Further runs that say where a failure is, and what it looks like. Each experiment has a file,
//! and `experiments.rs` says which a symmetry gets.

mod axes;
mod experiments;
mod features;
mod fields;
mod inquiry;
mod parts;
mod place;
mod repeatability;
mod rounded_step;
mod shifts;
mod sizes;
mod speed;
mod units;
mod variants;

pub(crate) use experiments::diagnose;
