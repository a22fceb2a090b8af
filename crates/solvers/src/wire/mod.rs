//! The wire protocol, version 1, in its two forms.

mod form;
pub(crate) mod json;
mod options;
mod reply;
#[cfg(test)]
mod samples;
mod text;

pub use form::Form;
pub(crate) use form::Listener;
pub use reply::particle_id;
pub(crate) use reply::{Heard, OwnParameters, Reply, Traced, VERSION};
