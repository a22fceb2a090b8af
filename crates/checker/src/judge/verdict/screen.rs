//! The first question of a symmetry: is every trial exact?

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use galilei_core::digits::small;
use galilei_core::{Claim, SolveError, Symmetry, Verdict};

use super::{Imprint, Plan, Screening};
use crate::judge::measure::{Comparison, OriginalRun, OtherRun, Sample, Trial, in_parallel};
use crate::judge::subject::{AnyCase, SchemeParameters, Stop};
use crate::settings::needs_refinement;

#[derive(Clone)]
pub struct Screen<C: AnyCase> {
    pub symmetry: Symmetry,
    /// The original runs that the trials were drawn for. A saved case has none.
    pub(super) runs: Vec<Arc<OriginalRun<C>>>,
    pub(super) planned: Vec<Trial<C>>,
    /// Those that are still to be made.
    waiting: VecDeque<Trial<C>>,
    /// The declared limit that made some trials milder, or left them out.
    pub(super) limited_by: Option<String>,
    /// Why some trials were made milder, for each way in which the solver became too slow.
    pub(super) slowed: BTreeSet<String>,
    /// Why the subject planned no trial.
    pub(super) why_none: Option<String>,
    /// The trials within the noise, with their defects.
    pub exact: Vec<(Trial<C>, f64)>,
    /// How many trials could show nothing, for want of printed digits.
    pub(super) blind: usize,
    /// The trials above the noise, in order, with their defects.
    pub violations: Vec<(Trial<C>, f64)>,
    /// The comparison of the first of them, which probes have confirmed.
    pub(super) first_violation: Option<Comparison<C>>,
    /// The largest violation or, if there is none, the trial that came nearest to being one.
    pub(super) worst: Option<(Trial<C>, Comparison<C>)>,
    /// The trial in whose other frame the solver failed. It ends the screen.
    pub(crate) failure: Option<(Trial<C>, SolveError)>,
    /// Whether any trial could have agreed in every bit, and the first that did not.
    pub(super) bits_tested: bool,
    pub(super) bits_differ: Option<(Trial<C>, Comparison<C>)>,
    /// Why not every trial could be made.
    pub(super) unfinished: Option<String>,
    /// What was seen of a defect that did not come again.
    pub(super) unrepeated: Option<String>,
    pub(super) samples: Vec<Sample>,
    /// Only a check with a snapshot keeps one.
    pub(super) imprint: Option<Imprint>,
}

impl<C: AnyCase> Screen<C> {
    /// Draws the trials of a symmetry, or the `most` telling. Those of `composite` are products of
    /// the symmetries in `exact`.
    pub(crate) fn draw(
        subject: &impl Screening<Case = C>,
        runs: &[Arc<OriginalRun<C>>],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Self {
        let plan = if runs.is_empty() {
            Plan::default()
        } else {
            subject.plan(runs, symmetry, exact, most)
        };
        let trial = |(index, transform): (usize, _)| Trial::new(runs[index].clone(), transform);
        let planned: Vec<_> = plan.frames.into_iter().map(trial).collect();
        Self {
            imprint: subject.settings().snapshot.is_some().then(|| Imprint::of(&planned)),
            limited_by: plan.limited_by,
            why_none: plan.why_none,
            ..Self::new(symmetry, runs, planned)
        }
    }

    /// Makes one given trial.
    pub(crate) fn of_one(subject: &impl Screening<Case = C>, trial: Trial<C>) -> Self {
        let mut screen = Self::new(trial.transform.symmetry(), &[], vec![trial]);
        screen.finish(subject);
        screen
    }

    /// The same trials again, with the scheme's parameters transformed too.
    pub(super) fn with_parameters_transformed(&self, subject: &impl Screening<Case = C>) -> Self {
        let mut planned = self.planned.clone();
        for trial in &mut planned {
            trial.scheme_parameters = SchemeParameters::Transformed;
        }
        let mut screen = Self::new(self.symmetry, &self.runs, planned);
        screen.finish(subject);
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
        self.planned.iter().map(|trial| trial.original.case.work()).sum()
    }

    fn new(symmetry: Symmetry, runs: &[Arc<OriginalRun<C>>], planned: Vec<Trial<C>>) -> Self {
        Self {
            symmetry,
            runs: runs.to_vec(),
            waiting: planned.iter().cloned().collect(),
            planned,
            limited_by: None,
            slowed: BTreeSet::new(),
            why_none: None,
            exact: Vec::new(),
            blind: 0,
            violations: Vec::new(),
            first_violation: None,
            worst: None,
            failure: None,
            bits_tested: false,
            bits_differ: None,
            unfinished: None,
            unrepeated: None,
            samples: Vec::new(),
            imprint: None,
        }
    }

    /// Takes the steps towards its extreme units ahead of its trials. Any that cannot be taken are
    /// tried again by the trial that needs them.
    pub(crate) fn step_out(&self, subject: &impl Screening<Case = C>) {
        self.waiting.iter().try_for_each(|trial| trial.milder_if_too_far(subject).map(drop)).ok();
    }

    /// Makes the next trials, this many.
    pub(crate) fn advance(&mut self, subject: &impl Screening<Case = C>, trials: usize) {
        let trials: Vec<_> = self.waiting.drain(..trials.min(self.waiting.len())).collect();
        self.make_all(subject, &trials);
    }

    /// Makes the rest of the trials and, if all are exact, the symmetry's extreme ones.
    pub(crate) fn finish(&mut self, subject: &impl Screening<Case = C>) {
        self.advance(subject, self.waiting());
        if self.is_exact() && !subject.settings().quick {
            self.try_extreme_frames(subject);
        }
        self.repeat_a_lone_violation(subject);
    }

    /// A defect that only one case shows must come again before the symmetry is blamed for it.
    /// Refinement is such a repeat.
    fn repeat_a_lone_violation(&mut self, subject: &impl Screening<Case = C>) {
        let [(first, defect), others @ ..] = &self.violations[..] else { return };
        let is_lone = others.is_empty()
            || (subject.settings().quick
                && others.iter().all(|(other, _)| Arc::ptr_eq(&other.original, &first.original)));
        let is_blamed = subject.settings().claim(self.symmetry).weakest_verdict() == Verdict::Exact;
        if is_lone
            && is_blamed
            && self.failure.is_none()
            && matches!(first.comes_again(subject), Ok(false))
        {
            self.unrepeated = Some(format!(
                "a defect of {} was seen once ({}), and did not come again for the same requests. \
                 Look for a race, uninitialised memory, or state kept between calls",
                small(*defect),
                first.transform
            ));
            (self.violations, self.first_violation, self.worst) = (Vec::new(), None, None);
        }
    }

    fn try_extreme_frames(&mut self, subject: &impl Screening<Case = C>) {
        let like = self.planned[0].clone();
        for (case, frames) in subject.extreme_frames(&self.runs, self.symmetry) {
            match OriginalRun::probed(subject, case).map(Arc::new) {
                Ok(original) => {
                    let trial = |transform| like.on(original.clone(), transform);
                    self.make_all(subject, &frames.into_iter().map(trial).collect::<Vec<_>>());
                }
                Err(stop) => self.unfinished = Some(stop.in_the_original_frame()),
            }
        }
    }

    /// The cases in whose units a rescaling has failed: the first, and the worst.
    pub(crate) fn failed_in(&self, subject: &impl Screening<Case = C>) -> Vec<C> {
        let first = self.violations.first().map(|(trial, _)| trial);
        let worst = first.and(self.worst.as_ref()).map(|(trial, _)| trial);
        let trials = first.into_iter().chain(worst);
        let mut cases: Vec<C> = trials.filter_map(|trial| subject.in_other_units(trial)).collect();
        cases.dedup();
        cases
    }

    /// Tries one more original run too, unless a trial has failed already.
    pub(crate) fn extend(&mut self, subject: &impl Screening<Case = C>, run: &Arc<OriginalRun<C>>) {
        if !self.is_exact() {
            return;
        }
        let more = Self::draw(subject, std::slice::from_ref(run), self.symmetry, &[], None);
        self.make_all(subject, &more.planned);
        self.repeat_a_lone_violation(subject);
    }

    pub(super) fn has_ended(&self) -> bool {
        self.failure.is_some() || self.unfinished.is_some()
    }

    /// As many run at once as there are jobs. They are judged in order, so that changes no verdict.
    fn make_all(&mut self, subject: &impl Screening<Case = C>, trials: &[Trial<C>]) {
        let jobs = subject.settings().jobs.max(1);
        for batch in trials.chunks(jobs) {
            if self.has_ended() {
                return;
            }
            let batch: Vec<_> =
                batch.iter().map_while(|trial| self.within_reach(subject, trial)).collect();
            match in_parallel(jobs, &batch, |trial| trial.run(subject)) {
                Ok(runs) => {
                    for (trial, run) in batch.iter().zip(runs) {
                        self.judge(subject, trial.clone(), run);
                    }
                }
                Err(error) => self.unfinished = Some(error.to_string()),
            }
        }
    }

    /// A drawn trial goes only as far as the solver can. A saved one is run as it is, or not at all.
    fn within_reach(
        &mut self,
        subject: &impl Screening<Case = C>,
        trial: &Trial<C>,
    ) -> Option<Trial<C>> {
        match trial.milder_if_too_far(subject) {
            Ok(None) => return Some(trial.clone()),
            Ok(Some((milder, why))) if !self.runs.is_empty() => {
                self.slowed.insert(why);
                return Some(milder);
            }
            Ok(Some((_, why))) => self.unfinished = Some(why),
            Err(stop) => self.unfinished = Some(stop.to_string()),
        }
        None
    }

    fn judge(
        &mut self,
        subject: &impl Screening<Case = C>,
        trial: Trial<C>,
        run: Result<OtherRun<C>, Stop>,
    ) {
        if self.has_ended() {
            return;
        }
        // Once one violation is confirmed, the others only compete to be the largest.
        // A quick check has no calls to spare on one that is expected.
        let is_expected = subject.settings().claim(self.symmetry) == Claim::SemiInvariant
            && trial.scheme_parameters == SchemeParameters::Kept;
        let needs_probes = self.violations.is_empty() && !(subject.settings().quick && is_expected);
        match run.and_then(|run| trial.measure(subject, run, needs_probes)) {
            Ok(found) if found.is_blind => self.blind += 1,
            Ok(found) => self.record(subject, trial, found),
            Err(Stop::Skipped(why)) => self.unfinished = Some(why.into()),
            Err(Stop::Failed(error)) => self.failure = Some((trial, error)),
        }
    }

    fn record(
        &mut self,
        subject: &impl Screening<Case = C>,
        trial: Trial<C>,
        found: Comparison<C>,
    ) {
        self.samples.push(found.sample(&trial.original));
        self.imprint.iter_mut().for_each(|imprint| imprint.record(&trial, &found));
        if subject.rounds_nothing(&trial.transform) {
            self.bits_tested = true;
            if !found.is_bitwise() && self.bits_differ.is_none() {
                self.bits_differ = Some((trial.clone(), found.clone()));
            }
        }
        if found.is_exact() {
            self.exact.push((trial.clone(), found.defect()));
        } else {
            let is_refined = needs_refinement(subject.settings().claim(self.symmetry))
                && subject.nature(self.symmetry).shows_truncation_error;
            let screened = is_refined.then(|| Arc::new(found.clone()));
            self.violations.push((Trial { screened, ..trial.clone() }, found.defect()));
            self.first_violation.get_or_insert_with(|| found.clone());
        }
        if self.worst.as_ref().is_none_or(|(_, worst)| is_worse(&found, worst)) {
            self.worst = Some((trial, found));
        }
    }
}

fn is_worse<C: AnyCase>(found: &Comparison<C>, than: &Comparison<C>) -> bool {
    match (found.is_exact(), than.is_exact()) {
        (true, true) => found.defect() / found.floor > than.defect() / than.floor,
        (false, false) => found.defect() > than.defect(),
        (is_exact, _) => !is_exact,
    }
}
