//! From the trials of one symmetry to its verdict.

use std::sync::Arc;

use galilei_core::{Claim, SolveError, Symmetry, Verdict};

use crate::baseline::Baseline;
use crate::compare::Trial;
use crate::convergence::{Refinement, reaches};
use crate::diagnose::diagnose;
use crate::lab::{Lab, Own};
use crate::ladder::refine;
use crate::plan::cases::{FINE, GENTLE};
use crate::plan::transforms::Plan;
use crate::screen::Screen;
use crate::shrink::{Symptom, is_numerical, shrink};
use crate::{Counterexample, Finding};

pub(crate) struct Judge<'a> {
    pub(crate) lab: &'a Lab<'a>,
    pub(crate) bases: &'a [Arc<Baseline>],
    /// Why a claim that seems to hold cannot be trusted.
    pub(crate) doubt: Option<&'a str>,
    pub(crate) shrinks: bool,
}

/// A symmetry, with its trials made.
pub(crate) struct Subject {
    pub(crate) symmetry: Symmetry,
    pub(crate) claim: Claim,
    pub(crate) plan: Plan,
    pub(crate) screen: Screen,
}

/// The trial on which a claim fails, and how.
type Witness = Option<(Trial, Symptom)>;

impl Judge<'_> {
    pub(crate) fn decide(&self, subject: Subject) -> Finding {
        let Subject { symmetry, claim, plan, screen } = &subject;
        let mut finding = Finding::undecided(*symmetry, *claim, None);
        finding.trials = screen.samples.clone();
        if let Some((trial, comparison)) = &screen.worst {
            finding.show(trial, Some(comparison));
        }
        let witness = if screen.is_violated() {
            self.violated(&subject, &mut finding)
        } else {
            self.unviolated(&subject, &mut finding)
        };

        finding.holds = meets(&finding);
        if let Some(doubt) = self.doubt.filter(|_| finding.holds) {
            let reason = format!("{doubt}\nThe other cases gave: {}", finding.summary());
            (finding.verdict, finding.holds, finding.reason, finding.order) =
                (Verdict::Inconclusive, false, Some(reason), None);
        } else if let Some((trial, symptom)) = witness.filter(|_| !finding.holds) {
            self.explain(&mut finding, trial, symptom);
        }
        if let (None, Some(name)) = (&finding.reason, &plan.limited_by) {
            finding.reason =
                Some(format!("tested only as far as the solver's limits on `{name}` allow"));
        }
        finding
    }

    fn unviolated(&self, Subject { plan, screen, .. }: &Subject, finding: &mut Finding) -> Witness {
        if screen.is_exact() {
            finding.verdict = Verdict::Exact;
            finding.bitwise = screen.bits_tested.then_some(screen.bits_differ.is_none());
            if finding.claim == Claim::Bitwise && finding.bitwise != Some(true) {
                let why = if screen.bits_tested {
                    "the frames agree to round-off, but not in every bit"
                } else {
                    "no trial could be made that rounds nothing"
                };
                finding.reason = Some(why.into());
            }
            return screen.bits_differ.clone().map(|trial| (trial, Symptom::BitsDiffer));
        }
        let no_room = plan.limited_by.as_ref().map(|name| {
            format!("the solver's limits on `{name}` leave no room for this transformation")
        });
        let skipped = screen.unfinished.as_ref().map(|why| {
            format!("skipped after {} of {} trials: {why}", screen.samples.len(), plan.trials.len())
        });
        let reason = skipped.or(no_room).or(self.doubt.map(String::from));
        finding.reason =
            reason.or(Some("no symmetry was found exact, so there is no product to try".into()));
        None
    }

    fn violated(&self, subject: &Subject, finding: &mut Finding) -> Witness {
        let Subject { symmetry, claim, plan, screen } = subject;
        let lab = self.lab;
        let moves_own = |trial: &Trial| {
            let [kept, moved] = [Own::Kept, Own::Transformed]
                .map(|own| lab.pose(&trial.transform, own, &trial.base.problem).parameters);
            kept != moved
        };
        let timed_out = matches!(screen.failure, Some((_, SolveError::TimedOut(_))));
        let with_own = (!lab.own.is_empty() && !timed_out && plan.trials.iter().any(moves_own))
            .then(|| {
                Screen::of(lab, &plan.trials, Own::Transformed).widened(
                    lab,
                    *symmetry,
                    self.bases,
                    Own::Transformed,
                )
            });
        if let Some(with_own) = with_own.as_ref().filter(|screen| screen.is_exact()) {
            finding.verdict = Verdict::SemiInvariant;
            let names: Vec<String> = lab.own.iter().map(|own| format!("`{}`", own.name)).collect();
            let most = with_own.samples.iter().map(|sample| sample.defect).fold(0.0, f64::max);
            finding.reason = Some(format!(
                "with {} transformed too, the largest defect is {}",
                names.join(" and "),
                crate::support::small(most)
            ));
            return first_violation(screen);
        }
        if let Some((trial, error)) = &screen.failure {
            let (trial, symptom) = failed(finding, trial, error);
            // Under a weaker claim, a smaller case that is merely inexact would not fail.
            let strict = claim.weakest_verdict() == Verdict::Exact;
            return Some((
                trial,
                if strict && is_numerical(error) { Symptom::Inexact } else { symptom },
            ));
        }

        let refinements = self.groups(subject).into_iter().map(|group| {
            let refined = refine(lab, &group, *claim);
            // A fault can make its worst case unstable on finer grids, where a milder case runs.
            let mildest = screen.violations.iter().min_by(|a, b| a.1.total_cmp(&b.1));
            let retry = mildest.filter(|_| refined.verdict == Verdict::Inconclusive);
            let retry = retry.map(|(trial, _)| refine(lab, std::slice::from_ref(trial), *claim));
            retry.filter(|retry| retry.verdict == Verdict::Broken).unwrap_or(refined)
        });
        // Jumps lower any order, so it is the smooth cases that give it.
        let weakest = refinements
            .rev()
            .max_by_key(|found| (found.verdict == Verdict::Broken, found.verdict))?;
        let Refinement { verdict, order, limit, reason, samples, witness, failure } = weakest;
        (finding.verdict, finding.order, finding.limit, finding.reason, finding.refinement) =
            (verdict, order, limit, reason, samples);
        if let Some(error) = failure {
            let on_fine_grid = failed(finding, &witness, &error);
            if claim.weakest_verdict() >= Verdict::Convergent || !is_numerical(&error) {
                return Some(on_fine_grid);
            }
        }
        if let Some(why) = screen.unfinished.as_ref().filter(|_| verdict == Verdict::Convergent) {
            (finding.verdict, finding.reason) = (Verdict::Inconclusive, Some(why.clone()));
        }
        if lab.settings.limits.own_steps
            && *symmetry == Symmetry::Boost
            && verdict == Verdict::Broken
            && finding.defect.is_some()
        {
            finding.verdict = Verdict::Inconclusive;
            finding.reason = finding.reason.take().map(|reason| {
                format!("{reason}, but that may be the error of the steps that the solver chooses")
            });
        }
        match claim {
            Claim::Bitwise | Claim::Exact => first_violation(screen),
            Claim::SemiInvariant => first_violation(with_own.as_ref().unwrap_or(screen)),
            _ => (finding.verdict != Verdict::Inconclusive)
                .then_some((witness, Symptom::Persists(*claim))),
        }
    }

    /// The trials to refine: smooth and rough ones apart, since their norms differ.
    fn groups(&self, Subject { symmetry, screen, .. }: &Subject) -> Vec<Vec<Trial>> {
        let gentle = |trial: &Trial| {
            self.bases.iter().take(GENTLE).any(|base| Arc::ptr_eq(base, &trial.base))
        };
        let groups = [false, true].map(|rough| {
            let mut found: Vec<_> = screen
                .violations
                .iter()
                .filter(|(trial, _)| trial.base.case.is_rough() == rough)
                .collect();
            if *symmetry == Symmetry::Boost && found.iter().any(|(trial, _)| gentle(trial)) {
                found.retain(|(trial, _)| gentle(trial));
                // Both directions; in two dimensions, on one case only.
                found.truncate(2 * GENTLE / self.lab.equation.dimensions);
            } else {
                let refinable = |(trial, _): &&(Trial, f64)| trial.base.case.axes[0].cells <= FINE;
                if found.iter().any(refinable) {
                    found.retain(refinable);
                }
                found.sort_by(|a, b| b.1.total_cmp(&a.1));
                found.truncate(2);
            }
            found.into_iter().map(|(trial, _)| trial.clone()).collect::<Vec<_>>()
        });
        groups.into_iter().filter(|group| !group.is_empty()).collect()
    }

    /// Shrinks, diagnoses and records the trial on which the claim fails.
    fn explain(&self, finding: &mut Finding, trial: Trial, symptom: Symptom) {
        let lab = self.lab;
        let small = if self.shrinks { shrink(lab, &trial, symptom) } else { trial.clone() };
        let comparison = if symptom.is_failure() { None } else { small.compare(lab).ok() };
        finding.show(&small, comparison.as_ref());
        finding.diagnosis = diagnose(lab, finding, [&trial, &small], symptom);
        finding.counterexample =
            Some(Counterexample::new(lab, &small, finding.symmetry, finding.claim));
    }
}

/// The first violation is the one that was confirmed by probes. A far larger one is as sure, and
/// shrinks further.
fn first_violation(screen: &Screen) -> Witness {
    let first = screen.violations.first().map(|(first, defect)| match &screen.worst {
        Some((worst, found)) if found.defect() > 1e3 * defect && *defect < 1e-6 => {
            (worst.clone(), Symptom::Inexact)
        }
        _ => (first.clone(), Symptom::Inexact),
    });
    first.or_else(|| {
        screen.failure.as_ref().map(|(trial, error)| (trial.clone(), Symptom::of(error)))
    })
}

fn failed(finding: &mut Finding, trial: &Trial, error: &SolveError) -> (Trial, Symptom) {
    finding.verdict = Verdict::Broken;
    finding.reason = Some(format!(
        "the solver fails in the transformed frame alone ({}): {error}",
        trial.transform
    ));
    finding.show(trial, None);
    (trial.clone(), Symptom::of(error))
}

fn meets(finding: &Finding) -> bool {
    match (finding.claim, finding.verdict) {
        (Claim::Bitwise, verdict) => verdict == Verdict::Exact && finding.bitwise == Some(true),
        (Claim::ConvergentAt(claimed), Verdict::Convergent) => {
            finding.order.is_none_or(|order| reaches(order, claimed))
        }
        (claim, verdict) => verdict <= claim.weakest_verdict(),
    }
}
