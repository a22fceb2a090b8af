//! From the screen of one symmetry to its verdict.

use galilei_core::digits::small;
use galilei_core::{Claim, SolveError, Verdict};

use super::order_in_time::order_in_time;
use super::refinement::{Conclusion, Refinement, describe, weakest_refinement};
use super::{Decision, Screen, Symptom, Witness, summary};
use crate::cases::family;
use crate::measure::{Solver, Trial, is_numerical};
use crate::settings::{SchemeParameters, needs_refinement};

/// A first violation below this is faint, and one this many times larger shrinks further.
const FAINT_VIOLATION: f64 = 1e-6;
const FAR_LARGER: f64 = 1e3;

const TOO_FEW_DIGITS: &str = "in those frames the solver prints too few digits to show a fault";

/// `doubt` says why the runs at rest cannot show that a claim holds. `describing` is the solver
/// with the work that may be spent on a claim that has failed already.
pub(crate) fn decide(
    [solver, describing]: [&Solver; 2],
    screen: &Screen,
    claim: Claim,
    doubt: Option<&str>,
) -> Decision {
    let mut decision = first_impression(screen, claim, doubt);
    if screen.is_violated() {
        decide_violated([solver, describing], screen, &mut decision);
        weigh_doubts(screen, &mut decision, doubt);
    }
    decision
}

/// What the screen says alone. That leaves the verdict on a violation open.
pub(crate) fn first_impression(screen: &Screen, claim: Claim, doubt: Option<&str>) -> Decision {
    let mut decision = Decision::inconclusive(screen.symmetry, claim, None);
    decision.trials = screen.samples.clone();
    decision.shown = screen.worst.clone().map(|(trial, found)| (trial, Some(found)));
    decision.violated = screen.is_violated();
    if decision.violated {
        return decision;
    }
    if screen.is_exact() {
        decide_exact(screen, &mut decision);
    } else {
        decision.reason = Some(why_untested(screen, doubt));
    }
    weigh_doubts(screen, &mut decision, doubt);
    decision
}

fn weigh_doubts(screen: &Screen, decision: &mut Decision, doubt: Option<&str>) {
    if decision.holds() {
        decision.witness = None;
        if let Some(doubt) = doubt {
            let others = summary(decision.verdict, decision.order, decision.bitwise);
            decision.reason = Some(format!("{doubt}\nThe other cases gave: {others}"));
            withhold(decision);
        }
    }
    decision.reason = decision.reason.take().or_else(|| how_far_tested(screen));
}

fn withhold(decision: &mut Decision) {
    decision.verdict = Verdict::Inconclusive;
    (decision.order, decision.order_in_time, decision.could_hide) = (None, None, None);
}

fn how_far_tested(screen: &Screen) -> Option<String> {
    if let Some(name) = &screen.limited_by {
        return Some(format!("tested only as far as the solver's limits on `{name}` allow"));
    }
    let (blind, all) = (screen.blind, screen.blind + screen.samples.len());
    (blind > 0).then(|| format!("{blind} of its {all} trials were left out: {TOO_FEW_DIGITS}"))
}

fn decide_exact(screen: &Screen, decision: &mut Decision) {
    decision.verdict = Verdict::Exact;
    decision.bitwise = screen.bits_tested.then_some(screen.bits_differ.is_none());
    decision.reason = match (decision.claim, decision.bitwise) {
        (Claim::Bitwise, Some(false)) => {
            Some("the frames agree to round-off, but not in every bit".into())
        }
        (Claim::Bitwise, None) => Some("no trial could be made that rounds nothing".into()),
        _ => None,
    };
    if let Some((trial, found)) = screen.bits_differ.clone() {
        decision.witness =
            Some(Witness { trial, found: Some(found), symptom: Symptom::BitsDiffer });
    }
}

fn why_untested(screen: &Screen, doubt: Option<&str>) -> String {
    if let Some(why) = &screen.unfinished {
        let (made, planned) = (screen.samples.len(), screen.planned.len());
        format!("skipped after {made} of {planned} trials: {why}")
    } else if screen.blind > 0 {
        format!("all its trials were left out: {TOO_FEW_DIGITS}")
    } else if let Some(name) = &screen.limited_by {
        format!("the solver's limits on `{name}` leave no room for this transformation")
    } else {
        doubt.unwrap_or("no symmetry was found exact, so there is no product to try").into()
    }
}

fn decide_violated([solver, describing]: [&Solver; 2], screen: &Screen, decision: &mut Decision) {
    let with_parameters = screen_with_parameters(solver, screen);
    if let Some(exact) = with_parameters.as_ref().filter(|screen| screen.is_exact()) {
        decision.verdict = Verdict::SemiInvariant;
        decision.reason = Some(why_semi_invariant(solver, exact));
        decision.witness = first_violation(screen);
        return;
    }
    if let Some((trial, error)) = &screen.failure {
        let mut witness = fail(decision, trial, error);
        // Under a weaker claim, a smaller case that is merely inexact would not fail.
        if decision.claim.weakest_verdict() == Verdict::Exact && is_numerical(error) {
            witness.symptom = Symptom::Inexact;
        }
        decision.witness = Some(witness);
        return;
    }

    // On a fixed grid, the check of a sound scheme refines the same trials.
    let is_usual = family(screen.symmetry).shows_truncation_error()
        && screen.violations.iter().all(|(trial, _)| !trial.rest.mesh_moves);
    let (solver, refinement) = if needs_refinement(decision.claim) || is_usual {
        (solver, weakest_refinement(solver, screen, decision.claim))
    } else {
        (describing, describe(describing, &screen.violations, decision.claim))
    };
    let Some(Refinement { conclusion, samples, witness, failure }) = refinement else { return };
    let Conclusion { verdict, order, least_order, limit, could_hide, reason, .. } = conclusion;
    (decision.verdict, decision.order, decision.least_order) = (verdict, order, least_order);
    (decision.limit, decision.could_hide) = (limit, could_hide);
    (decision.reason, decision.refinement) = (reason, samples);
    if let Some(error) = &failure {
        let on_a_finer_grid = fail(decision, &witness, error);
        if needs_refinement(decision.claim) || !is_numerical(error) {
            decision.witness = Some(on_a_finer_grid);
            return;
        }
    } else {
        withhold_if_unsure(solver, screen, decision);
    }
    if decision.verdict == Verdict::Convergent {
        decision.order_in_time = order_in_time(solver, &witness);
    }
    decision.witness = match decision.claim {
        Claim::Bitwise | Claim::Exact => first_violation(screen),
        Claim::SemiInvariant => first_violation(with_parameters.as_ref().unwrap_or(screen)),
        _ if decision.verdict == Verdict::Inconclusive => None,
        claim => Some(Witness { trial: witness, found: None, symptom: Symptom::Persists(claim) }),
    };
}

/// The screen again with the scheme's parameters transformed, if that makes any difference.
fn screen_with_parameters(solver: &Solver, screen: &Screen) -> Option<Screen> {
    let declared = &solver.declared;
    let changes_them = |trial: &Trial| {
        let pose = |how| declared.pose(&trial.transform, how, &trial.rest.problem).parameters;
        pose(SchemeParameters::Kept) != pose(SchemeParameters::Transformed)
    };
    let hangs = matches!(screen.failure, Some((_, SolveError::TimedOut(_))));
    if declared.scheme_parameters.is_empty() || hangs || !screen.planned.iter().any(changes_them) {
        return None;
    }
    Some(screen.with_parameters_transformed(solver))
}

fn why_semi_invariant(solver: &Solver, exact: &Screen) -> String {
    let parameters = solver.declared.scheme_parameters.iter();
    let names: Vec<String> = parameters.map(|parameter| format!("`{}`", parameter.name)).collect();
    let largest = exact.samples.iter().map(|sample| sample.defect).fold(0.0, f64::max);
    let (names, largest) = (names.join(" and "), small(largest));
    format!("with {names} transformed too, the largest defect is {largest}")
}

/// Takes back a verdict of refinement that something outside it puts in doubt.
fn withhold_if_unsure(solver: &Solver, screen: &Screen, decision: &mut Decision) {
    let error_in_time_stays =
        solver.declared.limits.own_steps && family(screen.symmetry).shows_truncation_error();
    match (decision.verdict, &screen.unfinished) {
        (Verdict::Convergent, Some(why)) => decision.reason = Some(why.clone()),
        (Verdict::Broken, _) if error_in_time_stays => {
            if let Some(reason) = &mut decision.reason {
                reason.push_str(", but that may be the error of the steps that the solver chooses");
            }
        }
        (Verdict::Convergent, _)
            if decision.order.is_none()
                && !decision.holds()
                && needs_refinement(decision.claim) =>
        {
            if let Some(reason) = &mut decision.reason {
                reason.push_str(", so the claimed order cannot be measured");
            }
        }
        _ => return,
    }
    withhold(decision);
}

/// The first violation is the one that was confirmed by probes. A far larger one is as sure.
fn first_violation(screen: &Screen) -> Option<Witness> {
    let Some((first, defect)) = screen.violations.first() else {
        let (trial, error) = screen.failure.as_ref()?;
        return Some(Witness { trial: trial.clone(), found: None, symptom: Symptom::of(error) });
    };
    let (worst, found) = screen.worst.as_ref()?;
    let far_larger = *defect < FAINT_VIOLATION && found.defect() > FAR_LARGER * defect;
    let (trial, found) =
        if far_larger { (worst, found) } else { (first, screen.first_violation.as_ref()?) };
    Some(Witness { trial: trial.clone(), found: Some(found.clone()), symptom: Symptom::Inexact })
}

/// Records that the solver fails in a trial's other frame.
fn fail(decision: &mut Decision, trial: &Trial, error: &SolveError) -> Witness {
    decision.verdict = Verdict::Broken;
    decision.reason = Some(format!(
        "the solver fails in the transformed frame alone ({}): {error}",
        trial.transform
    ));
    decision.shown = Some((trial.clone(), None));
    Witness { trial: trial.clone(), found: None, symptom: Symptom::of(error) }
}
