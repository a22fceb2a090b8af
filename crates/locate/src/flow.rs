//! Which operation made each operand: the latest one with a result of the same magnitude.

use std::collections::{HashMap, HashSet};

use crate::magnitudes::key;
use crate::record::{Kind, Record};

/// Up to this many operands are searched one by one.
const FEW: usize = 8;

/// An operation, and the position of one of its results among the record's values.
#[derive(Clone, Copy)]
pub(crate) struct Maker {
    operation: u32,
    result: u32,
}

impl Maker {
    pub(crate) fn operation(self) -> usize {
        self.operation as usize
    }

    pub(crate) fn result(self) -> usize {
        self.result as usize
    }
}

pub(crate) struct Flow {
    /// By the position of an operand among the record's values.
    makers: Vec<Option<Maker>>,
    given: HashSet<u64>,
}

impl Flow {
    pub(crate) fn of(record: &Record) -> Self {
        let given: HashSet<u64> = record.ends.inputs.iter().copied().map(key).collect();
        let mut makers = vec![None; record.values.len()];
        let mut latest: HashMap<u64, Maker> = HashMap::new();
        for (index, operation) in record.operations.iter().enumerate() {
            for operand in operation.operands() {
                makers[operand] = latest.get(&key(record.values[operand])).copied();
            }
            let operands = record.operands_of(index);
            let many: Option<HashSet<u64>> = (operands.len() > FEW
                && !operation.results().is_empty())
            .then(|| operands.iter().copied().map(key).collect());
            let is_an_operand = |value: f64| match &many {
                Some(many) => many.contains(&key(value)),
                None => operands.iter().any(|&operand| key(operand) == key(value)),
            };
            for result in operation.results() {
                let value = record.values[result];
                let makes = match operation.kind {
                    // Zeros come from everywhere.
                    _ if value == 0.0 => false,
                    Kind::Comparison | Kind::Copy => false,
                    Kind::Choice => true,
                    // Adding 0 makes nothing. Reading a request computes its numbers, in ways that
                    // depend on their digits.
                    _ => !is_an_operand(value) && !given.contains(&key(value)),
                };
                if makes {
                    latest.insert(
                        key(value),
                        Maker { operation: index as u32, result: result as u32 },
                    );
                }
            }
        }
        Self { makers, given }
    }

    pub(crate) fn maker(&self, operand: usize) -> Option<Maker> {
        self.makers[operand]
    }

    /// Whether the solver was given this magnitude.
    pub(crate) fn is_given(&self, value: f64) -> bool {
        self.given.contains(&key(value))
    }
}
