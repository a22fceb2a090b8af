//! The SSE and AVX instructions that are traced, and what each computes.

use std::sync::LazyLock;

use iced_x86::{Instruction, Mnemonic, OpKind, Register};

#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// Adds the second operand with one sign in the even lanes, and another in the odd ones.
    Add([f64; 2]),
    /// Adds the neighbouring lanes of each operand, the second with this sign.
    AddAcross(f64),
    Multiply,
    Divide,
    /// Multiplies the first two of its operands, in this order, and adds the third. The signs are
    /// the product's, and the third's in even and odd lanes.
    MultiplyAdd {
        order: [u8; 3],
        product: f64,
        addend: [f64; 2],
    },
    Choose(fn(f64, f64) -> f64),
    Compare,
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    /// Rounds to single precision.
    Narrow,
    /// Takes a number from an array or a structure.
    Load,
    /// Puts one there.
    Store,
}

impl Action {
    pub(crate) fn operands(self) -> usize {
        match self {
            Self::Unary(_) | Self::Narrow | Self::Load | Self::Store => 1,
            Self::MultiplyAdd { .. } => 3,
            _ => 2,
        }
    }

    pub(super) fn copies(self) -> bool {
        matches!(self, Self::Load | Self::Store)
    }
}

/// What an instruction or a call of the mathematical library computes.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub(crate) action: Action,
    /// Whether its operands are in single precision.
    pub(crate) is_single: bool,
    pub(crate) lanes: u8,
    /// Whether its last operand is one number for all lanes.
    pub(crate) is_broadcast: bool,
}

impl Arithmetic {
    pub(super) fn of(instruction: &Instruction) -> Option<Self> {
        let Named { mut action, is_single, is_packed } =
            (*NAMED.get(instruction.mnemonic() as usize)?)?;
        let operands = Self::operands_of(instruction, action);
        let is_in_memory = |operand| instruction.op_kind(operand) == OpKind::Memory;
        let is_a_vector = |operand| instruction.op_register(operand).is_vector_register();
        // `cmpsd` also compares strings. A mask may hide memory that cannot be read.
        if !operands.clone().all(|operand| is_in_memory(operand) || is_a_vector(operand))
            || operands.clone().any(is_in_memory) && instruction.op_mask() != Register::None
        {
            return None;
        }
        // A number is compared with itself to see whether it is NaN.
        let register = |operand| instruction.op_register(operand);
        if matches!(action, Action::Compare)
            && register(operands.start) == register(operands.start + 1)
        {
            return None;
        }
        if matches!(action, Action::Unary(_)) && operands.end < instruction.op_count() {
            action = Action::Unary(ROUNDINGS[usize::from(instruction.immediate8() & 3)]);
        }
        let is_broadcast = instruction.is_broadcast();
        let bytes = match operands.start {
            first if !is_in_memory(first) => register(first).size(),
            _ if is_broadcast => register(0).size(),
            _ => instruction.memory_size().size(),
        };
        let lanes = if is_packed { bytes / if is_single { 4 } else { 8 } } else { 1 };
        Some(Self { action, is_single, lanes: lanes as u8, is_broadcast })
    }

    /// A load or a store of one number. Those of constants and of local variables are left out,
    /// since they have no index to get wrong, and unoptimised code is mostly made of them.
    pub(super) fn of_a_copy(instruction: &Instruction) -> Option<Self> {
        let is_single = match instruction.mnemonic() {
            Mnemonic::Movsd | Mnemonic::Vmovsd => false,
            Mnemonic::Movss | Mnemonic::Vmovss => true,
            _ => return None,
        };
        let action = match (instruction.op0_kind(), instruction.op1_kind()) {
            (OpKind::Register, OpKind::Memory) => Action::Load,
            (OpKind::Memory, OpKind::Register) => Action::Store,
            _ => return None,
        };
        let is_in_an_array = match instruction.memory_base() {
            _ if instruction.memory_index() != Register::None => true,
            Register::RIP | Register::RSP => false,
            Register::RBP => instruction.memory_displacement64() as i64 >= 0,
            _ => true,
        };
        (is_in_an_array && instruction.op_mask() == Register::None).then_some(Self {
            action,
            is_single,
            lanes: 1,
            is_broadcast: false,
        })
    }

    /// Which of an instruction's operands it computes with: the last, but for a constant.
    pub(crate) fn operands_of(instruction: &Instruction, action: Action) -> std::ops::Range<u32> {
        let count = instruction.op_count();
        let has_a_constant = count > 0 && instruction.op_kind(count - 1) == OpKind::Immediate8;
        let end = count - u32::from(has_a_constant);
        end.saturating_sub(action.operands() as u32)..end
    }

    /// The bytes that each operand takes in the log, where a whole register is stored.
    pub(crate) fn slot(self) -> usize {
        (usize::from(self.lanes) * if self.is_single { 4 } else { 8 }).max(16)
    }
}

/// The x87 unit's, which computes `long double`.
pub(super) fn is_untraced_arithmetic(instruction: &Instruction) -> bool {
    use Mnemonic::{Fadd, Faddp, Fdiv, Fdivp, Fmul, Fmulp, Fsub, Fsubp};
    matches!(instruction.mnemonic(), Fadd | Faddp | Fsub | Fsubp | Fmul | Fmulp | Fdiv | Fdivp)
}

/// By the last two bits of a rounding instruction's constant.
const ROUNDINGS: [fn(f64) -> f64; 4] = [f64::round_ties_even, f64::floor, f64::ceil, f64::trunc];

#[derive(Clone, Copy)]
struct Named {
    action: Action,
    is_single: bool,
    is_packed: bool,
}

/// By mnemonic. The names are regular, so some 200 of them are read and not listed.
static NAMED: LazyLock<Vec<Option<Named>>> = LazyLock::new(|| {
    Mnemonic::values().map(|mnemonic| named(&format!("{mnemonic:?}").to_lowercase())).collect()
});

fn named(name: &str) -> Option<Named> {
    let name = name.strip_prefix('v').unwrap_or(name);
    let (stem, suffix) = match name {
        "cvtsd2ss" => ("narrow", "sd"),
        "cvtpd2ps" => ("narrow", "pd"),
        "cvttsd2si" => ("truncate", "sd"),
        "cvttss2si" => ("truncate", "ss"),
        _ => name.split_at_checked(name.len().checked_sub(2)?)?,
    };
    let action = match stem {
        "add" => Action::Add([1.0, 1.0]),
        "sub" => Action::Add([-1.0, -1.0]),
        "addsub" => Action::Add([-1.0, 1.0]),
        "hadd" => Action::AddAcross(1.0),
        "hsub" => Action::AddAcross(-1.0),
        "mul" => Action::Multiply,
        "div" => Action::Divide,
        "min" => Action::Choose(f64::min),
        "max" => Action::Choose(f64::max),
        "cmp" | "comi" | "ucomi" => Action::Compare,
        "sqrt" => Action::Unary(f64::sqrt),
        "truncate" | "round" | "rndscale" => Action::Unary(f64::trunc),
        "narrow" => Action::Narrow,
        _ => fused(stem)?,
    };
    let known = ["sd", "ss", "pd", "ps"].contains(&suffix);
    known.then_some(Named {
        action,
        is_single: suffix.ends_with('s'),
        is_packed: suffix.starts_with('p'),
    })
}

fn fused(stem: &str) -> Option<Action> {
    let (name, digits) = stem.split_at_checked(stem.len().checked_sub(3)?)?;
    let order = match digits {
        "132" => [0, 2, 1],
        "213" => [1, 0, 2],
        "231" => [1, 2, 0],
        _ => return None,
    };
    let (product, addend) = match name {
        "fmadd" => (1.0, [1.0, 1.0]),
        "fmsub" => (1.0, [-1.0, -1.0]),
        "fnmadd" => (-1.0, [1.0, 1.0]),
        "fnmsub" => (-1.0, [-1.0, -1.0]),
        "fmaddsub" => (1.0, [-1.0, 1.0]),
        "fmsubadd" => (1.0, [1.0, -1.0]),
        _ => return None,
    };
    Some(Action::MultiplyAdd { order, product, addend })
}
