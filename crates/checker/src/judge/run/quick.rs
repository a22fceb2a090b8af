//! How a quick check shares out its few solver calls.

use std::collections::BTreeMap;

use galilei_core::{Claim, Symmetry, Verdict};

use super::selection::is_too_dear_to_be_quick;
use crate::judge::findings::Finding;
use crate::judge::measure::USUAL_STEPS;
use crate::judge::subject::Caution;
use crate::judge::verdict::{Deciding, LeftOut, QUICK_CALLS, QUICK_REFINEMENT_CALLS};
use crate::settings::needs_refinement;

/// These are kept for probes, in case a defect comes near the floor.
const SPARE_CALLS: usize = 2;

/// The trials of each symmetry. Each gets its fewest, and the rest go to whichever is furthest from the
/// number that it would like. All the subject's symmetries count, so `--only` changes no trial.
pub(crate) fn trials_of_each(subject: &impl Deciding) -> BTreeMap<Symmetry, usize> {
    let (settings, mut symmetries) = (subject.settings(), subject.symmetries());
    symmetries.retain(|&symmetry| !is_too_dear_to_be_quick(subject, symmetry));
    // Such a trial is made twice: with the scheme's parameters kept, and transformed.
    let is_semi_invariant = |symmetry| settings.claim(symmetry) == Claim::SemiInvariant;
    let cost = |symmetry| if is_semi_invariant(symmetry) { 2 } else { 1 };
    // With its parameters left behind, a sound scheme may blow up, and that call is repeated.
    let repeats = symmetries.iter().filter(|&&symmetry| is_semi_invariant(symmetry)).count();
    let is_refined = |symmetry| is_refined(subject, symmetry);
    let wanted =
        |symmetry| if is_refined(symmetry) { 1..=1 } else { subject.quick_trials(symmetry) };
    let mut trials: BTreeMap<_, _> =
        symmetries.iter().map(|&symmetry| (symmetry, *wanted(symmetry).start())).collect();
    let refining = QUICK_REFINEMENT_CALLS
        * symmetries.iter().filter(|&&symmetry| is_refined(symmetry)).count();
    let steps = if subject.caution() == Caution::ShorterLengths { USUAL_STEPS } else { 0 };
    let taken: usize = subject.budget().rationed_calls()
        + SPARE_CALLS
        + refining
        + repeats
        + steps
        + trials.iter().map(|(&symmetry, count)| count * cost(symmetry)).sum::<usize>();
    let mut left = QUICK_CALLS.saturating_sub(taken);
    loop {
        let wanting =
            |(symmetry, count): &(&Symmetry, &mut usize)| wanted(**symmetry).end() - **count;
        match trials.iter_mut().max_by_key(wanting).filter(|most| wanting(most) > 0) {
            Some((&symmetry, count)) if cost(symmetry) <= left => {
                *count += 1;
                left -= cost(symmetry);
            }
            _ => return trials,
        }
    }
}

/// Takes out the findings whose refinement could not decide. They are left out, and fail nothing.
pub(super) fn take_the_undecided(
    subject: &impl Deciding,
    findings: &mut Vec<Finding>,
) -> Vec<LeftOut> {
    let is_undecided = |finding: &mut Finding| {
        finding.verdict == Verdict::Inconclusive && is_refined(subject, finding.symmetry)
    };
    let left_out = |Finding { symmetry, reason, .. }| {
        LeftOut::new(
            symmetry,
            &format!("`quick` has too few runs to decide it: {}", reason.unwrap_or_default()),
        )
    };
    findings.extract_if(.., is_undecided).map(left_out).collect()
}

fn is_refined(subject: &impl Deciding, symmetry: Symmetry) -> bool {
    subject.refiner().is_some() && needs_refinement(subject.settings().claim(symmetry))
}
