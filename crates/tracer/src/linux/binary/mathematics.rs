//! Calls of the mathematical library, each of which is traced as one operation. A compiler calls it
//! even for `fmin`.

use std::collections::HashMap;

use iced_x86::{Decoder, DecoderOptions, Instruction, Mnemonic, OpKind};
use object::{Object, ObjectSection, ObjectSymbol, ObjectSymbolTable, RelocationTarget};

use super::elf::Elf;
use super::instructions::{Action, Arithmetic};

/// By the address of each function's slot in the table of imports, and of the stub that jumps
/// through that slot.
pub(super) struct Imports(HashMap<u64, Arithmetic>);

impl Imports {
    pub(super) fn read(elf: &Elf) -> Self {
        let mut imports = Self(HashMap::new());
        let symbols = elf.dynamic_symbol_table();
        for (slot, relocation) in elf.dynamic_relocations().into_iter().flatten() {
            if let (RelocationTarget::Symbol(index), Some(symbols)) =
                (relocation.target(), &symbols)
                && let Ok(name) = symbols.symbol_by_index(index).and_then(|symbol| symbol.name())
                && let Some(arithmetic) = function(name)
            {
                imports.0.insert(slot, arithmetic);
            }
        }
        for stubs in
            elf.sections().filter(|it| it.name().is_ok_and(|name| name.starts_with(".plt")))
        {
            let mut marker = None;
            let bytes = stubs.data().unwrap_or_default();
            for instruction in Decoder::with_ip(64, bytes, stubs.address(), DecoderOptions::NONE) {
                if let Some(arithmetic) = imports.called_by(&instruction) {
                    imports.0.insert(marker.unwrap_or(instruction.ip()), arithmetic);
                }
                // A stub may start with a marker for indirect jumps.
                marker = (instruction.mnemonic() == Mnemonic::Endbr64).then_some(instruction.ip());
            }
        }
        imports
    }

    pub(super) fn called_by(&self, instruction: &Instruction) -> Option<Arithmetic> {
        let target = match instruction.op0_kind() {
            _ if !matches!(instruction.mnemonic(), Mnemonic::Call | Mnemonic::Jmp) => return None,
            OpKind::NearBranch64 => instruction.near_branch64(),
            _ if instruction.is_ip_rel_memory_operand() => instruction.ip_rel_memory_address(),
            _ => return None,
        };
        self.0.get(&target).copied()
    }
}

fn function(name: &str) -> Option<Arithmetic> {
    let single = || Some((action(name.strip_suffix('f')?)?, true));
    let (action, is_single) = action(name).map(|action| (action, false)).or_else(single)?;
    Some(Arithmetic { action, is_single, lanes: 1, is_broadcast: false })
}

fn action(name: &str) -> Option<Action> {
    let unary: fn(f64) -> f64 = match name {
        "fmin" => return Some(Action::Choose(f64::min)),
        "fmax" => return Some(Action::Choose(f64::max)),
        "fma" => {
            return Some(Action::MultiplyAdd { order: [0, 1, 2], product: 1.0, addend: [1.0; 2] });
        }
        "pow" => return Some(Action::Binary(f64::powf)),
        "hypot" => return Some(Action::Binary(f64::hypot)),
        "atan2" => return Some(Action::Binary(f64::atan2)),
        "fmod" => return Some(Action::Binary(|a, b| a % b)),
        "sqrt" => f64::sqrt,
        "cbrt" => f64::cbrt,
        "exp" => f64::exp,
        "exp2" => f64::exp2,
        "expm1" => f64::exp_m1,
        "log" => f64::ln,
        "log2" => f64::log2,
        "log10" => f64::log10,
        "log1p" => f64::ln_1p,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "asin" => f64::asin,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        "floor" => f64::floor,
        "ceil" => f64::ceil,
        "round" => f64::round,
        "trunc" => f64::trunc,
        "rint" | "nearbyint" => f64::round_ties_even,
        _ => return None,
    };
    Some(Action::Unary(unary))
}
