//! Under a mirror, a swap or a roll, a magnitude may be made anywhere in the other run.

use super::marks::Odd;
use crate::magnitudes::Magnitudes;
use crate::noise::Noise;
use crate::record::{Kind, Record};

pub(super) fn odd(own: &Record, other: &Record, tolerance: f64) -> Odd {
    // A copy makes no magnitude, and may carry what an earlier run has left in memory.
    let computing = (0..other.operations.len()).filter(|&at| !other.operations[at].kind.copies());
    let used = computing.flat_map(|at| other.values_of(at));
    let ends = other.ends.inputs.iter().chain(&other.ends.outputs);
    let seen: Magnitudes = used.chain(ends).chain(&[0.0]).copied().collect();
    let mut values = vec![false; own.values.len()];
    for (index, operation) in own.operations.iter().enumerate().filter(|(_, it)| !it.kind.copies())
    {
        let noise = Noise::of(own, index, tolerance);
        let results = operation.results().filter(|_| operation.kind != Kind::Comparison);
        for at in operation.operands().chain(results) {
            values[at] = !seen.has(own.values[at], noise.at(own.values[at]));
        }
    }
    mark_odd_choices(own, other, tolerance, &mut values);
    Odd { values, partners: Vec::new() }
}

/// A wrong choice makes no new magnitude, but one that the other run never chooses.
fn mark_odd_choices(own: &Record, other: &Record, tolerance: f64, values: &mut [bool]) {
    let choices = |record: &Record| -> Vec<usize> {
        let all = 0..record.operations.len();
        all.filter(|&at| record.operations[at].kind == Kind::Choice).collect()
    };
    let chosen: Magnitudes =
        choices(other).into_iter().flat_map(|at| other.results_of(at)).copied().collect();
    for index in choices(own) {
        let noise = Noise::of(own, index, tolerance);
        for at in own.operations[index].results() {
            let value = own.values[at];
            values[at] |= value != 0.0 && !chosen.has(value, noise.at(value));
        }
    }
}
