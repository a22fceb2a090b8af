//! The calls that have led to where a thread has stopped.

use crate::linux::following::Hit;
use crate::linux::process::Process;

/// Unoptimised Rust reaches a closure through a dozen frames of iterators.
const MOST_FRAMES: usize = 24;
/// Most frames are small, so one read serves several.
const READ_AT_ONCE: usize = 2048;

/// The binary and the address of each call, the innermost first.
pub(super) type Calls = Vec<(usize, u64)>;

/// As far as they are in traced code.
pub(super) fn callers(hit: &mut Hit) -> Calls {
    let mut stack = Stack { process: hit.process, start: 0, bytes: Vec::new() };
    let (mut rsp, mut rbp) = (hit.registers.rsp, hit.registers.rbp);
    let mut at = (hit.loaded.binary, hit.address);
    let next = || {
        let frame = hit.binaries[at.0].code.frame_at(at.1)?;
        rsp = if frame.is_from_rbp { rbp } else { rsp }.checked_add_signed(frame.end)?;
        if let Some(offset) = frame.saved_rbp {
            rbp = stack.word(rsp.checked_add_signed(offset)?)?;
        }
        // The address to return to may be on the next line already.
        let call = stack.word(rsp.checked_sub(8)?)?.checked_sub(1)?;
        let loaded = stack.process.loaded_at(call)?;
        at = (loaded.binary, call - loaded.bias);
        Some(at)
    };
    std::iter::from_fn(next).take(MOST_FRAMES).collect()
}

struct Stack<'a> {
    process: &'a Process,
    start: u64,
    bytes: Vec<u8>,
}

impl Stack<'_> {
    fn word(&mut self, address: u64) -> Option<u64> {
        self.read_already(address).or_else(|| {
            self.bytes.resize(READ_AT_ONCE, 0);
            let count = self.process.read_some(address, &mut self.bytes);
            self.bytes.truncate(count);
            self.start = address;
            self.read_already(address)
        })
    }

    fn read_already(&self, address: u64) -> Option<u64> {
        let rest = self.bytes.get(address.checked_sub(self.start)? as usize..)?;
        Some(u64::from_le_bytes(*rest.first_chunk()?))
    }
}
