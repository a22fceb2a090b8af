//! The instructions that log one operation's operands. They leave the flags and every register as
//! they were.

use iced_x86::{Code as Op, IcedError, Instruction, MemoryOperand, Mnemonic, OpKind, Register};

use super::log::HEADING;
use crate::linux::binary::Arithmetic;

/// A function may keep data in the 128 bytes below the stack pointer. Two registers go below those.
const STEP_DOWN: i64 = 128 + 16;
/// An address is made from at most two registers, so two of these are always free.
const SPARE: [(Register, Register); 4] = [
    (Register::RAX, Register::EAX),
    (Register::RCX, Register::ECX),
    (Register::RDX, Register::EDX),
    (Register::RSI, Register::ESI),
];

pub(super) fn logging(
    instruction: &Instruction,
    site: usize,
    arithmetic: Arithmetic,
) -> Result<Vec<Instruction>, IcedError> {
    let addressing = [instruction.memory_base(), instruction.memory_index()];
    let spare: Vec<_> =
        SPARE.iter().filter(|(r, e)| !addressing.contains(r) && !addressing.contains(e)).collect();
    let (cursor, carrier) = (spare[0].0, *spare[1]);
    let on_stack = |offset| MemoryOperand::with_base_displ(Register::RSP, offset);
    let in_log = |offset: usize| MemoryOperand::with_base_displ(cursor, offset as i64);
    let next_entry =
        MemoryOperand::new(Register::None, Register::None, 1, 0, 8, false, Register::GS);

    let mut stub = vec![
        Instruction::with2(Op::Lea_r64_m, Register::RSP, on_stack(-STEP_DOWN))?,
        Instruction::with2(Op::Mov_rm64_r64, on_stack(0), cursor)?,
        Instruction::with2(Op::Mov_rm64_r64, on_stack(8), carrier.0)?,
        Instruction::with2(Op::Mov_r64_rm64, cursor, next_entry)?,
        Instruction::with2(Op::Mov_rm64_imm32, in_log(0), site as i32)?,
    ];
    let mut length = HEADING;
    for operand in operands(instruction, arithmetic) {
        match operand {
            Some(register) => {
                stub.push(Instruction::with2(storing(register), in_log(length), register)?)
            }
            None => {
                let size = instruction.memory_size().size();
                let (load, store, carrier) = match size {
                    4 => (Op::Mov_r32_rm32, Op::Mov_rm32_r32, carrier.1),
                    _ => (Op::Mov_r64_rm64, Op::Mov_rm64_r64, carrier.0),
                };
                for offset in (0..size).step_by(8) {
                    stub.push(Instruction::with2(load, carrier, memory_of(instruction, offset))?);
                    stub.push(Instruction::with2(store, in_log(length + offset), carrier)?);
                }
            }
        }
        length += arithmetic.slot();
    }
    stub.extend([
        Instruction::with2(Op::Lea_r64_m, cursor, in_log(length))?,
        Instruction::with2(Op::Mov_rm64_r64, next_entry, cursor)?,
        Instruction::with2(Op::Mov_r64_rm64, cursor, on_stack(0))?,
        Instruction::with2(Op::Mov_r64_rm64, carrier.0, on_stack(8))?,
        Instruction::with2(Op::Lea_r64_m, Register::RSP, on_stack(STEP_DOWN))?,
    ]);
    Ok(stub)
}

/// The register of each, or none for one in memory.
fn operands(instruction: &Instruction, arithmetic: Arithmetic) -> Vec<Option<Register>> {
    if matches!(instruction.mnemonic(), Mnemonic::Call | Mnemonic::Jmp) {
        let arguments = [Register::XMM0, Register::XMM1, Register::XMM2];
        return arguments.into_iter().take(arithmetic.action.operands()).map(Some).collect();
    }
    let register =
        |at| (instruction.op_kind(at) == OpKind::Register).then(|| instruction.op_register(at));
    Arithmetic::operands_of(instruction, arithmetic.action).map(register).collect()
}

/// With the oldest instruction that can, so that a processor that runs the solver has it.
fn storing(register: Register) -> Op {
    match (register.size(), register.number()) {
        (16, ..16) => Op::Movups_xmmm128_xmm,
        (32, ..16) => Op::VEX_Vmovups_ymmm256_ymm,
        (16, _) => Op::EVEX_Vmovups_xmmm128_k1z_xmm,
        (32, _) => Op::EVEX_Vmovups_ymmm256_k1z_ymm,
        _ => Op::EVEX_Vmovups_zmmm512_k1z_zmm,
    }
}

fn memory_of(instruction: &Instruction, offset: usize) -> MemoryOperand {
    let (base, index) = (instruction.memory_base(), instruction.memory_index());
    let moved = offset as i64 + if base == Register::RSP { STEP_DOWN } else { 0 };
    let displacement = (instruction.memory_displacement64() as i64).wrapping_add(moved);
    let (scale, segment) = (instruction.memory_index_scale(), instruction.segment_prefix());
    MemoryOperand::new(base, index, scale, displacement, 8, false, segment)
}
