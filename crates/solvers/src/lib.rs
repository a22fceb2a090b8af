//! Runs other people's solvers. Each way of doing so is a [`Scheme`](galilei_core::Scheme).
//!
//! This crate serves the `galilei` command, and is not part of the stable interface.

mod builds;
mod files;
mod folder_lock;
mod launch;
mod listening;
mod lock;
mod process;
mod room;
mod scratch;
mod serving;
mod subprocess;
mod wire;

pub use builds::Builds;
pub use files::{Files, ReplyFormat, ReplyNames};
pub use folder_lock::FolderLock;
pub use launch::{Building, Launch};
pub use lock::locked;
pub use process::{
    INTERRUPTED, INTERRUPTED_CODE, is_interrupted, report_before_an_interrupted_exit,
};
pub use room::write_error;
pub use scratch::Scratch;
pub use serving::answer;
pub use subprocess::Subprocess;
pub use wire::json::request_without_fields;
pub use wire::{Form, particle_id};
