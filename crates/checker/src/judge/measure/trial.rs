//! One trial: run the other frame, transform back, and compare with the run at rest.

use std::sync::Arc;

use galilei_core::frame::Change;
use galilei_core::{Claim, Problem, Transform};

use super::comparison::Noise;
use super::probe::disturbed;
use super::{Comparison, MARGIN, MOST_ITERATION_ERROR, Run, RunAtRest, Solver, Stop};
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
            let mut rest = self.rest.similar(solver, case, problem).ok()?;
            rest.amplification = rest.amplification.max(1.0);
            Arc::new(rest)
        };
        Some(Self { rest, transform, scheme_parameters })
    }

    /// Its transformation for a changed case.
    pub(crate) fn transform_for(&self, case: &Case) -> Transform {
        family(self.transform.symmetry()).refitted(&self.transform, &self.rest.rested(), case)
    }

    /// Compares against the floor that the run at rest predicts. One solver call.
    pub(crate) fn compare(&self, solver: &Solver) -> Result<Comparison, Stop> {
        self.measure(solver, self.run(solver)?, false)
    }

    /// The same, but a defect near the floor must also stand above the other frame's own probes.
    pub(crate) fn confirm(&self, solver: &Solver) -> Result<Comparison, Stop> {
        self.measure(solver, self.run(solver)?, true)
    }

    /// A run in the other frame, seen from the frame at rest.
    pub(crate) fn back(&self, declared: &Declared, mut run: Run) -> Run {
        let (inverse, equation) = (self.transform.inverse(), declared.equation);
        run.state = inverse.state(equation, run.state);
        let places = &mut run.last_places;
        for change in inverse.changes() {
            // The last places follow as differences of values do, each on its own.
            let linear = Change { turn: change.turn, factors: change.factors, ..Change::default() };
            let mut turned = vec![0.0; places.fields.len()];
            for (index, place) in
                places.fields.iter().enumerate().filter(|(_, place)| **place != 0.0)
            {
                let alone = equation.fields.iter().enumerate();
                let mut alone = alone
                    .map(|(at, field)| (&field.name, if at == index { *place } else { 0.0 }))
                    .collect();
                linear.on_values(&equation.fields, &mut alone, [0.0; 3]);
                turned.iter_mut().zip(alone.values()).for_each(|(sum, part)| *sum += part.abs());
            }
            places.fields = turned;
            places.nodes *= change.factors.length;
        }
        run
    }

    /// The problem in the other frame, and its run.
    pub(crate) fn run(&self, solver: &Solver) -> Result<(Problem, Run), Stop> {
        let posed = self.posed(&solver.declared);
        let run = solver.run(&posed)?;
        Ok((posed, run))
    }

    /// Compares that run, and confirms its defect if asked to.
    pub(crate) fn measure(
        &self,
        solver: &Solver,
        (posed, run): (Problem, Run),
        confirms: bool,
    ) -> Result<Comparison, Stop> {
        let probes = if confirms { CONFIRMING_PROBES } else { 0 };
        let (declared, rest) = (&solver.declared, &self.rest);
        let back = self.back(declared, run);
        let estimate = rest.estimate(declared, &posed, &self.transform.changes());
        let estimate = estimate.max(rest.estimate_at_rest(declared));
        let most = declared.arithmetic.most_amplification;
        let round_off = |amplification: f64| estimate * (1.0 + amplification.min(most));
        let mut noise = Noise {
            round_off: round_off(rest.amplification),
            iteration: rest.iteration_bound(back.tolerance),
            tolerance: solver.settings.tolerance,
        };
        // An order can be measured only on a defect that the user's tolerance does not hide.
        if let Claim::ConvergentAt(_) = solver.settings.claim(self.transform.symmetry()) {
            let measured = MARGIN * estimate * (1.0 + rest.amplification) + noise.iteration;
            noise.tolerance = noise.tolerance.map(|tolerance| tolerance.min(measured));
        }

        let mut found = Comparison::new(rest, &back, noise);
        found.other = posed.axes.is_empty().then(|| back.state.clone().into());
        let iterates = solver.iteration.is_some();
        for stream in 1..=probes {
            let could_be_noise = iterates || found.defect() <= MARGIN * round_off(most);
            if found.is_exact() || !could_be_noise || noise.tolerance.is_some() {
                break;
            }
            let probe = disturbed(solver, &posed, declared.arithmetic.epsilon, stream);
            let again = self.back(declared, solver.run_looser(&probe, &back)?);
            let distance = rest.distance_beyond_digits(&back, &again);
            if iterates {
                // A defect that is no larger than what loosening does is one that tightening cures.
                noise.iteration = noise.iteration.max(distance.min(MOST_ITERATION_ERROR));
            } else {
                noise.round_off = noise.round_off.max(round_off(distance / estimate));
            }
            found.judge(noise);
        }
        Ok(found)
    }
}
