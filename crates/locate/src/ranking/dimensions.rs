//! Under a change of units, what gave two terms of a sum unlike dimensions.

use std::collections::{BTreeMap, HashSet};

use crate::record::Kind;
use crate::run::Run;

/// No more operations are followed back from one sum.
const MOST_OPERATIONS: usize = 64;
/// An operator has up to three operands and a result. A library's function may have whole arrays.
const MOST_POWERS: usize = 4;
/// Powers of 2 are whole numbers or simple fractions, so those this near are equal.
const SAME_POWER: f64 = 0.01;

/// Whether it is a sum whose terms, being alike, are right. A difference of two fluxes from one line
/// has like terms whatever their dimension.
pub(super) fn vouches(run: &Run, operation: usize) -> bool {
    if !run.is_in_step() || run.kind(operation) != Kind::Sum {
        return false;
    }
    let mut lines = run.first_makers(operation).map(|maker| run.line(maker));
    lines.next().is_none_or(|first| lines.next() != Some(first))
}

/// The operations behind `sum` which would give its two terms one dimension, if they divided in place of
/// multiplying or the reverse, or if an exponent were off by one or had the other sign.
pub(super) fn mending(run: &Run, other: &Run, sum: usize) -> HashSet<usize> {
    let mut mending = HashSet::new();
    let Some(&[a, b, _]) = powers(run, other, sum).as_deref() else { return mending };
    let gap = a - b;
    // How much of a change in each operation's power reaches the gap.
    let mut shares = BTreeMap::new();
    pass_back(run, sum, &[1.0, -1.0], &mut shares);
    for _ in 0..MOST_OPERATIONS {
        let Some((at, share)) = shares.pop_last() else { break };
        let mut mend = |changes: &[f64]| {
            let closes = |change: &f64| (gap + share * change).abs() < SAME_POWER;
            if gap.abs() > SAME_POWER && changes.iter().any(closes) {
                mending.insert(at);
            }
        };
        match (run.kind(at), powers(run, other, at).as_deref()) {
            (Kind::Product, Some(&[a, b, result])) => {
                let divides = (a + b - result).abs() > SAME_POWER;
                let is_a_square = run.record.operands_of(at)[0] == run.record.operands_of(at)[1];
                match (divides, is_a_square) {
                    (true, _) => mend(&[2.0 * b]),
                    (false, true) => mend(&[a, -a]),
                    (false, false) => mend(&[-2.0 * a, -2.0 * b]),
                }
                pass_back(run, at, &[share, if divides { -share } else { share }], &mut shares);
            }
            // A root or a power.
            (Kind::Function, Some(&[a, .., result])) if a != 0.0 => {
                mend(&[a, -a, -2.0 * result]);
                pass_back(run, at, &[share * result / a], &mut shares);
            }
            (Kind::Sum, _) if !vouches(run, at) => pass_back(run, at, &[share], &mut shares),
            _ => {}
        }
    }
    mending
}

fn pass_back(run: &Run, operation: usize, own: &[f64], shares: &mut BTreeMap<usize, f64>) {
    for (operand, share) in run.record.operations[operation].operands().zip(own) {
        if let Some(maker) = run.flow.maker(operand) {
            *shares.entry(maker.operation).or_default() += share;
        }
    }
}

/// The powers of 2 by which its operands and its result are greater in the other run.
fn powers(run: &Run, other: &Run, operation: usize) -> Option<Vec<f64>> {
    let theirs = other.record.values_of(run.odd.partner(operation)?);
    let pairs = run.record.values_of(operation).iter().zip(theirs).take(MOST_POWERS);
    Some(pairs.map(|(ours, theirs)| (theirs / ours).abs().log2()).collect())
}
