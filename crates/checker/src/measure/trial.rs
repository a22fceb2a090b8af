//! One trial: run the other frame, transform back, and compare with the run at rest.

use std::sync::Arc;

use galilei_core::{Problem, State, Transform};

use super::probe::disturbed;
use super::{Comparison, MARGIN, RunAtRest, Solver, Stop};
use crate::cases::{Case, family};
use crate::settings::{Declared, SchemeParameters};

/// One probe can read low by chance; two seldom do.
const CONFIRMING_PROBES: u64 = 2;

/// A run at rest, and another frame to compare it with.
#[derive(Clone)]
pub(crate) struct Trial {
    pub(crate) rest: Arc<RunAtRest>,
    pub(crate) transform: Transform,
    pub(crate) scheme_parameters: SchemeParameters,
}

impl Trial {
    pub(crate) fn new(rest: Arc<RunAtRest>, transform: Transform) -> Self {
        Self { rest, transform, scheme_parameters: SchemeParameters::Kept }
    }

    /// The problem in the other frame.
    pub(crate) fn posed(&self, declared: &Declared) -> Problem {
        declared.pose(&self.transform, self.scheme_parameters, &self.rest.problem)
    }

    /// A trial like this one, if the solver may be sent it. It costs a call if the case is new.
    pub(crate) fn variant(
        &self,
        solver: &Solver,
        case: Case,
        transform: Transform,
    ) -> Option<Self> {
        let (declared, scheme_parameters) = (&solver.declared, self.scheme_parameters);
        if case.steps == 0 || !declared.fits(&case.domain, case.steps) {
            return None;
        }
        let problem = case.problem(declared.equation);
        if !declared.admits_both(&transform, scheme_parameters, &problem) {
            return None;
        }
        let rest = if case == self.rest.case {
            self.rest.clone()
        } else {
            let amplification = self.rest.amplification.max(1.0);
            Arc::new(RunAtRest::unprobed(solver, case, problem, amplification).ok()?)
        };
        Some(Self { rest, transform, scheme_parameters })
    }

    /// Its transformation for a changed case.
    pub(crate) fn transform_for(&self, case: &Case) -> Transform {
        family(self.transform.symmetry()).refitted(&self.transform, &self.rest.rested(), case)
    }

    /// Compares against the floor that the run at rest predicts. One solver call.
    pub(crate) fn compare(&self, solver: &Solver) -> Result<Comparison, Stop> {
        self.measure(solver, 0)
    }

    /// The same, but a defect near the floor must also stand above the other frame's own probes.
    pub(crate) fn confirm(&self, solver: &Solver) -> Result<Comparison, Stop> {
        self.measure(solver, if solver.tolerance.is_some() { 0 } else { CONFIRMING_PROBES })
    }

    /// A result of the other frame, seen from the frame at rest.
    pub(crate) fn back(&self, declared: &Declared, state: State) -> State {
        self.transform.inverse().state(declared.equation, state)
    }

    fn measure(&self, solver: &Solver, probes: u64) -> Result<Comparison, Stop> {
        let (declared, rest) = (&solver.declared, &self.rest);
        let posed = self.posed(declared);
        let back = self.back(declared, solver.run(&posed)?);
        let estimate = rest.estimate(declared, &posed, self.boost_speed());
        let estimate = estimate.max(rest.estimate_at_rest(declared));
        let most = declared.arithmetic.most_amplification;
        let floor = |amplification: f64| estimate * (1.0 + amplification.min(most));

        let mut found = Comparison::new(rest, &back, floor(rest.amplification), solver.tolerance);
        for stream in 1..=probes {
            if found.is_exact() || found.defect() > MARGIN * floor(most) {
                break;
            }
            let probe = disturbed(solver, &posed, declared.arithmetic.epsilon, stream);
            let again = self.back(declared, solver.run(&probe)?);
            found.raise_floor(floor(rest.distance(&back, &again) / estimate), solver.tolerance);
        }
        Ok(found)
    }

    /// How much the transformation adds to the magnitude of velocities.
    fn boost_speed(&self) -> f64 {
        let largest = |velocity: [f64; 3]| velocity.into_iter().map(f64::abs).fold(0.0, f64::max);
        self.transform.changes().iter().map(|change| largest(change.velocity)).sum()
    }
}
