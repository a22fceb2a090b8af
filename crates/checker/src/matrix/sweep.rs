//! Runs the configurations, explains one failure of each cause, and joins the outcomes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use galilei_core::Symmetry;

use super::Checkable;
use super::plan::Plan;

use crate::combinations::Combination;
use crate::judge::{
    INTERRUPTED, Observer, Outcome, Progress, Rescaling, Seen, Trouble, Watch, in_parallel,
};
use crate::settings::{CheckError, Settings};

/// Confirming what pairs have shown may take this many more configurations for each of the first,
/// and at least this many. Two causes need about one for each; failures with no pattern never end.
const FURTHER_FOR_EACH: usize = 3;
const FURTHER_AT_LEAST: usize = 64;

const EMPTY_SHARD: &str =
    "this shard has no configuration to check: there are more shards than configurations";
const UNCONFIRMED_IN_A_SHARD: &str = "only pairs of values were covered, and shards make no further runs. To confirm which values account for a failure, check its symmetry again without shards";
const UNCONFIRMED: &str = "only pairs of values were covered, and the further runs stopped before they had confirmed which values account for each failure";

pub(super) struct Sweep<'a, C> {
    solver: &'a C,
    pub(super) settings: &'a Settings,
    observer: Observer<'a>,
    pub(super) plan: Plan,
    watch: Watch,
    started: Instant,
    planned: usize,
    pub(super) done: BTreeMap<Combination, Outcome>,
    /// The failures that have been given a second check, to explain them.
    explained: BTreeSet<(Combination, Symmetry)>,
}

/// Checks the matrix of the settings, or their shard of it.
pub(crate) fn check_each_configuration<C: Checkable>(
    solver: &C,
    settings: &Settings,
    observer: Observer,
) -> Result<Outcome, C::Error> {
    settings.matrix.validate(&settings.variants).map_err(CheckError::Invalid)?;
    let (plan, watch, started) = (Plan::of(&settings.matrix)?, Watch::current(), Instant::now());
    let mut sweep = Sweep {
        solver,
        settings,
        observer,
        plan,
        watch,
        started,
        planned: 0,
        done: BTreeMap::new(),
        explained: BTreeSet::new(),
    };
    let mut notes = Vec::new();
    let first = sweep.first_configurations(&mut notes)?;
    if first.is_empty() {
        return Ok(Outcome {
            notes: vec![EMPTY_SHARD.into()],
            ..Outcome::empty(settings.name(), "", 0, settings.seed)
        });
    }
    sweep.check_all(first)?;
    let is_confirmed = sweep.plan.is_whole || (settings.shard.is_none() && sweep.confirm()?);
    sweep.explain(|_| true)?;
    if !is_confirmed && !sweep.done.values().all(Outcome::holds) {
        notes.push(
            if settings.shard.is_some() { UNCONFIRMED_IN_A_SHARD } else { UNCONFIRMED }.into(),
        );
    }
    Ok(sweep.joined(notes, is_confirmed)?)
}

impl<C: Checkable> Sweep<'_, C> {
    /// Those of the plan and of saved cases, as far as they are this shard's.
    fn first_configurations(
        &self,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Combination>, CheckError> {
        let (mut first, allowed) = (self.plan.first.clone(), self.plan.avoiding(&[]));
        let [index, count] = self.settings.shard.unwrap_or([1, 1]);
        if !(1..=count).contains(&index) {
            return Err(CheckError::Invalid(format!("there is no shard {index} of {count}")));
        }
        for (file, configuration) in self.solver.saved() {
            let wanted = self.plan.options.pattern(&configuration);
            first.extend(
                allowed
                    .covering(wanted.iter().cloned().collect(), &first.iter().collect::<Vec<_>>()),
            );
            if !wanted.is_some_and(|wanted| first.iter().any(|one| wanted.matches(one))) {
                notes.push(format!(
                    "{file} was not run: it was saved with {}",
                    configuration.in_words()
                ));
            }
        }
        // A shard gets configurations of few builds.
        first.sort_by_key(|combination| self.build_of(combination));
        let share = |index| first.len() as u128 * index as u128;
        let [start, end] =
            [index - 1, index].map(|index| share(index).div_ceil(count as u128) as usize);
        Ok(first[start..end].to_vec())
    }

    /// The values that cannot be in use beside others.
    fn build_of(&self, combination: &Combination) -> Vec<usize> {
        let each = self.plan.options.0.iter().zip(combination);
        each.filter(|((option, _), _)| {
            self.settings.matrix.one_at_a_time.iter().any(|it| it == option)
        })
        .map(|(_, &value)| value)
        .collect()
    }

    fn by_build(
        &self,
        all: impl IntoIterator<Item = Combination>,
    ) -> BTreeMap<Vec<usize>, Vec<Combination>> {
        let mut batches = BTreeMap::<_, Vec<_>>::new();
        all.into_iter().for_each(|one| batches.entry(self.build_of(&one)).or_default().push(one));
        batches
    }

    fn check_all(&mut self, combinations: Vec<Combination>) -> Result<(), C::Error> {
        self.planned += combinations.len();
        for (build, batch) in self.by_build(combinations) {
            let done = AtomicUsize::new(self.done.len());
            self.watch.count_configurations(self.done.len(), self.planned);
            let outcomes = self.in_parallel(&batch, |combination, settings| {
                let outcome =
                    self.check(combination, Settings { shrunk: Some(Vec::new()), ..settings })?;
                let (done, planned) = (done.fetch_add(1, Ordering::Relaxed) + 1, self.planned);
                self.watch.count_configurations(done, planned);
                (self.observer)(Progress::Configuration { row: &outcome.rows()[0], done, planned });
                Ok(outcome)
            })?;
            self.done.extend(batch.iter().cloned().zip(outcomes));
            // While its build is still there.
            if !build.is_empty() {
                self.explain(|combination| batch.contains(combination))?;
            }
        }
        Ok(())
    }

    /// Jobs go to whole configurations, if there are enough of them: a solver's process then stays
    /// with one.
    fn in_parallel(
        &self,
        batch: &[Combination],
        check: impl Fn(&Combination, Settings) -> Result<Outcome, C::Error> + Sync,
    ) -> Result<Vec<Outcome>, C::Error> {
        let jobs = self.settings.jobs;
        let (across, within) = if batch.len() >= jobs { (jobs, 1) } else { (1, jobs) };
        in_parallel(across, batch, |combination| {
            check(combination, Settings { jobs: within, ..self.settings.clone() })
        })?
        .into_iter()
        .collect()
    }

    fn check(&self, combination: &Combination, settings: Settings) -> Result<Outcome, C::Error> {
        let configuration = self.plan.options.configuration(combination);
        let time_budget =
            settings.time_budget.map(|budget| budget.saturating_sub(self.started.elapsed()));
        let settings =
            Settings { configuration: configuration.clone(), time_budget, shard: None, ..settings };
        let mut outcome = self
            .watch
            .in_configuration(&configuration.in_words())
            .over(|| self.solver.check(&settings, &|_| {}))?;
        outcome
            .findings
            .iter_mut()
            .for_each(|finding| finding.configuration = configuration.clone());
        outcome.left_out.iter_mut().for_each(|left| left.configuration = configuration.clone());
        Ok(outcome)
    }

    pub(super) fn seen(&self) -> Seen<'_> {
        Seen::new(&self.plan.options, self.done.values().flat_map(Outcome::rows))
    }

    fn has_been_stopped(&self) -> bool {
        let mut notes = self.done.values().flat_map(|outcome| &outcome.notes);
        self.settings.time_budget.is_some_and(|budget| self.started.elapsed() >= budget)
            || notes.any(|note| note.starts_with(INTERRUPTED))
    }

    /// Says whether it came to its end.
    fn confirm(&mut self) -> Result<bool, C::Error> {
        let most = self.planned + FURTHER_AT_LEAST.max(FURTHER_FOR_EACH * self.planned);
        loop {
            let mut further = self.plan.further(&self.seen());
            if further.is_empty() || self.planned == most || self.has_been_stopped() {
                return Ok(further.is_empty());
            }
            further.truncate(most - self.planned);
            self.check_all(further)?;
        }
    }

    /// For each cause of which no failure is explained yet, the first that may be.
    fn unexplained(
        &self,
        may_be_run: impl Fn(&Combination) -> bool,
    ) -> BTreeMap<Combination, Vec<Symmetry>> {
        let (seen, mut wanted) = (self.seen(), BTreeMap::<_, Vec<_>>::new());
        for symmetry in seen.symmetries() {
            for rows in seen.rows_of_each_cause(Trouble::Fails(symmetry)) {
                let all: Vec<_> = rows
                    .iter()
                    .filter_map(|row| self.plan.options.combination(&row.configuration))
                    .collect();
                if !all.iter().any(|one| self.explained.contains(&(one.clone(), symmetry)))
                    && let Some(first) = all.into_iter().find(&may_be_run)
                {
                    wanted.entry(first).or_default().push(symmetry);
                }
            }
        }
        wanted
    }

    /// Checks one configuration of each cause again, and now shrinks, diagnoses and saves its failure.
    fn explain(&mut self, may_be_run: impl Fn(&Combination) -> bool) -> Result<(), C::Error> {
        let wanted = self.unexplained(may_be_run);
        for batch in self.by_build(wanted.keys().cloned()).into_values() {
            if self.has_been_stopped() || self.settings.accepts {
                break;
            }
            let outcomes = self.in_parallel(&batch, |combination, settings| {
                // The others that fail may be its root, and the rescalings choose some of its trials.
                let findings = self.done[combination].findings.iter();
                let only = findings
                    .filter(|f| !f.holds || Rescaling::of(f.symmetry).is_some())
                    .map(|f| f.symmetry);
                self.check(
                    combination,
                    Settings {
                        only: Some(only.collect()),
                        shrunk: Some(wanted[combination].clone()),
                        ..settings
                    },
                )
            })?;
            for (combination, again) in batch.iter().zip(outcomes) {
                self.explained.extend(
                    wanted[combination].iter().map(|&symmetry| (combination.clone(), symmetry)),
                );
                if let Some(outcome) = self.done.get_mut(combination) {
                    take_the_explanations(outcome, again, &wanted[combination]);
                }
            }
        }
        Ok(())
    }
}

/// A failure that did not come again, for want of time, keeps what its first check showed.
fn take_the_explanations(outcome: &mut Outcome, again: Outcome, symmetries: &[Symmetry]) {
    outcome.solver_calls += again.solver_calls;
    for finding in
        outcome.findings.iter_mut().filter(|finding| symmetries.contains(&finding.symmetry))
    {
        if let Some(explained) = again.finding(finding.symmetry).filter(|again| again.is_refuted())
        {
            finding.clone_from(explained);
        }
    }
    let news: Vec<_> =
        again.notes.into_iter().filter(|note| !outcome.notes.contains(note)).collect();
    outcome.notes.extend(news);
}
