//! Which failures are only another failure, seen through a different symmetry.

use std::sync::Arc;

use galilei_core::{Symmetry, Verdict};

use crate::judge::measure::Trial;
use crate::judge::verdict::{Decision, Screen, Screening};

/// One fault can account for a defect up to this many times the one that it shows elsewhere.
const ACCOUNTS_FOR: f64 = 4.0;

/// The first of the failed symmetries that can make this one fail, and whose defect on the same
/// case is large enough to. `failed` gives the screen of a symmetry whose claim has failed.
pub(crate) fn root_of<'a, S: Screening<Case: 'a>>(
    subject: &S,
    decision: &Decision<S::Case>,
    failed: impl Fn(Symmetry) -> Option<&'a Screen<S::Case>>,
) -> Option<Symmetry> {
    let (witness, nature) = (decision.witness.as_ref()?, subject.nature(decision.symmetry));
    let is_truncation = nature.shows_truncation_error && decision.verdict == Verdict::Convergent;
    if !decision.violated || is_truncation || decision.verdict == Verdict::SemiInvariant {
        return None;
    }
    let own = failed(decision.symmetry)?;
    let on_its_case = |screen: &Screen<S::Case>| {
        let same_case = screen
            .violations
            .iter()
            .filter(|(t, _)| Arc::ptr_eq(&t.original, &witness.trial.original));
        same_case.map(|(_, defect)| *defect).reduce(f64::max)
    };
    // Of a defect that is mostly truncation, only what stays needs accounting for.
    let defect = match decision.limit {
        Some(limit) if nature.shows_truncation_error => Some(limit.value),
        _ => on_its_case(own),
    };
    let accounts = |&root: &Symmetry| {
        let Some(screen) = failed(root) else { return false };
        match (root, defect) {
            // An oblique mirror is one along an axis, and a turn. Which of the two fails?
            (Symmetry::Rotation, _) => fails_only_at_an_angle(subject, own),
            (Symmetry::Reflection, _) if fails_only_at_an_angle(subject, screen) => false,
            // Its trials are among those of `units`, whichever case each fell on.
            (Symmetry::Units, _) => true,
            // Far shifts make much of a faint fault, which says nothing of frames that stay near.
            (Symmetry::SpaceShift, Some(defect)) => {
                screen.violations.iter().all(|(_, shifted)| ACCOUNTS_FOR * shifted >= defect)
            }
            // A boost adds to the speeds, and so to what a fault in their terms does.
            (_, Some(defect)) if nature.shows_truncation_error => {
                screen.violations.iter().any(|(_, its)| ACCOUNTS_FOR * ACCOUNTS_FOR * its >= defect)
            }
            (_, Some(defect)) => on_its_case(screen)
                .map_or(screen.failure.is_some(), |its| ACCOUNTS_FOR * its >= defect),
            (_, None) => true,
        }
    };
    nature.fails_through.iter().copied().find(accounts)
}

fn fails_only_at_an_angle<S: Screening>(subject: &S, screen: &Screen<S::Case>) -> bool {
    let is_oblique = |(trial, _): &(Trial<S::Case>, f64)| !subject.rounds_nothing(&trial.transform);
    !screen.violations.is_empty() && screen.violations.iter().all(is_oblique)
}
