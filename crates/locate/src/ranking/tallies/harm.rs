//! How far each result is spoilt. Sound code may take another way to the same number in the other
//! frame, so an odd value does no harm if what is made from it is not odd.

use crate::record::Kind;
use crate::run::Run;

/// A result this near to an operand is that operand, with nothing or next to nothing added.
const UNCHANGED: f64 = 1e-6;

pub(super) struct Harm(Vec<Option<f32>>);

impl Harm {
    pub(super) fn of(run: &Run) -> Self {
        let count = run.record.operations.len();
        let (mut healed, mut uses) = (vec![0.0; count], vec![0_u32; count]);
        let mut harm = vec![None; count];
        for at in (0..count).rev() {
            let is_odd = run.has_an_odd_result(at);
            let heals = if is_odd { healed[at] / uses[at].max(1) as f32 } else { 1.0 };
            if makes_a_number(run, at) {
                harm[at] = Some(1.0 - heals);
                for maker in run.odd_makers(at) {
                    healed[maker] += heals;
                    uses[maker] += 1;
                }
            } else if run.kind(at) == Kind::Choice && run.record.results_of(at) != [0.0] {
                harm[at] = Some(1.0 - heals);
            }
        }
        Self(harm)
    }

    /// From 0 to 1: the share of its uses that stay odd. None if it neither computes nor chooses.
    pub(super) fn at(&self, operation: usize) -> Option<f64> {
        self.0[operation].map(f64::from)
    }
}

/// Whether its result is new.
pub(super) fn makes_a_number(run: &Run, operation: usize) -> bool {
    let Some(result) = run.record.results_of(operation).first().map(|it| it.abs()) else {
        return false;
    };
    let is_the_result = |operand: &f64| (operand.abs() - result).abs() <= UNCHANGED * result;
    matches!(run.kind(operation), Kind::Sum | Kind::Product | Kind::Function)
        && result != 0.0
        && !run.record.operands_of(operation).iter().take(2).any(is_the_result)
}
