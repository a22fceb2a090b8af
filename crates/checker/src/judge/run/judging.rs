//! From the screens of a check to its findings: refines, then links failures, then explains them.

use std::collections::BTreeMap;

use galilei_core::{Symmetry, Verdict};

use super::checking::explained;
use super::progress::{Observer, Progress};
use super::screens::Screens;
use crate::explain::{Diagnosis, root_of, shrink};
use crate::measure::{RunsAtRest, Solver, in_parallel};
use crate::results::Finding;
use crate::settings::{CheckError, Selection, needs_refinement};
use crate::verdict::{Decision, decide, exact_range};

/// The share of the work for a failed rescaling that may go into the range in which it is exact.
const RANGE_SHARE: f64 = 0.25;

/// A decision, and the solver with the work that is left to describe it.
struct Decided<'a> {
    decision: Decision,
    finding: Finding,
    describing: Solver<'a>,
}

struct Findings<'a> {
    solver: &'a Solver<'a>,
    screens: Screens<'a>,
    doubt: Option<&'a str>,
    observer: Observer<'a>,
    decided: BTreeMap<Symmetry, Decided<'a>>,
}

/// A shard that has a failure also looks at the other shards' symmetries, so that it tells the same
/// story as a whole check.
pub(super) fn findings(
    solver: &Solver,
    at_rest: &RunsAtRest,
    selection: &Selection,
    observer: Observer,
) -> Result<Vec<Finding>, CheckError> {
    let screens = Screens::new(solver, at_rest, selection, observer);
    let doubt = at_rest.doubt.as_deref();
    let mut work = Findings { solver, screens, doubt, observer, decided: BTreeMap::new() };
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
    work.explain(&selection.shard)
}

impl Findings<'_> {
    fn decide(&mut self, symmetries: &[Symmetry], are_shown: bool) -> Result<(), CheckError> {
        let (solver, screens) = (self.solver, &self.screens);
        // All the failed claims of exactness together may cost as much as the check of a sound scheme.
        let failed = screens.made.keys().filter(|&&symmetry| screens.has_failed(symmetry)).count();
        let share = if failed == 0 { 0.0 } else { screens.work_of_a_whole_check() / failed as f64 };
        let decided = in_parallel(solver.settings.jobs, symmetries, |symmetry| {
            let (screen, claim) = (&screens.made[symmetry], solver.settings.claim(*symmetry));
            let is_described = screen.is_violated() && !needs_refinement(claim);
            let describing = solver.allowed(if is_described { share } else { f64::INFINITY });
            if screen.is_violated() {
                (self.observer)(Progress::Started("refining", *symmetry));
            }
            let decision = decide([solver, &describing], screen, claim, self.doubt);
            let mut finding = Finding::new(&decision);
            let work = if decision.verdict == Verdict::SemiInvariant {
                0.0
            } else {
                describing.work_left()
            };
            finding.exact_within =
                describing.within(RANGE_SHARE * work, |solver| exact_range(solver, screen));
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
        let root = root_of(&self.decided[&symmetry].decision, failed)?;
        Some(self.root(root).unwrap_or(root))
    }

    fn explain(&self, shown: &[Symmetry]) -> Result<Vec<Finding>, CheckError> {
        let mut needed = shown.to_vec();
        needed.extend(shown.iter().filter_map(|&symmetry| self.root(symmetry)));
        needed.sort_by_key(|&symmetry| (self.root(symmetry).is_some(), symmetry));
        needed.dedup();
        let findings = in_parallel(self.solver.settings.jobs, &needed, |&symmetry| {
            let Decided { decision, finding, describing } = &self.decided[&symmetry];
            let Some(witness) = &decision.witness else { return (symmetry, finding.clone()) };
            (self.observer)(Progress::Started("shrinking", symmetry));
            let small = shrink(describing, witness);
            let is_a_root = self.root(symmetry).is_none();
            (symmetry, explained(describing, decision, finding.clone(), small, is_a_root))
        })?;
        let findings: BTreeMap<_, _> = findings.into_iter().collect();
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
