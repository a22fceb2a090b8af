//! Where each operand came from. The latest operation with a result of the same magnitude made it,
//! and the latest copy of that magnitude since then carried it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::magnitudes::key;
use crate::record::{Kind, Record};

/// Up to this many operands are searched one by one.
const FEW: usize = 8;
/// A number whose last bits are this many zeros, such as 1 or 0.25, is copied in too many places to
/// say which carried it. One in single precision has only 29.
const ROUND_BITS: u32 = 40;

/// An operation, and the position among the record's values of what it made or carried.
#[derive(Clone, Copy)]
pub(crate) struct Source {
    pub(crate) operation: usize,
    pub(crate) value: usize,
}

/// Positions among the record's values, all of one magnitude.
#[derive(Clone, Copy, Default)]
struct Latest {
    made: Option<u32>,
    stored: Option<u32>,
    stored_or_loaded: Option<u32>,
}

/// Its lists go by position among the record's values.
pub(crate) struct Flow {
    operations: Vec<u32>,
    makers: Vec<Option<u32>>,
    carriers: Vec<Option<u32>>,
    given: FxHashSet<u64>,
}

impl Flow {
    pub(crate) fn of(record: &Record) -> Self {
        let count = record.values.len();
        let mut flow = Self {
            operations: Vec::with_capacity(count),
            makers: vec![None; count],
            carriers: vec![None; count],
            given: record.ends.inputs.iter().copied().map(key).collect(),
        };
        let mut latest: FxHashMap<u64, Latest> = FxHashMap::default();
        for (index, operation) in record.operations.iter().enumerate() {
            flow.operations.resize(operation.results().end, index as u32);
            for at in operation.operands() {
                let found = latest.get(&key(record.values[at])).copied().unwrap_or_default();
                flow.makers[at] = found.made;
                flow.carriers[at] = if operation.kind == Kind::Load {
                    found.stored
                } else {
                    found.stored_or_loaded
                };
            }
            if operation.kind.copies() {
                for at in operation.operands().filter(|&at| !is_round(record.values[at])) {
                    let latest = latest.entry(key(record.values[at])).or_default();
                    latest.stored_or_loaded = Some(at as u32);
                    if operation.kind == Kind::Copy {
                        latest.stored = Some(at as u32);
                    }
                }
            } else {
                for at in flow.made_by(record, index) {
                    let made = Latest { made: Some(at as u32), ..Latest::default() };
                    latest.insert(key(record.values[at]), made);
                }
            }
        }
        flow
    }

    /// The positions of the results that are new.
    fn made_by(&self, record: &Record, index: usize) -> impl Iterator<Item = usize> {
        let (operation, operands) = (record.operations[index], record.operands_of(index));
        let many: Option<FxHashSet<u64>> =
            (operands.len() > FEW).then(|| operands.iter().copied().map(key).collect());
        let is_an_operand = move |value: f64| match &many {
            Some(many) => many.contains(&key(value)),
            None => operands.iter().any(|&operand| key(operand) == key(value)),
        };
        operation.results().filter(move |&at| match operation.kind {
            // Zeros come from everywhere.
            _ if record.values[at] == 0.0 => false,
            Kind::Comparison => false,
            Kind::Choice => true,
            // Adding 0 makes nothing. Reading a request computes its numbers, in ways that depend
            // on their digits.
            _ => !is_an_operand(record.values[at]) && !self.is_given(record.values[at]),
        })
    }

    fn source(&self, value: u32) -> Source {
        Source { operation: self.operations[value as usize] as usize, value: value as usize }
    }

    pub(crate) fn maker(&self, operand: usize) -> Option<Source> {
        self.makers[operand].map(|value| self.source(value))
    }

    /// The copies that brought it from its maker, the latest first.
    pub(crate) fn carriers(&self, operand: usize) -> impl Iterator<Item = Source> {
        let earlier = |&value: &u32| self.carriers[value as usize];
        std::iter::successors(self.carriers[operand], earlier).map(|value| self.source(value))
    }

    /// Whether the solver was given this magnitude.
    pub(crate) fn is_given(&self, value: f64) -> bool {
        self.given.contains(&key(value))
    }
}

fn is_round(value: f64) -> bool {
    value.to_bits().trailing_zeros() >= ROUND_BITS
}
