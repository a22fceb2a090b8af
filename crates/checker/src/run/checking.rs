//! What a whole check and a replay share.

use galilei_core::text::printable;
use galilei_core::{Equation, Scheme};

use crate::explain::diagnose;
use crate::measure::{Solver, Trial};
use crate::results::{Counterexample, Finding, Outcome};
use crate::settings::Settings;
use crate::verdict::{Decision, Witness};

/// A check in progress.
pub(super) struct Checking<'a> {
    pub(super) solver: Solver<'a>,
    pub(super) settings: &'a Settings,
}

impl<'a> Checking<'a> {
    pub(super) fn new(
        equation: &'a Equation,
        scheme: &'a dyn Scheme,
        settings: &'a Settings,
    ) -> Self {
        Self { solver: Solver::new(equation, scheme, settings), settings }
    }

    /// If the claim fails on a trial, that is made small by `shrink`, diagnosed and recorded.
    pub(super) fn finding(
        &self,
        decision: &Decision,
        shrink: impl Fn(&Solver, &Witness) -> Trial,
    ) -> Finding {
        let (solver, mut finding) = (&self.solver, Finding::new(decision));
        let Some(witness) = &decision.witness else { return finding };
        let small = shrink(solver, witness);
        let found = if witness.symptom.is_failure() { None } else { small.compare(solver).ok() };
        finding.show(&small, found.as_ref());
        finding.diagnosis = diagnose(solver, decision.verdict, witness, &small);
        finding.counterexample =
            Some(Counterexample::new(&solver.declared, self.settings, &small, decision.claim));
        finding
    }

    pub(super) fn outcome(&self, findings: Vec<Finding>, notes: Vec<String>) -> Outcome {
        let equation = self.solver.declared.equation;
        Outcome {
            scheme: self.settings.name().into(),
            equation: printable(&equation.name),
            dimensions: equation.dimensions,
            precision: self.settings.precision,
            seed: self.settings.seed,
            solver_calls: self.solver.calls(),
            findings,
            notes,
        }
    }
}
