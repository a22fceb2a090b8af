//! From the screen of one symmetry to its verdict.

use std::sync::Arc;

use galilei_core::digits::small;
use galilei_core::{Claim, SolveError, Verdict};

use super::refinement::Refinement;
use super::{Decision, Screen, Symptom, Witness, refine, summary};
use crate::cases::{FINE, GENTLE, family};
use crate::measure::{Solver, Trial, is_numerical};
use crate::settings::SchemeParameters;

/// The largest violations are refined, this many of them.
const REFINED_TRIALS: usize = 2;
/// A first violation below this is faint, and one this many times larger shrinks further.
const FAINT_VIOLATION: f64 = 1e-6;
const FAR_LARGER: f64 = 1e3;

/// `doubt` says why the runs at rest cannot show that a claim holds.
pub(crate) fn decide(
    solver: &Solver,
    screen: &Screen,
    claim: Claim,
    doubt: Option<&str>,
) -> Decision {
    let mut decision = Decision::inconclusive(screen.symmetry, claim, None);
    decision.trials = screen.samples.clone();
    decision.shown = screen.worst.clone().map(|(trial, found)| (trial, Some(found)));
    if screen.is_exact() {
        decide_exact(screen, &mut decision);
    } else if screen.is_violated() {
        decide_violated(solver, screen, &mut decision);
    } else {
        decision.reason = Some(why_untested(screen, doubt));
    }

    if decision.holds() {
        decision.witness = None;
        if let Some(doubt) = doubt {
            let others = summary(decision.verdict, decision.order, decision.bitwise);
            decision.reason = Some(format!("{doubt}\nThe other cases gave: {others}"));
            (decision.verdict, decision.order) = (Verdict::Inconclusive, None);
        }
    }
    if let (None, Some(name)) = (&decision.reason, &screen.limited_by) {
        decision.reason =
            Some(format!("tested only as far as the solver's limits on `{name}` allow"));
    }
    decision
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
    decision.witness =
        screen.bits_differ.clone().map(|trial| Witness { trial, symptom: Symptom::BitsDiffer });
}

fn why_untested(screen: &Screen, doubt: Option<&str>) -> String {
    if let Some(why) = &screen.unfinished {
        let (made, planned) = (screen.samples.len(), screen.planned.len());
        format!("skipped after {made} of {planned} trials: {why}")
    } else if let Some(name) = &screen.limited_by {
        format!("the solver's limits on `{name}` leave no room for this transformation")
    } else {
        doubt.unwrap_or("no symmetry was found exact, so there is no product to try").into()
    }
}

fn decide_violated(solver: &Solver, screen: &Screen, decision: &mut Decision) {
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

    let Some(refinement) = weakest_refinement(solver, screen, decision.claim) else { return };
    let Refinement { verdict, order, limit, reason, samples, witness, failure } = refinement;
    (decision.verdict, decision.order, decision.limit) = (verdict, order, limit);
    (decision.reason, decision.refinement) = (reason, samples);
    if let Some(error) = &failure {
        let on_a_finer_grid = fail(decision, &witness, error);
        if decision.claim.weakest_verdict() >= Verdict::Convergent || !is_numerical(error) {
            decision.witness = Some(on_a_finer_grid);
            return;
        }
    } else {
        withhold_if_unsure(solver, screen, decision);
    }
    decision.witness = match decision.claim {
        Claim::Bitwise | Claim::Exact => first_violation(screen),
        Claim::SemiInvariant => first_violation(with_parameters.as_ref().unwrap_or(screen)),
        _ if decision.verdict == Verdict::Inconclusive => None,
        claim => Some(Witness { trial: witness, symptom: Symptom::Persists(claim) }),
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
        _ => return,
    }
    decision.verdict = Verdict::Inconclusive;
}

/// Refines smooth and rough trials apart, since their norms differ. Jumps lower any order, so it is
/// the smooth trials that speak unless the rough ones do worse.
fn weakest_refinement(solver: &Solver, screen: &Screen, claim: Claim) -> Option<Refinement> {
    let weakness = |found: &Refinement| (found.verdict == Verdict::Broken, found.verdict);
    let mut weakest: Option<Refinement> = None;
    for rough in [true, false] {
        let trials = trials_to_refine(screen, rough);
        if trials.is_empty() {
            continue;
        }
        let found = refine_or_retry(solver, screen, &trials, claim);
        if weakest.as_ref().is_none_or(|so_far| weakness(&found) >= weakness(so_far)) {
            weakest = Some(found);
        }
    }
    weakest
}

/// A fault can make its worst case unstable on finer grids, where a milder case runs.
fn refine_or_retry(solver: &Solver, screen: &Screen, trials: &[Trial], claim: Claim) -> Refinement {
    let found = refine(solver, trials, claim);
    if found.verdict == Verdict::Inconclusive
        && let Some((mildest, _)) = screen.violations.iter().min_by(|a, b| a.1.total_cmp(&b.1))
    {
        let retry = refine(solver, std::slice::from_ref(mildest), claim);
        if retry.verdict == Verdict::Broken {
            return retry;
        }
    }
    found
}

fn trials_to_refine(screen: &Screen, rough: bool) -> Vec<Trial> {
    let mut violations = screen.violations.clone();
    violations.retain(|(trial, _)| trial.rest.case.is_rough() == rough);
    let is_gentle = |(trial, _): &(Trial, f64)| {
        screen.runs.iter().take(GENTLE).any(|run| Arc::ptr_eq(run, &trial.rest))
    };
    let is_coarse = |(trial, _): &(Trial, f64)| trial.rest.case.domain.resolution() <= FINE;
    if family(screen.symmetry).shows_truncation_error() && violations.iter().any(is_gentle) {
        violations.retain(is_gentle);
        // Both directions; in two dimensions, on one case only.
        violations.truncate(2 * GENTLE / violations[0].0.rest.case.domain.dimensions());
    } else {
        if violations.iter().any(is_coarse) {
            violations.retain(is_coarse);
        }
        violations.sort_by(|a, b| b.1.total_cmp(&a.1));
        violations.truncate(REFINED_TRIALS);
    }
    violations.into_iter().map(|(trial, _)| trial).collect()
}

/// The first violation is the one that was confirmed by probes. A far larger one is as sure.
fn first_violation(screen: &Screen) -> Option<Witness> {
    let Some((first, defect)) = screen.violations.first() else {
        let (trial, error) = screen.failure.as_ref()?;
        return Some(Witness { trial: trial.clone(), symptom: Symptom::of(error) });
    };
    let (worst, found) = screen.worst.as_ref()?;
    let far_larger = *defect < FAINT_VIOLATION && found.defect() > FAR_LARGER * defect;
    let trial = if far_larger { worst } else { first };
    Some(Witness { trial: trial.clone(), symptom: Symptom::Inexact })
}

/// Records that the solver fails in a trial's other frame.
fn fail(decision: &mut Decision, trial: &Trial, error: &SolveError) -> Witness {
    decision.verdict = Verdict::Broken;
    decision.reason = Some(format!(
        "the solver fails in the transformed frame alone ({}): {error}",
        trial.transform
    ));
    decision.shown = Some((trial.clone(), None));
    Witness { trial: trial.clone(), symptom: Symptom::of(error) }
}
