//! What the checker knows of each symmetry: one file and one [`Family`] for each.

mod boost;
mod cell_shift;
mod composite;
mod exchange;
mod family;
mod offset;
mod phase;
mod renumbering;
mod rescaling;
mod simple;
mod space_shift;
mod time_inversion;
mod time_shift;
mod turns;
mod variant;

pub(crate) use composite::family;
pub(crate) use exchange::neighbouring_pairs;
pub(crate) use family::{Family, RanCase, Source};
