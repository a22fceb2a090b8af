//! Adds one declaration after another, for as long as each is seen to help.

use std::time::{Duration, Instant};

use galilei_core::{Equation, Scheme};

use super::candidates::{Candidate, Candidates};
use super::declaration::Declaration;
use super::trying::{Attempt, Effort, Trying};
use super::words::advice;
use crate::judge::{Observer, Outcome};
use crate::scheme::run::{SINGLE, run_check};
use crate::settings::{CheckError, Settings};

/// A solver seldom lacks more declarations than this, and each costs about one more check.
const MOST_ROUNDS: usize = 3;
/// After a check that took longer than this, advice is tried by quick checks alone.
const DEAR: Duration = Duration::from_secs(60);

pub(crate) fn run_and_advise(
    equation: &Equation,
    scheme: &dyn Scheme,
    settings: &Settings,
    observer: Observer,
) -> Result<Outcome, CheckError> {
    let started = Instant::now();
    let result = run_check(equation, scheme, settings, observer);
    // A shard sees only some of the claims that a declaration acts on.
    if result.as_ref().is_ok_and(Outcome::holds)
        || settings.shard.is_some()
        || scheme.is_interrupted()
    {
        return result;
    }
    let effort = if started.elapsed() > DEAR { Effort::Quick } else { Effort::AsAsked };
    let trying = Trying::new(scheme, settings, started);
    let mut candidates = Candidates { trying: &trying, settled_hints: Vec::new() };
    let first = Attempt {
        added: Vec::new(),
        equation: equation.clone(),
        settings: settings.clone(),
        result,
    };
    let mut best: Option<Attempt> = None;
    let mut could_be_a_tolerance = false;
    for _ in 0..MOST_ROUNDS {
        let latest = best.as_ref().unwrap_or(&first);
        could_be_a_tolerance = candidates.could_be_a_tolerance(latest);
        let mut next = candidates.after(latest);
        // What a tolerance may explain is no ground for a weaker claim.
        next.retain(|candidate| {
            !(could_be_a_tolerance
                && candidate.declarations.iter().any(Declaration::weakens_a_claim))
        });
        let Some(better) =
            next.iter().find_map(|candidate| confirmed(&trying, latest, candidate, effort))
        else {
            break;
        };
        (best, could_be_a_tolerance) = (Some(better), false);
    }
    if scheme.is_interrupted() {
        return first.result.map(|mut outcome| {
            outcome.notes.extend(trying.interruption.get().cloned());
            outcome
        });
    }
    // One doubt may only have given way to another.
    let best = best.filter(|best| {
        best.result
            .as_ref()
            .is_ok_and(|outcome| outcome.findings.iter().any(|finding| finding.holds))
    });
    let advice = advice(&first, best.as_ref(), could_be_a_tolerance);
    match first.result {
        Ok(mut outcome) => {
            drop_settled_hints(&mut outcome, best.as_ref(), &candidates.settled_hints);
            if best.as_ref().is_some_and(needs_no_single_precision) {
                outcome.notes.retain(|note| note != SINGLE);
            }
            Ok(Outcome { advice, solver_calls: outcome.solver_calls + trying.calls(), ..outcome })
        }
        Err(CheckError::CannotRun { case, error }) if let Some(advice) = advice => {
            Err(CheckError::CannotRun { case: format!("{case}\n\n{advice}"), error })
        }
        Err(error) => Err(error),
    }
}

/// Most candidates are turned down at a glance, which costs few calls.
fn confirmed(
    trying: &Trying,
    before: &Attempt,
    candidate: &Candidate,
    effort: Effort,
) -> Option<Attempt> {
    let attempt = |effort| {
        Some(trying.attempt(before, &candidate.declarations, effort))
            .filter(|after| candidate.cure.is_achieved(before, after))
    };
    attempt(Effort::Glance)?;
    attempt(effort)
}

/// A hint is needless once it has been tried, or once the advice has cured its failure.
fn drop_settled_hints(outcome: &mut Outcome, best: Option<&Attempt>, settled: &[&str]) {
    let advised = best
        .filter(|best| !best.added.iter().all(Declaration::weakens_a_claim))
        .and_then(|best| best.result.as_ref().ok());
    for finding in &mut outcome.findings {
        let is_cured = advised
            .is_some_and(|advised| advised.finding(finding.symmetry).is_none_or(|new| new.holds));
        if let Some(diagnosis) = &mut finding.diagnosis {
            diagnosis.hints.retain(|hint| !is_cured && !settled.contains(&hint.as_str()));
        }
    }
}

fn needs_no_single_precision(best: &Attempt) -> bool {
    best.result.as_ref().is_ok_and(Outcome::holds)
        && !best.added.contains(&Declaration::SinglePrecision)
}
