//! Runs other people's solvers. Each way of doing so is a [`Scheme`](galilei_core::Scheme).
//!
//! This crate serves the `galilei` command, and is not part of the stable interface.

mod folder_lock;
pub mod lines;
mod listening;
mod lock;
pub mod number;
mod process;
mod serving;
mod subprocess;
mod wire;

pub use folder_lock::FolderLock;
pub use lock::locked;
pub use serving::answer;
pub use subprocess::Subprocess;
pub use wire::json::request_without_fields;
pub use wire::{Protocol, particle_id};
