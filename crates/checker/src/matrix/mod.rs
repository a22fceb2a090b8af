//! A check of each configuration of a matrix, joined into one outcome. It serves every kind of
//! solver.

mod checkable;
mod exclusions;
mod idle;
mod joining;
mod plan;
mod sweep;
#[cfg(test)]
mod tests;

pub use checkable::Checkable;
pub(crate) use sweep::check_each_configuration;
