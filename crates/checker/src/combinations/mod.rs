//! Combinations of options: which to run, and which values account for what they show. Nothing here
//! knows of solvers.

mod causes;
mod cover;
mod options;

pub(crate) use causes::{fewest_values, merged};
pub(crate) use cover::{Allowed, pairs};
pub(crate) use options::{Combination, Options, Pattern};
