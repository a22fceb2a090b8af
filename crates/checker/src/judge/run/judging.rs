//! From the screens of a check to its findings: refines, then links failures, then explains them.

use std::collections::BTreeMap;

use galilei_core::{Symmetry, Verdict};

use super::screens::Screens;
use super::{Explaining, Observer, Progress, Selection, explained, quick};
use crate::judge::explain::{Diagnosis, root_of};
use crate::judge::findings::Finding;
use crate::judge::measure::{OriginalRuns, in_parallel};
use crate::judge::subject::{Stop, Subject};
use crate::judge::verdict::{Decision, LeftOut, decide, exact_range};
use crate::settings::{CheckError, Settings, needs_refinement};

/// The share of the work for a failed rescaling that may go into the range in which it is exact.
const RANGE_SHARE: f64 = 0.25;

/// Under a snapshot, each failure has this share of a check's work, so that its verdict does not
/// depend on how many others there are.
const SHARE_UNDER_A_SNAPSHOT: f64 = 0.5;

/// What the judge has to say of a subject.
#[derive(Default)]
pub struct Judged {
    pub findings: Vec<Finding>,
    pub left_out: Vec<LeftOut>,
    pub notes: Vec<String>,
}

impl Judged {
    /// For a configuration in which the original frame gave no result. Every claim stays open.
    pub fn unrun(selection: &Selection, settings: &Settings, stop: &Stop) -> Self {
        let open = |&symmetry: &Symmetry| {
            let finding = Finding::open(symmetry, settings.claim(symmetry), stop.to_string());
            Finding { refused: matches!(stop, Stop::Failed(_)), ..finding }
        };
        let findings = selection.shard.iter().map(open).collect();
        Self { findings, left_out: selection.left_out.clone(), notes: Vec::new() }
    }
}

/// A decision, and the subject with the work that is left to describe it.
struct Decided<S: Subject> {
    decision: Decision<S::Case>,
    finding: Finding,
    describing: S,
}

struct Judging<'a, S: Subject> {
    subject: &'a S,
    screens: Screens<'a, S>,
    doubt: Option<&'a str>,
    observer: Observer<'a>,
    decided: BTreeMap<Symmetry, Decided<S>>,
}

/// One finding for each symmetry of the shard.
///
/// A shard that has a failure also looks at the other shards' symmetries, so that it tells the same
/// story as a whole check.
pub fn findings<S: Explaining>(
    subject: &S,
    originals: &OriginalRuns<S::Case>,
    selection: &Selection,
    observer: Observer,
) -> Result<Judged, CheckError> {
    let screens = Screens::new(subject, originals, selection, observer);
    let doubt = originals.doubt.as_deref();
    let mut work = Judging { subject, screens, doubt, observer, decided: BTreeMap::new() };
    work.screens.make(&selection.shard)?;
    if selection.shard.iter().any(|&symmetry| work.screens.has_failed(symmetry)) {
        work.screens.make(&selection.all)?;
    }
    work.decide(&selection.shard, true)?;
    if work.decided.values().any(|decided| decided.decision.witness.is_some()) {
        work.screens.make(&selection.all)?;
        let mut others = selection.all.clone();
        others.retain(|&s| work.screens.has_failed(s) && !work.decided.contains_key(&s));
        work.decide(&others, false)?;
    }
    let mut findings = work.explain(&selection.shard)?;
    subject.budget().require_a_sound_machine()?;
    findings.iter_mut().for_each(|finding| finding.cover(&originals.coverage));
    let mut left_out = selection.left_out.clone();
    // What an interrupt has left undecided stays open, so that a part of a check does not pass.
    let (calls, is_quick) = (subject.budget().calls_made(), subject.settings().quick);
    if is_quick && selection.all.len() > 1 && doubt.is_none() && !calls.were_interrupted() {
        left_out.extend(quick::take_the_undecided(subject, &mut findings));
    }
    left_out.sort_by_key(|left| left.symmetry);
    let notes = originals.notes.iter().cloned().chain(subject.budget().note_on_repeats());
    let notes = notes.chain(calls.notes()).collect();
    Ok(Judged { findings, left_out, notes })
}

impl<S: Explaining> Judging<'_, S> {
    fn decide(&mut self, symmetries: &[Symmetry], are_shown: bool) -> Result<(), CheckError> {
        let (subject, screens) = (self.subject, &self.screens);
        // All the failed claims of exactness together may cost as much as the check of a sound scheme.
        let failed = screens.made.keys().filter(|&&symmetry| screens.has_failed(symmetry)).count();
        let share = if failed == 0 || subject.settings().skips_explanations {
            0.0
        } else if subject.settings().snapshot.is_some() {
            SHARE_UNDER_A_SNAPSHOT * screens.work_of_a_whole_check()
        } else {
            screens.work_of_a_whole_check() / failed as f64
        };
        let decided = in_parallel(subject.settings().jobs, symmetries, |symmetry| {
            let (screen, claim) = (&screens.made[symmetry], subject.settings().claim(*symmetry));
            let is_described = screen.is_violated() && !needs_refinement(claim);
            let subject = &subject.for_task("refining", *symmetry);
            let describing = subject.allowed(if is_described { share } else { f64::INFINITY });
            if screen.is_violated() {
                (self.observer)(Progress::Started("refining", *symmetry));
            }
            let decision = decide(subject, &describing, screen, claim, self.doubt);
            let mut finding = Finding::new(&decision);
            let work = if decision.verdict == Verdict::SemiInvariant {
                0.0
            } else {
                describing.work_left()
            };
            finding.exact_within =
                describing.within(RANGE_SHARE * work, |subject| exact_range(subject, screen));
            if are_shown && screen.is_violated() {
                (self.observer)(Progress::Known(&finding));
            }
            (*symmetry, Decided { decision, finding, describing })
        })?;
        self.decided.extend(decided);
        Ok(())
    }

    /// The failure that this one comes down to, if that is another.
    fn root(&self, symmetry: Symmetry) -> Option<Symmetry> {
        let failed = |other: Symmetry| {
            let can_be_a_root = other == symmetry || self.screens.has_failed(other);
            let decision = &self.decided.get(&other).filter(|_| can_be_a_root)?.decision;
            let has_a_fault =
                decision.witness.is_some() && decision.verdict != Verdict::SemiInvariant;
            has_a_fault.then(|| &self.screens.made[&other])
        };
        let root = root_of(self.subject, &self.decided[&symmetry].decision, failed)?;
        Some(self.root(root).unwrap_or(root))
    }

    fn explain(&self, shown: &[Symmetry]) -> Result<Vec<Finding>, CheckError> {
        let mut needed = shown.to_vec();
        needed.extend(shown.iter().filter_map(|&symmetry| self.root(symmetry)));
        needed.sort_by_key(|&symmetry| (self.root(symmetry).is_some(), symmetry));
        needed.dedup();
        let findings = in_parallel(self.subject.settings().jobs, &needed, |&symmetry| {
            let Decided { decision, finding, describing } = &self.decided[&symmetry];
            let settings = self.subject.settings();
            let is_wanted = |&other: &Symmetry| {
                settings.shrinks(other) && (other == symmetry || self.root(other) == Some(symmetry))
            };
            let Some(witness) = decision.witness.as_ref().filter(|_| shown.iter().any(is_wanted))
            else {
                return Ok((symmetry, finding.clone()));
            };
            (self.observer)(Progress::Started("shrinking", symmetry));
            let describing = &describing.for_task("explaining", symmetry);
            let small = describing.smallest(witness);
            let to_diagnose = self.root(symmetry).is_none().then(|| &self.screens.made[&symmetry]);
            Ok((symmetry, explained(describing, decision, finding.clone(), small, to_diagnose)?))
        })?;
        let findings = findings.into_iter().collect::<Result<BTreeMap<_, _>, CheckError>>()?;
        let with_its_root = |symmetry: &Symmetry| {
            let mut finding = findings[symmetry].clone();
            if let Some(root) = self.root(*symmetry) {
                finding.diagnosis =
                    findings[&root].diagnosis.as_ref().map(|its| Diagnosis::through(root, its));
            }
            finding
        };
        Ok(shown.iter().map(with_its_root).collect())
    }
}
