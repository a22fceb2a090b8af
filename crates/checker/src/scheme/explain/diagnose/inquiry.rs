//! What every experiment works with: altered forms of the failing trial, and the evidence so far.

use galilei_core::Transform;

use crate::judge::{Cause, Comparison, Stop, Subject, Symptom, Trial, Witness};
use crate::scheme::calling::Solver;
use crate::scheme::cases::Case;

/// How an altered form of the failing trial came out.
pub(super) enum Reading {
    /// It could not be run, or the budget is spent.
    Unknown,
    Fails,
    Compared(Box<Trial<Case>>, Comparison<Case>),
}

impl Reading {
    pub(super) fn is_exact(&self) -> bool {
        matches!(self, Self::Compared(_, found) if found.is_exact())
    }

    /// The defect, taking round-off as zero and a failure as infinite.
    pub(super) fn size(&self) -> Option<f64> {
        match self {
            Self::Unknown => None,
            Self::Fails => Some(f64::INFINITY),
            Self::Compared(_, found) if found.is_exact() => Some(0.0),
            Self::Compared(_, found) => Some(found.defect()),
        }
    }
}

pub(super) struct Inquiry<'a> {
    pub(super) solver: &'a Solver<'a>,
    /// The trial as it was drawn, which has the detail, and as it was shrunk.
    pub(super) drawn: &'a Trial<Case>,
    pub(super) small: &'a Trial<Case>,
    /// What the drawn trial showed, if that was kept.
    pub(super) found: Option<&'a Comparison<Case>>,
    /// Whether the solver stopped with an error in the other frame.
    pub(super) crashes: bool,
    pub(super) evidence: Vec<String>,
    budget: usize,
    /// Whether a run was skipped for want of calls, work or time.
    pub(super) has_skipped: bool,
}

impl<'a> Inquiry<'a> {
    pub(super) fn new(
        solver: &'a Solver<'a>,
        witness: &'a Witness<Case>,
        small: &'a Trial<Case>,
        budget: usize,
    ) -> Self {
        let (drawn, crashes) = (&witness.trial, witness.symptom == Symptom::Crashes);
        let found = witness.found.as_ref();
        Self {
            solver,
            drawn,
            small,
            found,
            crashes,
            evidence: Vec::new(),
            budget,
            has_skipped: false,
        }
    }

    pub(super) fn note(&mut self, evidence: impl Into<String>) {
        self.evidence.push(evidence.into());
    }

    /// A cause that is left when others are ruled out. It is named only if they all were.
    pub(super) fn by_elimination(&self, cause: Cause) -> Cause {
        if self.has_skipped { Cause::Unknown } else { cause }
    }

    pub(super) fn read(&mut self, case: &Case, transform: Transform) -> Reading {
        let like = if *case == self.drawn.original.case { self.drawn } else { self.small };
        let Some(trial) = self.alter(like, case, transform) else { return Reading::Unknown };
        match trial.compare(self.solver) {
            Ok(found) if found.is_blind => Reading::Unknown,
            Ok(found) => Reading::Compared(trial.into(), found),
            Err(Stop::Failed(_)) => Reading::Fails,
            Err(Stop::Skipped(_)) => {
                self.has_skipped = true;
                Reading::Unknown
            }
        }
    }

    /// Nothing, if the solver may not be sent that trial or the budget is spent.
    pub(super) fn alter(
        &mut self,
        like: &Trial<Case>,
        case: &Case,
        transform: Transform,
    ) -> Option<Trial<Case>> {
        self.solver.admitted(case, &transform, like.scheme_parameters)?;
        let trial =
            (self.budget > 0).then(|| like.altered(self.solver, case.clone(), transform)).flatten();
        self.budget = self.budget.saturating_sub(1);
        self.has_skipped |= trial.is_none();
        trial
    }
}
