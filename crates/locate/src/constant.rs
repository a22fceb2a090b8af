//! The number that did not change with the units, at an operation where the runs part.

use crate::record::Kind;
use crate::run::Run;

/// A constant may be worked out from others, as a square is, in this many steps.
const MOST_STEPS: usize = 2;

pub(crate) fn offending_constant(own: &Run, other: &Run, operation: usize) -> Option<f64> {
    if !matches!(own.kind(operation), Kind::Sum | Kind::Choice | Kind::Comparison) {
        return None;
    }
    let theirs = other.record.operands_of(own.odd.partner(operation)?);
    let operands = own.record.operations[operation].operands().zip(theirs);
    let (unscaled, scaled): (Vec<_>, Vec<_>) = (operands.filter(|(_, theirs)| **theirs != 0.0))
        .partition(|&(at, theirs)| own.record.values[at] == *theirs);
    let (at, _) = unscaled.into_iter().find(|&(at, _)| is_constant(own, at, MOST_STEPS))?;
    (!scaled.is_empty()).then(|| own.record.values[at].abs())
}

fn is_constant(run: &Run, operand: usize, steps: usize) -> bool {
    let value = run.record.values[operand];
    let Some(maker) = run.flow.maker(operand).map(|maker| maker.operation) else {
        return !run.flow.is_given(value);
    };
    let mut operands = run.record.operations[maker].operands();
    // A floor passes its constant on, each time that it applies.
    run.kind(maker) == Kind::Choice
        || steps > 0 && operands.all(|at| is_constant(run, at, steps - 1))
}
