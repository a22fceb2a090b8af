//! Records a process's floating-point operations.
//!
//! Each has a breakpoint. A thread that hits one is sent on in a copy of its function, which logs
//! the operands of each operation and has no breakpoints. It comes back to the original to make a
//! call or to return. So it stops once for each stretch of operations that have the same callers.

mod callers;
mod copying;
mod decoding;
mod log;
mod stretch;
mod stub;

use std::collections::HashMap;
use std::io;

use galilei_locate::{Record, TOO_LONG};
use nix::unistd::Pid;

use self::callers::{Calls, callers};
use self::copying::Copies;
use self::log::{Log, MOST_BYTES};
use self::stretch::Stretch;
use super::binary::{Binaries, Binary};
use super::following::{Hit, Watcher};
use super::process::Process;

/// A stop takes 10 to 30 µs, so this bounds the work at about a minute.
const MOST_STOPS: usize = 2_000_000;

#[derive(Default)]
pub(super) struct Operations {
    /// In the order in which they began.
    stretches: Vec<Stretch>,
    calls: HashMap<Calls, usize>,
    logged_bytes: usize,
    /// Whether a limit has been reached. The solver then runs on by itself.
    is_cut: bool,
    /// For each thread, its log and the stretch that it is in.
    logs: HashMap<Pid, (Log, usize)>,
    /// For each process.
    copies: HashMap<Pid, Copies>,
}

impl Operations {
    pub(super) fn into_record(self, binaries: &mut Binaries) -> Record {
        let mut calls: Vec<(Calls, usize)> = self.calls.into_iter().collect();
        calls.sort_by_key(|(_, place)| *place);
        let calls: Vec<Calls> = calls.into_iter().map(|(calls, _)| calls).collect();
        let mut record = decoding::record(self.stretches, &calls, binaries);
        record.is_cut |= self.is_cut;
        record
    }

    fn end_stretch(&mut self, thread: Pid, process: &Process) -> io::Result<Option<Log>> {
        let Some((log, stretch)) = self.logs.remove(&thread) else { return Ok(None) };
        let logged = log.take(process);
        self.logged_bytes += logged.len();
        self.stretches[stretch].logged = logged;
        self.is_cut |= self.logged_bytes >= MOST_BYTES || self.stretches.len() >= MOST_STOPS;
        // With its log full in the middle of a function, a thread cannot go on.
        match self.stretches[stretch].logged.len() < MOST_BYTES {
            true => Ok(Some(log)),
            false => Err(io::Error::other(TOO_LONG)),
        }
    }
}

/// Takes the breakpoints out of the function that a thread has stopped in.
fn set_free(hit: &Hit) -> io::Result<()> {
    let code = &hit.binaries[hit.loaded.binary].code;
    let Some(function) = code.function_at(hit.address) else { return Ok(()) };
    hit.process
        .write(hit.loaded.bias + function.addresses.start, code.bytes_of(&function.addresses))
}

impl Watcher for Operations {
    fn breakpoints(&mut self, binary: &Binary) -> Vec<u64> {
        binary.code.sites.iter().map(|(address, _)| *address).collect()
    }

    fn on_hit(&mut self, hit: &mut Hit) -> io::Result<bool> {
        if hit.binaries[hit.loaded.binary].code.site_at(hit.address).is_none() {
            return Ok(false);
        }
        let log = match self.end_stretch(hit.thread, hit.process)? {
            _ if self.is_cut => return set_free(hit).map(|()| true),
            Some(log) => log,
            None => Log::new(hit.thread, hit.process)?,
        };
        let count = self.calls.len();
        let calls = *self.calls.entry(callers(hit)).or_insert(count);
        hit.registers.gs_base = log.address;
        hit.registers.rip = self.copies.entry(hit.process.pid).or_default().way_in(hit)?;
        self.logs.insert(hit.thread, (log, self.stretches.len()));
        self.stretches.push(Stretch {
            thread: hit.thread,
            binary: hit.loaded.binary,
            calls,
            logged: Vec::new(),
        });
        Ok(true)
    }

    fn on_leaving(&mut self, thread: Pid, process: &Process) -> io::Result<()> {
        self.copies.remove(&thread);
        self.end_stretch(thread, process).map(drop)
    }
}
