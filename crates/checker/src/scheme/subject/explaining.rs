//! How a scheme's failure is shrunk, diagnosed and kept.

use galilei_core::State;

use crate::judge::{
    BothFrames, Cause, Decision, Diagnosis, Explaining, Finding, Screen, Trial, Witness, shrink,
};
use crate::scheme::calling::Solver;
use crate::scheme::cases::Case;
use crate::scheme::explain::{diagnose, hints, locate};
use crate::scheme::saved::Counterexample;
use crate::settings::CheckError;

impl Explaining for Solver<'_> {
    fn smallest(&self, witness: &Witness<Case>) -> Witness<Case> {
        shrink(self, witness, |shrinker| shrinker.simplify())
    }

    fn diagnose(
        &self,
        _: &Screen<Case>,
        decision: &Decision<Case>,
        small: &Witness<Case>,
    ) -> Option<Diagnosis> {
        let mut diagnosis =
            diagnose(self, decision.verdict, decision.witness.as_ref()?, &small.trial);
        diagnosis.hints = hints(self, decision, diagnosis.cause);
        Some(diagnosis)
    }

    fn record(
        &self,
        finding: &mut Finding,
        decision: &Decision<Case>,
        small: &Witness<Case>,
    ) -> Result<(), CheckError> {
        let trial = &small.trial;
        // A grid's failure is drawn in the report. Any other is written out for a viewer.
        let found = small.found.as_ref().filter(|_| !trial.original.case.domain.is_a_grid());
        finding.both_frames = found.map(|found| both_frames(self, trial, &found.other.state));
        // A solver that is not repeatable parts from itself.
        let is_repeatable =
            finding.diagnosis.as_ref().is_none_or(|d| d.cause != Cause::NotRepeatable);
        if self.settings.locate && is_repeatable {
            let drawn = decision.witness.as_ref().map_or(trial, |witness| &witness.trial);
            match locate(self, drawn, trial) {
                Ok(lines) => finding.source = lines,
                Err(why) => finding.why_no_source = Some(why),
            }
        }
        finding.counterexample =
            Some(Counterexample::new(&self.declared, self.settings, trial, decision.claim));
        Ok(())
    }
}

fn both_frames(solver: &Solver, trial: &Trial<Case>, back: &State) -> BothFrames {
    let end = trial.transform.state(solver.declared.equation, back.clone());
    BothFrames {
        original: [State::initial(&trial.original.problem), trial.original.run.state.clone()],
        transformed: [State::initial(&solver.other_problem(trial)), end],
        back: back.clone(),
    }
}
