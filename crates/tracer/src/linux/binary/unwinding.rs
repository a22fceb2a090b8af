//! Reads `.eh_frame`, which even a stripped binary has. It says where each function is, and how to
//! find its caller.

use std::collections::HashMap;
use std::ops::Range;

use addr2line::gimli::{
    BaseAddresses, CfaRule, CieOrFde, EhFrame, EhFrameOffset, LittleEndian, RegisterRule,
    UnwindContext, UnwindSection, X86_64,
};
use object::{Object, ObjectSection};

use super::elf::Elf;

pub(crate) struct Function {
    pub(crate) addresses: Range<u64>,
    entry: EhFrameOffset,
}

/// Where a function's frame ends, which is just above its return address.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// Whether the end is measured from `rbp`, and not from `rsp`.
    pub(crate) is_from_rbp: bool,
    pub(crate) end: i64,
    /// Where the caller's `rbp` is kept, from that end, if it has been changed.
    pub(crate) saved_rbp: Option<i64>,
}

pub(super) struct Unwinding {
    /// In order.
    pub(super) functions: Vec<Function>,
    bytes: Vec<u8>,
    bases: BaseAddresses,
    frames: HashMap<u64, Option<Frame>>,
}

impl Unwinding {
    pub(super) fn read(elf: &Elf, text: &Range<u64>) -> Option<Self> {
        let section = elf.section_by_name(".eh_frame")?;
        let bytes = section.data().ok()?.to_vec();
        let bases = BaseAddresses::default().set_eh_frame(section.address()).set_text(text.start);
        let table = EhFrame::new(&bytes, LittleEndian);
        let (mut entries, mut functions) = (table.entries(&bases), Vec::new());
        while let Ok(Some(entry)) = entries.next() {
            if let CieOrFde::Fde(partial) = entry
                && let Ok(entry) = partial.parse(EhFrame::cie_from_offset)
                && text.contains(&entry.initial_address())
                && (entry.initial_address() + 1..=text.end).contains(&entry.end_address())
            {
                let addresses = entry.initial_address()..entry.end_address();
                functions.push(Function { addresses, entry: entry.offset().into() });
            }
        }
        functions.sort_by_key(|function| function.addresses.start);
        functions.dedup_by(|later, earlier| later.addresses.start < earlier.addresses.end);
        Some(Self { functions, bytes, bases, frames: HashMap::new() })
    }

    pub(super) fn function_at(&self, address: u64) -> Option<&Function> {
        let after = self.functions.partition_point(|function| function.addresses.end <= address);
        self.functions.get(after).filter(|function| function.addresses.contains(&address))
    }

    pub(super) fn frame_at(&mut self, address: u64) -> Option<Frame> {
        if let Some(&known) = self.frames.get(&address) {
            return known;
        }
        let frame = self.read_frame(address);
        self.frames.insert(address, frame);
        frame
    }

    fn read_frame(&self, address: u64) -> Option<Frame> {
        let (table, mut context) = (EhFrame::new(&self.bytes, LittleEndian), UnwindContext::new());
        let offset = self.function_at(address)?.entry;
        let entry = table.fde_from_offset(&self.bases, offset, EhFrame::cie_from_offset).ok()?;
        let row = entry.unwind_info_for_address(&table, &self.bases, &mut context, address).ok()?;
        let &CfaRule::RegisterAndOffset { register, offset: end } = row.cfa() else { return None };
        let saved_rbp = match row.register(X86_64::RBP) {
            Some(RegisterRule::Offset(offset)) => Some(offset),
            _ => None,
        };
        let frame = Frame { is_from_rbp: register == X86_64::RBP, end, saved_rbp };
        [X86_64::RBP, X86_64::RSP].contains(&register).then_some(frame)
    }
}
