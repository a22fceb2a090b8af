//! A claim of convergence holds only if every defect that the screen saw is accounted for.

use std::sync::Arc;

use galilei_core::digits::small;
use galilei_core::{Claim, Verdict};

use super::accounting::{Account, account_for};
use super::leading::{leading, refine_the_leading};
use super::{Conclusion, Refinable, Refinement, Refining};
use crate::judge::measure::Trial;
use crate::judge::subject::AnyCase;
use crate::judge::verdict::Screen;
use crate::settings::needs_refinement;

/// Wavy data has a larger truncation error than gentle data on the same grid, by up to this factor.
const MOST_EXCESS_OF_WAVY_DATA: f64 = 10.0;

/// Refines smooth and rough trials apart, since their norms differ. Jumps lower any order, so it is
/// the smooth trials that speak unless the rough ones do worse.
pub(crate) fn weakest_refinement<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    claim: Claim,
) -> Option<Refinement<S::Case>> {
    let smooth = refine_all(subject, screen, false, claim);
    if smooth.as_ref().is_some_and(|found| found.conclusion.verdict == Verdict::Broken) {
        return smooth;
    }
    let is_led_by_smooth = smooth.is_some() && matches!(claim, Claim::ConvergentAt(_));
    let rough =
        refine_all(subject, screen, true, if is_led_by_smooth { Claim::Convergent } else { claim });
    let weakness = |found: &Refinement<S::Case>| {
        (found.conclusion.verdict == Verdict::Broken, found.conclusion.verdict)
    };
    [rough, smooth].into_iter().flatten().max_by_key(weakness)
}

/// The leading trials' refinement, unless another case does worse.
fn refine_all<S: Refining>(
    subject: &S,
    screen: &Screen<S::Case>,
    rough: bool,
    claim: Claim,
) -> Option<Refinement<S::Case>> {
    let chosen = leading(subject, screen, rough);
    let trials: Vec<_> = chosen.iter().map(|&index| screen.violations[index].0.clone()).collect();
    let first = &screen.violations[*chosen.first()?];
    let mut lead = refine_the_leading(subject, screen, &trials, claim);
    // A claim of exactness has failed already, and the leading trials are enough to describe that.
    if lead.refutes(claim) || !needs_refinement(claim) {
        return Some(lead);
    }

    let others = others(screen, &chosen, rough);
    let (order, mut not_refined) = (lead.conclusion.order, Vec::new());
    let mut open = None;
    for of_one_case in others.chunk_by(|a, b| Arc::ptr_eq(&a.0.original, &b.0.original)) {
        let trials: Vec<_> = of_one_case.iter().map(|(trial, _)| trial.clone()).collect();
        let largest = of_one_case.iter().map(|(_, defect)| *defect).fold(0.0, f64::max);
        let could_hide = match account_for(subject, &trials, order, claim) {
            Account::Converges { could_hide } => could_hide,
            Account::Decided(found) if found.refutes(claim) => return Some(*found),
            Account::Decided(found) => {
                open.get_or_insert(*found);
                continue;
            }
            Account::NotRefined(why) => {
                if !of_one_case.iter().all(|violation| is_like(subject, violation, first)) {
                    open.get_or_insert(too_large_to_leave(&trials[0], largest, &why));
                }
                not_refined.push(why);
                largest
            }
        };
        let so_far = lead.conclusion.could_hide_in_one_case.or(lead.conclusion.could_hide);
        lead.conclusion.could_hide_in_one_case = so_far.map(|so_far| so_far.max(could_hide));
    }
    if lead.conclusion.verdict != Verdict::Convergent {
        return Some(lead);
    }
    if let Some(why) = not_refined.first() {
        let count = not_refined.len();
        let remark = format!(
            "the defect of {count} of its cases is only seen to be like that of the others, since {why}"
        );
        lead.conclusion.reason.get_or_insert(remark);
    }
    open.or(Some(lead))
}

/// The violations that the leading ones do not account for. Those are doubled, so unless another
/// trial keeps the remainders of their size, they are among the others too.
fn others<C: AnyCase>(screen: &Screen<C>, leading: &[usize], rough: bool) -> Vec<(Trial<C>, f64)> {
    let case = |index: usize| &screen.violations[index].0.original.case;
    let all = (0..screen.violations.len()).filter(|&index| case(index).is_rough() == rough);
    let has_a_stand_in = |index: usize| {
        rough
            || all.clone().any(|other| {
                !leading.contains(&other) && case(other).points() == case(index).points()
            })
    };
    let others = all.clone().filter(|&index| !(leading.contains(&index) && has_a_stand_in(index)));
    others.map(|index| screen.violations[index].clone()).collect()
}

/// Whether a defect is no more than the truncation error that a leading one suggests.
fn is_like<S: Refining>(
    subject: &S,
    violation: &(Trial<S::Case>, f64),
    leading: &(Trial<S::Case>, f64),
) -> bool {
    let at_one_spacing = |(trial, defect): &(Trial<S::Case>, f64)| {
        defect / subject.full_effect(trial) * trial.original.case.fineness()
    };
    at_one_spacing(violation) <= MOST_EXCESS_OF_WAVY_DATA * at_one_spacing(leading)
}

fn too_large_to_leave<C: AnyCase>(trial: &Trial<C>, defect: f64, why: &str) -> Refinement<C> {
    let (defect, cells) = (small(defect), trial.original.case.resolution());
    let why = format!(
        "a case with N = {cells} has a defect of {defect}, far more than the others, and {why}"
    );
    Refinement {
        conclusion: Conclusion::undecided(&why),
        samples: Vec::new(),
        by_short_runs: false,
        witness: trial.clone(),
        failure: None,
    }
}
