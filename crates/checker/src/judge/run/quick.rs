//! How a quick check shares out its few solver calls.

use std::collections::BTreeMap;

use galilei_core::{Claim, Symmetry};

use super::selection::takes_finer_grids;
use crate::judge::verdict::Deciding;

/// The most calls that a sound solver gets.
const MOST_CALLS: usize = 32;
/// These are kept for probes, in case a defect comes near the floor.
const SPARE_CALLS: usize = 2;

/// The trials of each symmetry. Each gets its fewest, and the rest go to whichever is furthest from the
/// number that it would like. All the subject's symmetries count, so `--only` changes no trial.
pub(crate) fn trials_of_each(subject: &impl Deciding) -> BTreeMap<Symmetry, usize> {
    let (settings, mut symmetries) = (subject.settings(), subject.symmetries());
    symmetries.retain(|&symmetry| !takes_finer_grids(subject, symmetry));
    // Such a trial is made twice: with the scheme's parameters kept, and transformed.
    let cost = |symmetry| if settings.claim(symmetry) == Claim::SemiInvariant { 2 } else { 1 };
    let mut trials: BTreeMap<_, _> = symmetries
        .iter()
        .map(|&symmetry| (symmetry, *subject.quick_trials(symmetry).start()))
        .collect();
    let taken: usize = subject.budget().calls()
        + SPARE_CALLS
        + trials.iter().map(|(&symmetry, count)| count * cost(symmetry)).sum::<usize>();
    let mut left = MOST_CALLS.saturating_sub(taken);
    loop {
        let wanting = |(symmetry, count): &(&Symmetry, &mut usize)| {
            subject.quick_trials(**symmetry).end() - **count
        };
        match trials.iter_mut().max_by_key(wanting).filter(|most| wanting(most) > 0) {
            Some((&symmetry, count)) if cost(symmetry) <= left => {
                *count += 1;
                left -= cost(symmetry);
            }
            _ => return trials,
        }
    }
}
