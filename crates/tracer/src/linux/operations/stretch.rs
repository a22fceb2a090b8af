//! The operations between two stops of a thread.

use nix::unistd::Pid;

pub(super) struct Stretch {
    pub(super) thread: Pid,
    pub(super) binary: usize,
    /// The place of its callers in the list of them.
    pub(super) calls: usize,
    pub(super) logged: Vec<u8>,
}
