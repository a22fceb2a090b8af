//! The first question of a symmetry: is every trial exact?

use std::sync::Arc;

use galilei_core::{SolveError, Symmetry};

use crate::cases::{Plan, family};
use crate::measure::{Comparison, OUT_OF_TIME, RunAtRest, Sample, Solver, Stop, Trial};
use crate::settings::SchemeParameters;

pub(crate) struct Screen {
    pub(crate) symmetry: Symmetry,
    /// The runs at rest that the trials were drawn for. A saved case has none.
    pub(super) runs: Vec<Arc<RunAtRest>>,
    pub(super) planned: Vec<Trial>,
    /// The declared limit that made some trials milder, or left them out.
    pub(super) limited_by: Option<String>,
    /// The trials above round-off, in order, with their defects.
    pub(super) violations: Vec<(Trial, f64)>,
    /// The largest violation or, if there is none, the trial that came nearest to being one.
    pub(super) worst: Option<(Trial, Comparison)>,
    /// The trial in whose other frame the solver failed. It ends the screen.
    pub(super) failure: Option<(Trial, SolveError)>,
    /// Whether any trial could have agreed in every bit, and the first that did not.
    pub(super) bits_tested: bool,
    pub(super) bits_differ: Option<Trial>,
    /// Why not every trial could be made.
    pub(super) unfinished: Option<String>,
    pub(super) samples: Vec<Sample>,
}

impl Screen {
    /// Draws the trials of a symmetry and makes them. Those of `composite` are products of `exact`.
    pub(crate) fn drawn(
        solver: &Solver,
        runs: &[Arc<RunAtRest>],
        symmetry: Symmetry,
        exact: &[Symmetry],
    ) -> Self {
        let cases: Vec<_> = runs.iter().map(|run| run.rested()).collect();
        let plan = Plan::new(&solver.declared, solver.seed, &cases, symmetry, exact);
        let trial = |(index, transform): (usize, _)| Trial::new(runs[index].clone(), transform);
        let planned = plan.frames.into_iter().map(trial).collect();
        let screen = Self { limited_by: plan.limited_by, ..Self::new(symmetry, runs, planned) };
        screen.made(solver, SchemeParameters::Kept)
    }

    /// Makes one given trial.
    pub(crate) fn of_one(solver: &Solver, trial: Trial) -> Self {
        Self::new(trial.transform.symmetry(), &[], vec![trial]).made(solver, SchemeParameters::Kept)
    }

    /// The same trials again, with the scheme's parameters transformed too.
    pub(super) fn with_parameters_transformed(&self, solver: &Solver) -> Self {
        Self::new(self.symmetry, &self.runs, self.planned.clone())
            .made(solver, SchemeParameters::Transformed)
    }

    pub(super) fn is_violated(&self) -> bool {
        self.failure.is_some() || !self.violations.is_empty()
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.worst.is_some() && !self.is_violated() && self.unfinished.is_none()
    }

    fn new(symmetry: Symmetry, runs: &[Arc<RunAtRest>], planned: Vec<Trial>) -> Self {
        Self {
            symmetry,
            runs: runs.to_vec(),
            planned,
            limited_by: None,
            violations: Vec::new(),
            worst: None,
            failure: None,
            bits_tested: false,
            bits_differ: None,
            unfinished: None,
            samples: Vec::new(),
        }
    }

    fn made(mut self, solver: &Solver, scheme_parameters: SchemeParameters) -> Self {
        for trial in self.planned.clone() {
            self.make(solver, Trial { scheme_parameters, ..trial });
        }
        if !self.is_exact() {
            return self;
        }
        let cases: Vec<_> = self.runs.iter().map(|run| run.rested()).collect();
        for (case, frames) in family(self.symmetry).harder(&solver.declared, solver.seed, &cases) {
            match RunAtRest::probed(solver, case).map(Arc::new) {
                Ok(rest) => {
                    for transform in frames {
                        self.make(
                            solver,
                            Trial { rest: rest.clone(), transform, scheme_parameters },
                        );
                    }
                }
                Err(stop) => self.unfinished = Some(stop.at_rest()),
            }
        }
        self
    }

    fn make(&mut self, solver: &Solver, trial: Trial) {
        if self.failure.is_some() || self.unfinished.is_some() {
            return;
        }
        // Once one violation is confirmed, the others only compete to be the largest.
        let is_first = self.violations.is_empty();
        match if is_first { trial.confirm(solver) } else { trial.compare(solver) } {
            Ok(found) => self.record(trial, found),
            Err(Stop::OutOfTime) => self.unfinished = Some(OUT_OF_TIME.into()),
            Err(Stop::Failed(error)) => self.failure = Some((trial, error)),
        }
    }

    fn record(&mut self, trial: Trial, found: Comparison) {
        self.samples.push(found.sample(&trial.rest));
        if family(self.symmetry).rounds_nothing(&trial.transform) {
            self.bits_tested = true;
            if !found.is_bitwise() && self.bits_differ.is_none() {
                self.bits_differ = Some(trial.clone());
            }
        }
        if !found.is_exact() {
            self.violations.push((trial.clone(), found.defect()));
        }
        if self.worst.as_ref().is_none_or(|(_, worst)| is_worse(&found, worst)) {
            self.worst = Some((trial, found));
        }
    }
}

fn is_worse(found: &Comparison, than: &Comparison) -> bool {
    match (found.is_exact(), than.is_exact()) {
        (true, true) => found.defect() / found.floor > than.defect() / than.floor,
        (false, false) => found.defect() > than.defect(),
        (is_exact, _) => !is_exact,
    }
}
