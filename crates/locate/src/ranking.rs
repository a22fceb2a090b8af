//! Chooses the suspects among the origins and the operations around them.

use galilei_core::tracing::Likeness;

use crate::origins::origins;
use crate::run::Run;

/// An operation of one of the runs, or one of the calls that led to it.
#[derive(Clone, Copy)]
pub(crate) struct Suspect {
    pub(crate) side: usize,
    pub(crate) operation: usize,
    /// 0 for the operation's own line, 1 for its caller's, and so on.
    pub(crate) depth: usize,
    pub(crate) is_twin: bool,
}

pub(crate) fn ranked(runs: &[Run; 2], _: &Likeness) -> Vec<Suspect> {
    let mut all = Vec::new();
    for (side, run) in runs.iter().enumerate() {
        for origin in origins(run) {
            all.push(Suspect { side, operation: origin.first(), depth: 0, is_twin: false });
        }
    }
    all.sort_by_key(|suspect| suspect.operation);
    all
}
