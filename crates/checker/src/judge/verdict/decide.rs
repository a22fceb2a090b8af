//! From the screen of one symmetry to its verdict.

use galilei_core::digits::small;
use galilei_core::{Claim, SolveError, Verdict};

use super::{Deciding, Decision, Screen, Symptom, Witness, summary};
use crate::judge::measure::{DECLARE_THE_TOLERANCE, Trial};
use crate::judge::subject::{AnyCase, is_numerical};
use crate::judge::verdict::refinement::{Conclusion, Refinement};
use crate::settings::needs_refinement;

/// A first violation below this is faint, and one this many times larger shrinks further.
const FAINT_VIOLATION: f64 = 1e-6;
const FAR_LARGER: f64 = 1e3;
/// Adaptive steps at the usual default tolerance, 1e-3, leave defects below this.
pub(crate) const LOOSEST_TOLERANCE: f64 = 0.02;

/// This parts a doubt, which all symmetries share, from what one of them showed besides.
pub(crate) const OTHER_CASES: &str = "\nThe other cases gave: ";
const TOO_FEW_DIGITS: &str = "in those frames the solver prints too few digits to show a fault";

/// `doubt` says why the original runs cannot show that a claim holds. `describing` is the subject
/// with the work that may be spent on a claim that has failed already.
pub(crate) fn decide<S: Deciding>(
    subject: &S,
    describing: &S,
    screen: &Screen<S::Case>,
    claim: Claim,
    doubt: Option<&str>,
) -> Decision<S::Case> {
    let mut decision = first_impression(screen, claim, doubt);
    if screen.is_violated() {
        decide_violated(subject, describing, screen, &mut decision);
        weigh_doubts(screen, &mut decision, doubt);
    }
    decision
}

/// What the screen says alone. That leaves the verdict on a violation open.
pub(crate) fn first_impression<C: AnyCase>(
    screen: &Screen<C>,
    claim: Claim,
    doubt: Option<&str>,
) -> Decision<C> {
    let mut decision = Decision::inconclusive(screen.symmetry, claim, None);
    decision.trials = screen.samples.clone();
    decision.imprint = screen.imprint.clone().unwrap_or_default();
    decision.imprint.crashes = screen.failure.is_some();
    decision.imprint.is_cut_short = screen.unfinished.is_some();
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

fn weigh_doubts<C: AnyCase>(screen: &Screen<C>, decision: &mut Decision<C>, doubt: Option<&str>) {
    if decision.holds() {
        decision.witness = None;
        if let Some(doubt) = doubt {
            let others = summary(decision.verdict, decision.order, decision.bitwise);
            decision.reason = Some(format!("{doubt}{OTHER_CASES}{others}"));
            withhold(decision);
        }
    }
    decision.reason = decision.reason.take().or_else(|| how_far_tested(screen));
}

fn withhold<C: AnyCase>(decision: &mut Decision<C>) {
    decision.verdict = Verdict::Inconclusive;
    (decision.order, decision.order_in_time) = (None, None);
    (decision.could_hide, decision.could_hide_in_one_case) = (None, None);
}

fn how_far_tested<C: AnyCase>(screen: &Screen<C>) -> Option<String> {
    let limits = |name| format!("tested only as far as the solver's limits on `{name}` allow");
    let bounds: Vec<_> =
        screen.limited_by.iter().map(limits).chain(screen.slowed.clone()).collect();
    if !bounds.is_empty() {
        return Some(bounds.join("\n"));
    }
    let (blind, all) = (screen.blind, screen.blind + screen.samples.len());
    (blind > 0).then(|| format!("{blind} of its {all} trials were left out: {TOO_FEW_DIGITS}"))
}

fn decide_exact<C: AnyCase>(screen: &Screen<C>, decision: &mut Decision<C>) {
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

fn why_untested<C: AnyCase>(screen: &Screen<C>, doubt: Option<&str>) -> String {
    if let Some(why) = &screen.unrepeated {
        why.clone()
    } else if let Some(why) = &screen.unfinished {
        let (made, planned) = (screen.samples.len(), screen.planned.len());
        format!("{why}\nIt was skipped after {made} of {planned} trials")
    } else if let Some(why) = &screen.why_none {
        why.clone()
    } else if screen.blind > 0 {
        format!("all its trials were left out: {TOO_FEW_DIGITS}")
    } else if let Some(name) = &screen.limited_by {
        format!("the solver's limits on `{name}` leave no room for this transformation")
    } else {
        doubt.unwrap_or("no symmetry was found exact, so there is no product to try").into()
    }
}

fn decide_violated<S: Deciding>(
    subject: &S,
    describing: &S,
    screen: &Screen<S::Case>,
    decision: &mut Decision<S::Case>,
) {
    let left_behind = subject.parameters_left_behind(&screen.planned);

    let with_parameters =
        (!left_behind.is_empty()).then(|| screen.with_parameters_transformed(subject));
    if let Some(exact) = with_parameters.as_ref().filter(|screen| screen.is_exact()) {
        decision.verdict = Verdict::SemiInvariant;
        decision.reason = Some(why_semi_invariant(&left_behind, exact));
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
    let is_usual = subject.nature(screen.symmetry).shows_truncation_error
        && screen.violations.iter().all(|(trial, _)| !trial.original.mesh_moves);
    let is_decisive = needs_refinement(decision.claim) || is_usual;
    let subject = if is_decisive { subject } else { describing };
    let Some(refiner) = subject.refiner() else {
        // With no finer mesh to excuse it, a confirmed defect stands.
        (decision.verdict, decision.witness) = (Verdict::Broken, first_violation(screen));
        return;
    };
    let refinement = if subject.settings().quick && needs_refinement(decision.claim) {
        screen.violations.first().map(|(trial, _)| refiner.refine_quickly(trial, decision.claim))
    } else if is_decisive {
        refiner.weakest_refinement(screen, decision.claim)
    } else {
        refiner.describe(&screen.violations, decision.claim)
    };
    let Some(Refinement { conclusion, samples, by_short_runs, witness, failure }) = refinement
    else {
        return;
    };
    let Conclusion {
        verdict,
        order,
        least_order,
        limit,
        could_hide,
        could_hide_in_one_case,
        reason,
        ..
    } = conclusion;
    decision.could_hide_in_one_case = could_hide_in_one_case;
    (decision.verdict, decision.order, decision.least_order) = (verdict, order, least_order);
    (decision.limit, decision.could_hide) = (limit, could_hide);
    (decision.reason, decision.refinement, decision.by_short_runs) =
        (reason, samples, by_short_runs);
    if let Some(error) = &failure {
        let on_a_finer_grid = fail(decision, &witness, error);
        if needs_refinement(decision.claim) || !is_numerical(error) {
            decision.witness = Some(on_a_finer_grid);
            return;
        }
    } else {
        withhold_if_unsure(subject, screen, decision, &|| refiner.ignores_the_steps(&witness));
    }
    if decision.verdict == Verdict::Convergent && !(subject.settings().quick && decision.holds()) {
        decision.order_in_time = refiner.order_in_time(&witness);
    }
    decision.witness = match decision.claim {
        Claim::Bitwise | Claim::Exact => first_violation(screen),
        Claim::SemiInvariant => first_violation(with_parameters.as_ref().unwrap_or(screen)),
        _ if decision.verdict == Verdict::Inconclusive => None,
        claim => Some(Witness { trial: witness, found: None, symptom: Symptom::Persists(claim) }),
    };
}

fn why_semi_invariant<C: AnyCase>(parameters: &[String], exact: &Screen<C>) -> String {
    let names: Vec<String> = parameters.iter().map(|name| format!("`{name}`")).collect();
    let largest = exact.samples.iter().map(|sample| sample.defect).fold(0.0, f64::max);
    let (names, largest) = (names.join(" and "), small(largest));
    format!("with {names} transformed too, the largest defect is {largest}")
}

/// Takes back a verdict of refinement that something outside it puts in doubt.
fn withhold_if_unsure<S: Deciding>(
    subject: &S,
    screen: &Screen<S::Case>,
    decision: &mut Decision<S::Case>,
    ignores_the_steps: &dyn Fn() -> bool,
) {
    let (settings, is_truncation) =
        (subject.settings(), subject.nature(screen.symmetry).shows_truncation_error);
    let error_in_time_stays = settings.limits.own_steps && is_truncation;
    let could_be_a_tolerance = is_truncation
        && needs_refinement(decision.claim)
        && settings.solver_tolerance.is_none()
        && decision.refinement.last().is_some_and(|finest| finest.defect < LOOSEST_TOLERANCE);
    match (decision.verdict, &screen.unfinished) {
        (Verdict::Convergent, Some(why)) => decision.reason = Some(why.clone()),
        (Verdict::Broken, _) if error_in_time_stays => {
            if let Some(reason) = &mut decision.reason {
                reason.push_str(". That may be the error of the steps that the solver chooses");
            }
        }
        (Verdict::Broken, _) if could_be_a_tolerance && ignores_the_steps() => {
            if let Some(reason) = &mut decision.reason {
                *reason += &format!(
                    ". The solver chooses its own steps, and that may be their error. {DECLARE_THE_TOLERANCE}"
                );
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
fn first_violation<C: AnyCase>(screen: &Screen<C>) -> Option<Witness<C>> {
    let Some((first, defect)) = screen.violations.first() else {
        let (trial, _) = screen.failure.as_ref()?;
        return Some(Witness { trial: trial.clone(), found: None, symptom: Symptom::Crashes });
    };
    let (worst, found) = screen.worst.as_ref()?;
    let far_larger = *defect < FAINT_VIOLATION && found.defect() > FAR_LARGER * defect;
    let (trial, found) =
        if far_larger { (worst, found) } else { (first, screen.first_violation.as_ref()?) };
    Some(Witness { trial: trial.clone(), found: Some(found.clone()), symptom: Symptom::Inexact })
}

/// Records that the solver fails in a trial's other frame.
fn fail<C: AnyCase>(
    decision: &mut Decision<C>,
    trial: &Trial<C>,
    error: &SolveError,
) -> Witness<C> {
    decision.verdict = Verdict::Broken;
    decision.reason = Some(format!(
        "the solver fails in the transformed frame alone ({}): {error}",
        trial.transform
    ));
    decision.shown = Some((trial.clone(), None));
    Witness { trial: trial.clone(), found: None, symptom: Symptom::Crashes }
}
