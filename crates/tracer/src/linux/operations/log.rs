//! The memory in which a thread logs its operands. Its `gs` register, which Linux leaves unused,
//! points there. The first word is the address of the next entry.

use std::io;

use nix::libc::{MAP_FIXED, PROT_NONE, PROT_READ, PROT_WRITE};
use nix::unistd::Pid;

use crate::linux::process::Process;

/// An operation takes 40 bytes and a copy 24, so this is about as many as a record holds.
pub(super) const MOST_BYTES: usize = 160 << 20;
/// An entry starts with the place of its site among those of the binary.
pub(super) const HEADING: usize = 8;
const FIRST_ENTRY: u64 = 8;
/// Room for the entry that passes the limit. After it comes as much again that cannot be written,
/// so that a thread stops there and spoils nothing.
const MARGIN: u64 = 4096;

pub(super) struct Log {
    pub(super) address: u64,
}

impl Log {
    pub(super) fn new(thread: Pid, process: &Process) -> io::Result<Self> {
        let size = MOST_BYTES as u64 + MARGIN;
        let address = process.map(thread, 0, size + MARGIN, PROT_NONE, 0)?;
        process.map(thread, address, size, PROT_READ | PROT_WRITE, MAP_FIXED)?;
        let log = Self { address };
        log.rewind(process).map(|()| log)
    }

    /// Empties it. There is nothing in it if the process has gone.
    pub(super) fn take(&self, process: &Process) -> Vec<u8> {
        let start = self.address + FIRST_ENTRY;
        let length = process.word(self.address).map_or(0, |end| end.saturating_sub(start));
        let mut logged = vec![0; length.min(MOST_BYTES as u64) as usize];
        match process.read(start, &mut logged).and_then(|()| self.rewind(process)) {
            Ok(()) => logged,
            Err(_) => Vec::new(),
        }
    }

    fn rewind(&self, process: &Process) -> io::Result<()> {
        process.write(self.address, &(self.address + FIRST_ENTRY).to_le_bytes())
    }
}
