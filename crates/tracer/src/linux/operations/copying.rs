//! Copies of functions, which compute the same and log their operands.

use std::collections::{HashMap, HashSet};
use std::io;
use std::ops::Range;

use iced_x86::{
    BlockEncoder, BlockEncoderOptions, Code as Op, IcedError, Instruction, InstructionBlock,
    Mnemonic, OpKind,
};
use nix::libc::{MAP_FIXED_NOREPLACE, PROT_EXEC, PROT_READ};

use super::stub::logging;
use crate::linux::binary::Code;
use crate::linux::following::Hit;
use crate::linux::process::Loaded;

/// Memory for copies is mapped in areas of this size, which holds 100,000 operations.
const AREA: u64 = 16 << 20;
/// Code reaches its data over at most 2 GB, so an area is at most this many from its binary.
const FARTHEST_AREAS: u64 = 96;
/// The encoder joins a jump to the instruction that has its target for an address. In a copy these
/// are the original addresses plus this, so that they differ from those of the original.
const LABELS: u64 = 1 << 56;

/// Those of one process.
#[derive(Default)]
pub(super) struct Copies {
    /// Where the copy of each operation is, by its binary and its address there.
    ways_in: HashMap<(Loaded, u64), u64>,
    /// What is free of the area beside each binary.
    room: HashMap<Loaded, Range<u64>>,
}

impl Copies {
    /// Where a thread that has hit a breakpoint goes on.
    pub(super) fn way_in(&mut self, hit: &Hit) -> io::Result<u64> {
        if !self.ways_in.contains_key(&(hit.loaded, hit.address)) {
            self.copy_function(hit)?;
        }
        let found = self.ways_in.get(&(hit.loaded, hit.address)).copied();
        found.ok_or_else(|| cannot_copy(hit, "its operation is missing from the copy"))
    }

    fn copy_function(&mut self, hit: &Hit) -> io::Result<()> {
        let code = &hit.binaries[hit.loaded.binary].code;
        let Some(function) = code.function_at(hit.address) else { return Ok(()) };
        let (copy, sites) = logging_copy(code, &function.addresses, hit.loaded.bias)
            .map_err(|error| cannot_copy(hit, error))?;
        let encoded = |room: &Range<u64>| {
            let block = InstructionBlock::new(&copy, room.start);
            BlockEncoder::encode(64, block, BlockEncoderOptions::RETURN_NEW_INSTRUCTION_OFFSETS)
                .ok()
                .filter(|encoded| encoded.code_buffer.len() as u64 <= room.end - room.start)
        };
        let room = self.room.entry(hit.loaded).or_default();
        let encoded = match (!room.is_empty()).then(|| encoded(room)).flatten() {
            Some(encoded) => encoded,
            None => {
                *room = new_area(hit)?;
                encoded(room).ok_or_else(|| cannot_copy(hit, "its data is too far away"))?
            }
        };
        hit.process.write(room.start, &encoded.code_buffer)?;
        for (address, index) in sites {
            let way_in = room.start + u64::from(encoded.new_instruction_offsets[index]);
            self.ways_in.insert((hit.loaded, address), way_in);
        }
        room.start += encoded.code_buffer.len() as u64;
        Ok(())
    }
}

fn cannot_copy(hit: &Hit, why: impl std::fmt::Display) -> io::Error {
    let path = &hit.binaries[hit.loaded.binary].path;
    io::Error::other(format!(
        "the function at {:#x} of {path} cannot be traced: {why}",
        hit.address
    ))
}

/// Below the binary if there is room, since the heap and the stack grow above.
fn new_area(hit: &Hit) -> io::Result<Range<u64>> {
    let (taken, near) = (hit.process.mappings()?, hit.registers.rip / AREA * AREA);
    let below = (1..FARTHEST_AREAS).filter_map(|count| near.checked_sub(count * AREA));
    let above = (1..FARTHEST_AREAS / 2).rev().map(|count| near + count * AREA);
    let is_free = |&start: &u64| {
        start > 0
            && taken
                .iter()
                .all(|it| it.addresses.end <= start || start + AREA <= it.addresses.start)
    };
    let mapped = |start| {
        hit.process.map(hit.thread, start, AREA, PROT_READ | PROT_EXEC, MAP_FIXED_NOREPLACE).ok()
    };
    let start = below.chain(above).filter(is_free).find_map(mapped);
    start
        .map(|start| start..start + AREA)
        .ok_or_else(|| cannot_copy(hit, "there is no room near it"))
}

/// The instructions, and for each operation its address in the binary and its place among them.
type Copy = (Vec<Instruction>, Vec<(u64, usize)>);

fn logging_copy(code: &Code, function: &Range<u64>, bias: u64) -> Result<Copy, IcedError> {
    let starts: HashSet<u64> = code.instructions(function).map(|it| it.ip()).collect();
    let back_to = |address: u64| Instruction::with_branch(Op::Jmp_rel32_64, bias + address);
    let (mut copy, mut sites) = (Vec::new(), Vec::new());
    for mut instruction in code.instructions(function) {
        let (address, first) = (instruction.ip(), copy.len());
        if instruction.is_ip_rel_memory_operand() {
            instruction
                .set_memory_displacement64(instruction.ip_rel_memory_address().wrapping_add(bias));
        }
        if instruction.op0_kind() == OpKind::NearBranch64 {
            let target = instruction.near_branch64();
            instruction.set_near_branch64(target.wrapping_add(if starts.contains(&target) {
                LABELS
            } else {
                bias
            }));
        }
        if let Some(site) = code.site_at(address) {
            sites.push((address, first));
            copy.extend(logging(&instruction, site, code.sites[site].1)?);
        } else if instruction.mnemonic() == Mnemonic::Call {
            // A return address in the copy would hide the callers, from us and from an exception.
            instruction = back_to(address)?;
        }
        copy.push(instruction);
        copy[first..].iter_mut().for_each(|instruction| instruction.set_ip(0));
        copy[first].set_ip(LABELS + address);
    }
    copy.push(back_to(function.end)?);
    Ok((copy, sites))
}
