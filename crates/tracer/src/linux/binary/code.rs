//! A binary's functions, and the floating-point instructions in them.

use std::ops::Range;

use iced_x86::{Decoder, DecoderOptions, Instruction};
use object::{Object, ObjectSection};

use super::elf::Elf;
use super::instructions::{Arithmetic, is_untraced_arithmetic};
use super::mathematics::Imports;
use super::unwinding::{Frame, Function, Unwinding};

pub(crate) struct Code {
    pub(super) start: u64,
    bytes: Vec<u8>,
    unwinding: Unwinding,
    /// By their addresses, in order.
    pub(crate) sites: Vec<(u64, Arithmetic)>,
    /// How many instructions compute in a way that cannot be traced.
    pub(crate) untraced: usize,
}

impl Code {
    /// A copy is traced only if it `has_lines`, since the name of a function that copies says little.
    pub(super) fn read(elf: &Elf, has_lines: bool) -> Option<Self> {
        let text = elf.section_by_name(".text")?;
        let (start, bytes) = (text.address(), text.data().ok()?.to_vec());
        let unwinding = Unwinding::read(elf, &(start..start + bytes.len() as u64))?;
        let mut code = Self { start, bytes, unwinding, sites: Vec::new(), untraced: 0 };
        let imports = Imports::read(elf);
        let (mut sites, mut untraced) = (Vec::new(), 0);
        // Only functions are decoded, since what lies between them may be data.
        for function in &code.unwinding.functions {
            let known = sites.len();
            for instruction in code.instructions(&function.addresses) {
                if instruction.is_invalid() {
                    sites.truncate(known);
                    break;
                }
                let computed =
                    Arithmetic::of(&instruction).or_else(|| imports.called_by(&instruction));
                match computed.or_else(|| Arithmetic::of_a_copy(&instruction).filter(|_| has_lines))
                {
                    Some(arithmetic) => sites.push((instruction.ip(), arithmetic)),
                    None => untraced += usize::from(is_untraced_arithmetic(&instruction)),
                }
            }
        }
        (code.sites, code.untraced) = (sites, untraced);
        Some(code)
    }

    /// Those of one of its functions.
    pub(crate) fn instructions(&self, function: &Range<u64>) -> impl Iterator<Item = Instruction> {
        Decoder::with_ip(64, self.bytes_of(function), function.start, DecoderOptions::NONE)
            .into_iter()
    }

    pub(crate) fn bytes_of(&self, function: &Range<u64>) -> &[u8] {
        &self.bytes[(function.start - self.start) as usize..(function.end - self.start) as usize]
    }

    pub(crate) fn byte(&self, address: u64) -> Option<u8> {
        self.bytes.get(address.checked_sub(self.start)? as usize).copied()
    }

    pub(crate) fn function_at(&self, address: u64) -> Option<&Function> {
        self.unwinding.function_at(address)
    }

    /// The place among the sites of the one at this address.
    pub(crate) fn site_at(&self, address: u64) -> Option<usize> {
        self.sites.binary_search_by_key(&address, |(at, _)| *at).ok()
    }

    pub(super) fn sites_in(&self, addresses: &Range<u64>) -> &[(u64, Arithmetic)] {
        let up_to = |end: u64| self.sites.partition_point(|(at, _)| *at < end);
        &self.sites[up_to(addresses.start)..up_to(addresses.end)]
    }

    /// The layout of the frame of the function that is at this address.
    pub(crate) fn frame_at(&mut self, address: u64) -> Option<Frame> {
        self.unwinding.frame_at(address)
    }
}
