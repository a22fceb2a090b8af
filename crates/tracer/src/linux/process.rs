//! The memory of a traced process, and the binaries that it has loaded.

use std::fs::File;
use std::io;
use std::ops::Range;
use std::os::unix::fs::FileExt;

use nix::libc;
use nix::sys::ptrace;
use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use super::binary::{Binaries, Binary, loader_hook};

pub(super) const BREAKPOINT: u8 = 0xcc;
const SYSCALL: [u8; 2] = [0x0f, 0x05];
/// The kernel's own code in a process, which has that instruction, is smaller than this.
const SEARCHED_BYTES: u64 = 1 << 20;

/// A binary's code, in one process.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Loaded {
    /// Its place among the binaries.
    pub(super) binary: usize,
    /// What the process adds to the binary's own addresses.
    pub(super) bias: u64,
}

#[derive(Clone, PartialEq)]
pub(super) struct Mapping {
    pub(super) addresses: Range<u64>,
    is_code: bool,
    offset: u64,
    path: String,
}

pub(super) struct Process {
    pub(super) pid: Pid,
    memory: File,
    /// Each piece of code that has been looked at, and its binary if that is traced.
    code: Vec<(Mapping, Option<Loaded>)>,
    /// The function that the loader calls when it has loaded a library.
    pub(super) loader_hook: Option<u64>,
}

impl Process {
    pub(super) fn open(pid: Pid) -> io::Result<Self> {
        let memory = File::options().read(true).write(true).open(format!("/proc/{pid}/mem"))?;
        Ok(Self { pid, memory, code: Vec::new(), loader_hook: None })
    }

    /// A child, which starts with the same code and breakpoints.
    pub(super) fn forked(&self, child: Pid) -> io::Result<Self> {
        Ok(Self { code: self.code.clone(), loader_hook: self.loader_hook, ..Self::open(child)? })
    }

    pub(super) fn read(&self, address: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.memory.read_exact_at(bytes, address)
    }

    /// As many of the bytes as are mapped.
    pub(super) fn read_some(&self, address: u64, bytes: &mut [u8]) -> usize {
        self.memory.read_at(bytes, address).unwrap_or(0)
    }

    pub(super) fn word(&self, address: u64) -> io::Result<u64> {
        let mut bytes = [0; 8];
        self.read(address, &mut bytes).map(|()| u64::from_le_bytes(bytes))
    }

    pub(super) fn write(&self, address: u64, bytes: &[u8]) -> io::Result<()> {
        self.memory.write_all_at(bytes, address)
    }

    pub(super) fn loaded_at(&self, address: u64) -> Option<Loaded> {
        self.code
            .iter()
            .find_map(|(its, loaded)| loaded.filter(|_| its.addresses.contains(&address)))
    }

    /// Puts breakpoints in the code that has been loaded since the last call.
    pub(super) fn load(
        &mut self,
        binaries: &mut Binaries,
        mut breakpoints: impl FnMut(&Binary) -> Vec<u64>,
    ) -> io::Result<()> {
        let mut mappings = self.mappings()?;
        mappings.retain(|mapping| mapping.is_code && mapping.path.starts_with('/'));
        self.code.retain(|(known, _)| mappings.contains(known));
        mappings.retain(|mapping| self.code.iter().all(|(known, _)| known != mapping));
        for mapping in mappings {
            let Mapping { addresses, offset, path, .. } = &mapping;
            if let Some(hook) = loader_hook(path).and_then(|hook| hook.checked_sub(*offset)) {
                self.write(addresses.start + hook, &[BREAKPOINT])?;
                self.loader_hook = Some(addresses.start + hook);
            }
            let loaded = binaries.traced(path).and_then(|binary| {
                Some(Loaded { binary, bias: binaries[binary].bias(addresses, *offset)? })
            });
            if let Some(loaded) = loaded {
                self.put_breakpoints(loaded, &breakpoints(&binaries[loaded.binary]))?;
            }
            self.code.push((mapping, loaded));
        }
        Ok(())
    }

    /// `addresses` are the binary's own, in order.
    pub(super) fn put_breakpoints(&self, loaded: Loaded, addresses: &[u64]) -> io::Result<()> {
        const PAGE: u64 = 4096;
        for near in addresses.chunk_by(|a, b| a / PAGE == b / PAGE) {
            let (first, last) = (near[0], near[near.len() - 1]);
            let mut bytes = vec![0; (last - first + 1) as usize];
            self.read(loaded.bias + first, &mut bytes)?;
            near.iter().for_each(|address| bytes[(address - first) as usize] = BREAKPOINT);
            self.write(loaded.bias + first, &bytes)?;
        }
        Ok(())
    }

    pub(super) fn mappings(&self) -> io::Result<Vec<Mapping>> {
        let text = std::fs::read(format!("/proc/{}/maps", self.pid))?;
        Ok(String::from_utf8_lossy(&text).lines().filter_map(mapping).collect())
    }

    /// Has a stopped thread map new memory, and gives its address. It takes room only when used.
    pub(super) fn map(
        &self,
        thread: Pid,
        address: u64,
        size: u64,
        protection: i32,
        flags: i32,
    ) -> io::Result<u64> {
        let before = ptrace::getregs(thread)?;
        let mut call = before;
        let flags = flags | libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        (call.rip, call.rax, call.orig_rax) = (self.a_syscall()?, libc::SYS_mmap as u64, u64::MAX);
        (call.rdi, call.rsi, call.rdx) = (address, size, protection as u64);
        (call.r10, call.r8, call.r9) = (flags as u64, u64::MAX, 0);
        ptrace::setregs(thread, call)?;
        let mut held_back = Vec::new();
        loop {
            ptrace::step(thread, None)?;
            match waitpid(thread, Some(WaitPidFlag::__WALL))? {
                WaitStatus::Stopped(_, Signal::SIGTRAP) => break,
                WaitStatus::Stopped(_, signal) if !held_back.contains(&signal) => {
                    held_back.push(signal)
                }
                _ => return Err(io::Error::other("the solver ended while it was being prepared")),
            }
        }
        let result = ptrace::getregs(thread)?.rax;
        ptrace::setregs(thread, before)?;
        held_back.into_iter().try_for_each(|signal| kill(self.pid, signal))?;
        match result as i64 {
            error @ -4095..0 => Err(io::Error::other(format!(
                "the solver has no room for the tracer's memory: {}",
                io::Error::from_raw_os_error(-error as i32)
            ))),
            _ => Ok(result),
        }
    }

    fn a_syscall(&self) -> io::Result<u64> {
        let mut code = self.mappings()?;
        code.retain(|mapping| mapping.is_code);
        code.sort_by_key(|mapping| mapping.path != "[vdso]");
        let within = |Mapping { addresses, .. }: &Mapping| {
            let mut bytes = vec![0; (addresses.end - addresses.start).min(SEARCHED_BYTES) as usize];
            self.read(addresses.start, &mut bytes).ok()?;
            Some(addresses.start + bytes.windows(2).position(|pair| pair == SYSCALL)? as u64)
        };
        code.iter().find_map(within).ok_or(io::Error::other("the solver makes no system calls"))
    }
}

fn mapping(line: &str) -> Option<Mapping> {
    let hex = |text| u64::from_str_radix(text, 16).ok();
    let fields: Vec<&str> = line.splitn(6, ' ').collect();
    let (start, end) = fields.first()?.split_once('-')?;
    Some(Mapping {
        addresses: hex(start)?..hex(end)?,
        is_code: fields.get(1)?.contains('x'),
        offset: hex(fields.get(2)?)?,
        path: fields.get(5).unwrap_or(&"").trim_start().into(),
    })
}

/// The process that a line of a thread's status names.
pub(super) fn status_of(thread: Pid, key: &str) -> io::Result<Pid> {
    let status = std::fs::read(format!("/proc/{thread}/status"))?;
    let value = |line: &str| line.strip_prefix(key)?.strip_prefix(':')?.trim().parse().ok();
    let found = String::from_utf8_lossy(&status).lines().find_map(value).map(Pid::from_raw);
    found.ok_or_else(|| io::Error::other(format!("the status of a thread has no {key}")))
}
