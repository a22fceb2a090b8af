//! Records the floating-point operations of an unmodified program, or the lines that it runs. It
//! uses ptrace, on x86-64 Linux. docs/source-lines.md gives the method.
//!
//! The caller starts the program as it likes, with a command that a [`Gate`] has wrapped. Only that
//! program and its descendants are traced, and they are ended with it.
//!
//! This crate serves Galilei's others, and is not part of the stable interface.

mod frames;
mod gate;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod linux;
#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
mod unsupported;

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
use linux::Tracer;
#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
use unsupported::Tracer;

pub use frames::{cover, locate, locate_in_a_scheme};
pub use galilei_locate::{Ends, TOO_LONG};
pub use gate::Gate;
