//! The first question of a symmetry: is every trial exact?

use std::collections::VecDeque;
use std::sync::Arc;

use galilei_core::{Claim, Problem, SolveError, Symmetry};

use crate::cases::{Case, Plan, family};
use crate::measure::{Comparison, Run, RunAtRest, Sample, Solver, Stop, Trial, in_parallel};
use crate::settings::SchemeParameters;

#[derive(Clone)]
pub(crate) struct Screen {
    pub(crate) symmetry: Symmetry,
    /// The runs at rest that the trials were drawn for. A saved case has none.
    pub(super) runs: Vec<Arc<RunAtRest>>,
    pub(super) planned: Vec<Trial>,
    /// Those that are still to be made.
    waiting: VecDeque<Trial>,
    /// The declared limit that made some trials milder, or left them out.
    pub(super) limited_by: Option<String>,
    pub(super) exact: Vec<Trial>,
    /// How many trials could show nothing, for want of printed digits.
    pub(super) blind: usize,
    /// The trials above the noise, in order, with their defects.
    pub(crate) violations: Vec<(Trial, f64)>,
    /// The comparison of the first of them, which probes have confirmed.
    pub(super) first_violation: Option<Comparison>,
    /// The largest violation or, if there is none, the trial that came nearest to being one.
    pub(super) worst: Option<(Trial, Comparison)>,
    /// The trial in whose other frame the solver failed. It ends the screen.
    pub(crate) failure: Option<(Trial, SolveError)>,
    /// Whether any trial could have agreed in every bit, and the first that did not.
    pub(super) bits_tested: bool,
    pub(super) bits_differ: Option<(Trial, Comparison)>,
    /// Why not every trial could be made.
    pub(super) unfinished: Option<String>,
    pub(super) samples: Vec<Sample>,
}

impl Screen {
    /// Draws the trials of a symmetry, or the `most` telling. Those of `composite` are products of
    /// the symmetries in `exact`.
    pub(crate) fn draw(
        solver: &Solver,
        runs: &[Arc<RunAtRest>],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Self {
        let cases: Vec<_> = runs.iter().map(|run| run.rested()).collect();
        let plan = Plan::new(&solver.declared, solver.settings.seed, &cases, symmetry, exact, most);
        let trial = |(index, transform): (usize, _)| Trial::new(runs[index].clone(), transform);
        let planned = plan.frames.into_iter().map(trial).collect();
        Self { limited_by: plan.limited_by, ..Self::new(symmetry, runs, planned) }
    }

    /// Makes one given trial.
    pub(crate) fn of_one(solver: &Solver, trial: Trial) -> Self {
        let mut screen = Self::new(trial.transform.symmetry(), &[], vec![trial]);
        screen.finish(solver);
        screen
    }

    /// The same trials again, with the scheme's parameters transformed too.
    pub(super) fn with_parameters_transformed(&self, solver: &Solver) -> Self {
        let mut planned = self.planned.clone();
        for trial in &mut planned {
            trial.scheme_parameters = SchemeParameters::Transformed;
        }
        let mut screen = Self::new(self.symmetry, &self.runs, planned);
        screen.finish(solver);
        screen
    }

    pub(crate) fn is_violated(&self) -> bool {
        self.failure.is_some() || !self.violations.is_empty()
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.worst.is_some() && !self.is_violated() && self.unfinished.is_none()
    }

    /// The trials that it has still to make.
    pub(crate) fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// The cells times steps of its planned trials.
    pub(crate) fn work(&self) -> f64 {
        self.planned.iter().map(|trial| trial.rest.case.work()).sum()
    }

    fn new(symmetry: Symmetry, runs: &[Arc<RunAtRest>], planned: Vec<Trial>) -> Self {
        Self {
            symmetry,
            runs: runs.to_vec(),
            waiting: planned.iter().cloned().collect(),
            planned,
            limited_by: None,
            exact: Vec::new(),
            blind: 0,
            violations: Vec::new(),
            first_violation: None,
            worst: None,
            failure: None,
            bits_tested: false,
            bits_differ: None,
            unfinished: None,
            samples: Vec::new(),
        }
    }

    /// Makes the next trials, this many.
    pub(crate) fn advance(&mut self, solver: &Solver, trials: usize) {
        let trials: Vec<_> = self.waiting.drain(..trials.min(self.waiting.len())).collect();
        self.make_all(solver, &trials);
    }

    /// Makes the rest of the trials and, if all are exact, the symmetry's harder ones.
    pub(crate) fn finish(&mut self, solver: &Solver) {
        self.advance(solver, self.waiting());
        if !self.is_exact() || solver.settings.quick {
            return;
        }
        let cases: Vec<_> = self.runs.iter().map(|run| run.rested()).collect();
        let harder = family(self.symmetry).harder(&solver.declared, solver.settings.seed, &cases);
        let scheme_parameters = self.planned[0].scheme_parameters;
        for (case, frames) in harder {
            match RunAtRest::probed(solver, case).map(Arc::new) {
                Ok(rest) => {
                    let trial =
                        |transform| Trial { rest: rest.clone(), transform, scheme_parameters };
                    self.make_all(solver, &frames.into_iter().map(trial).collect::<Vec<_>>());
                }
                Err(stop) => self.unfinished = Some(stop.at_rest()),
            }
        }
    }

    /// The cases in whose units a rescaling has failed: the first, and the worst.
    pub(crate) fn failed_in(&self, solver: &Solver) -> Vec<Case> {
        let declared = &solver.declared;
        let mut cases = Vec::new();
        let first = self.violations.first().map(|(trial, _)| trial);
        let worst = first.and(self.worst.as_ref()).map(|(trial, _)| trial);
        for trial in first.into_iter().chain(worst) {
            let factors = trial.transform.changes().pop().unwrap_or_default().factors;
            cases.push(trial.rest.case.rescaled(
                declared.equation,
                factors,
                &trial.posed(declared),
            ));
        }
        cases.dedup();
        cases
    }

    /// Tries one more run at rest too, unless a trial has failed already.
    pub(crate) fn extend(&mut self, solver: &Solver, run: &Arc<RunAtRest>) {
        if !self.is_exact() {
            return;
        }
        let more = Self::draw(solver, std::slice::from_ref(run), self.symmetry, &[], None);
        self.make_all(solver, &more.planned);
    }

    fn has_ended(&self) -> bool {
        self.failure.is_some() || self.unfinished.is_some()
    }

    /// As many run at once as there are jobs. They are judged in order, so that changes no verdict.
    fn make_all(&mut self, solver: &Solver, trials: &[Trial]) {
        let jobs = solver.settings.jobs.max(1);
        for batch in trials.chunks(jobs) {
            if self.has_ended() {
                return;
            }
            match in_parallel(jobs, batch, |trial| trial.run(solver)) {
                Ok(runs) => {
                    for (trial, run) in batch.iter().zip(runs) {
                        self.judge(solver, trial.clone(), run);
                    }
                }
                Err(error) => self.unfinished = Some(error.to_string()),
            }
        }
    }

    fn judge(&mut self, solver: &Solver, trial: Trial, run: Result<(Problem, Run), Stop>) {
        if self.has_ended() {
            return;
        }
        // Once one violation is confirmed, the others only compete to be the largest.
        // A quick check has no calls to spare on one that is expected.
        let is_expected = solver.settings.claim(self.symmetry) == Claim::SemiInvariant
            && trial.scheme_parameters == SchemeParameters::Kept;
        let needs_probes = self.violations.is_empty() && !(solver.settings.quick && is_expected);
        match run.and_then(|run| trial.measure(solver, run, needs_probes)) {
            Ok(found) if found.is_blind => self.blind += 1,
            Ok(found) => self.record(trial, found),
            Err(Stop::Skipped(why)) => self.unfinished = Some(why.into()),
            Err(Stop::Failed(error)) => self.failure = Some((trial, error)),
        }
    }

    fn record(&mut self, trial: Trial, found: Comparison) {
        self.samples.push(found.sample(&trial.rest));
        if family(self.symmetry).rounds_nothing(&trial.transform) {
            self.bits_tested = true;
            if !found.is_bitwise() && self.bits_differ.is_none() {
                self.bits_differ = Some((trial.clone(), found.clone()));
            }
        }
        if found.is_exact() {
            self.exact.push(trial.clone());
        } else {
            self.violations.push((trial.clone(), found.defect()));
            self.first_violation.get_or_insert_with(|| found.clone());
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
