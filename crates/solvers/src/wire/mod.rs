//! The wire protocol, version 1, in its two forms.

pub(crate) mod json;
mod options;
mod protocol;
mod reply;
#[cfg(test)]
mod samples;
mod text;

pub(crate) use protocol::Listener;
pub use protocol::Protocol;
pub use reply::particle_id;
pub(crate) use reply::{Heard, Reply, VERSION};
