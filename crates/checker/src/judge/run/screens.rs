//! The screens of a check. All are made before anything is refined or shrunk.

use std::collections::BTreeMap;
use std::sync::Arc;

use galilei_core::Symmetry;

use super::{Observer, Progress, Selection, quick};
use crate::judge::findings::Finding;
use crate::judge::measure::{OriginalRun, OriginalRuns, in_parallel, why_too_noisy};
use crate::judge::subject::{AnyCase, Subject};
use crate::judge::verdict::{Deciding, Rescaling, Screen, first_impression, with_small_values};
use crate::settings::{CheckError, needs_refinement};

/// Under a time budget, every symmetry gets this many trials before any gets more.
const FIRST_TRIALS: usize = 3;

pub(super) struct Screens<'a, S: Subject> {
    subject: &'a S,
    originals: &'a OriginalRuns<S::Case>,
    selection: &'a Selection,
    observer: Observer<'a>,
    /// In a quick check, how many trials each symmetry has.
    most: Option<BTreeMap<Symmetry, usize>>,
    pub(super) made: BTreeMap<Symmetry, Screen<S::Case>>,
    /// Original runs in the units in which a rescaling has failed, once those are known.
    in_other_units: Option<Vec<Arc<OriginalRun<S::Case>>>>,
}

impl<'a, S: Deciding> Screens<'a, S> {
    pub(super) fn new(
        subject: &'a S,
        originals: &'a OriginalRuns<S::Case>,
        selection: &'a Selection,
        observer: Observer<'a>,
    ) -> Self {
        let most = subject.settings().quick.then(|| quick::trials_of_each(subject));
        Self {
            subject,
            originals,
            selection,
            observer,
            most,
            made: BTreeMap::new(),
            in_other_units: None,
        }
    }

    /// Screens these symmetries, and those that their screens depend on.
    pub(super) fn make(&mut self, wanted: &[Symmetry]) -> Result<(), CheckError> {
        // `composite` is made of what is exact, so it needs every screen, selected or not.
        let has_composite = wanted.contains(&Symmetry::Composite);
        let mut simple = if has_composite { self.checkable() } else { wanted.to_vec() };
        simple.retain(|&symmetry| symmetry != Symmetry::Composite);
        if simple.iter().any(|&symmetry| self.subject.nature(symmetry).is_tried_in_other_units) {
            simple.extend(self.rescalings());
        }
        simple.sort();
        simple.dedup();
        simple.retain(|symmetry| !self.made.contains_key(symmetry));
        self.screen(&simple, &[])?;
        self.try_in_other_units(&simple);
        if simple.contains(&Symmetry::Reflection) {
            self.try_the_mirror_on_small_values();
        }
        if has_composite && !self.made.contains_key(&Symmetry::Composite) {
            let exact = self.made.values().filter(|screen| screen.is_exact());
            let exact: Vec<_> = exact.map(|screen| screen.symmetry).collect();
            self.screen(&[Symmetry::Composite], &exact)?;
        }
        Ok(())
    }

    /// Whether a symmetry is selected, and its screen alone has shown its claim to be in trouble.
    pub(super) fn has_failed(&self, symmetry: Symmetry) -> bool {
        self.selection.all.contains(&symmetry)
            && !needs_refinement(self.subject.settings().claim(symmetry))
            && self.made.get(&symmetry).is_some_and(Screen::is_violated)
    }

    /// The cells times steps that the original runs and the screens of a sound scheme take.
    pub(super) fn work_of_a_whole_check(&self) -> f64 {
        let originals: f64 = self.originals.runs.iter().map(|run| run.case.work()).sum();
        let screens = self.checkable().into_iter().map(|symmetry| self.draw(symmetry, &[]).work());
        originals + screens.sum::<f64>()
    }

    fn checkable(&self) -> Vec<Symmetry> {
        let mut symmetries = self.subject.symmetries();
        if let Some(most) = &self.most {
            symmetries.retain(|symmetry| most.contains_key(symmetry));
        }
        symmetries
    }

    fn rescalings(&self) -> Vec<Symmetry> {
        self.selection.all.iter().copied().filter(|&s| Rescaling::of(s).is_some()).collect()
    }

    fn draw(&self, symmetry: Symmetry, exact: &[Symmetry]) -> Screen<S::Case> {
        let most = self.most.as_ref().and_then(|most| most.get(&symmetry).copied());
        Screen::draw(self.subject, &self.originals.runs, symmetry, exact, most)
    }

    fn screen(&mut self, symmetries: &[Symmetry], exact: &[Symmetry]) -> Result<(), CheckError> {
        let settings = self.subject.settings();
        let mut screens: Vec<_> = symmetries.iter().map(|&s| self.draw(s, exact)).collect();
        (self.observer)(Progress::Planned(screens.iter().map(Screen::waiting).sum()));
        // Jobs would each take the same steps, and disturb each other's times.
        if settings.jobs > 1 {
            screens.iter().for_each(|screen| screen.step_out(&self.screening(screen.symmetry)));
        }
        let mut go_on = |work: &(dyn Fn(&S, &mut Screen<S::Case>) + Sync)| {
            screens = in_parallel(settings.jobs, &screens, |screen| {
                (self.observer)(Progress::Started("screening", screen.symmetry));
                let mut screen = screen.clone();
                work(&self.screening(screen.symmetry), &mut screen);
                screen
            })?;
            Ok::<(), CheckError>(())
        };
        if settings.time_budget.is_some() {
            go_on(&|subject, screen| screen.advance(subject, 1))?;
            go_on(&|subject, screen| screen.advance(subject, FIRST_TRIALS - 1))?;
        }
        go_on(&|subject, screen| {
            screen.finish(subject);
            self.tell(screen);
        })?;
        self.made.extend(screens.into_iter().map(|screen| (screen.symmetry, screen)));
        Ok(())
    }

    fn screening(&self, symmetry: Symmetry) -> S {
        self.subject.for_task("screening", symmetry)
    }

    fn tell(&self, screen: &Screen<S::Case>) {
        if self.selection.shard.contains(&screen.symmetry) {
            let claim = self.subject.settings().claim(screen.symmetry);
            let known = first_impression(screen, claim, self.originals.doubt.as_deref());
            (self.observer)(Progress::Known(&Finding::new(&known)));
        }
    }

    /// A constant that acts on one side only breaks a mirror, but just in the units where it acts.
    fn try_in_other_units(&mut self, symmetries: &[Symmetry]) {
        let subject = self.subject;
        for &symmetry in symmetries.iter().filter(|&&s| subject.nature(s).is_tried_in_other_units) {
            if !self.made.get(&symmetry).is_some_and(Screen::is_exact) {
                continue;
            }
            let runs =
                self.in_other_units.take().unwrap_or_else(|| self.run_in_other_units(symmetry));
            self.extend(symmetry, &runs);
            self.in_other_units = Some(runs);
        }
    }

    fn run_in_other_units(&self, tried: Symmetry) -> Vec<Arc<OriginalRun<S::Case>>> {
        let claims_exactness = |&s: &Symmetry| {
            self.subject.settings().claim(s).weakest_verdict() == galilei_core::Verdict::Exact
        };
        let failed =
            self.rescalings().into_iter().filter(claims_exactness).rfind(|&s| self.has_failed(s));
        let cases = failed.map(|symmetry| self.made[&symmetry].failed_in(self.subject));
        self.fit_runs(tried, cases.unwrap_or_default())
    }

    /// Branches for dry cells and vacuum run only on small values, which no other trial of a mirror has.
    fn try_the_mirror_on_small_values(&mut self) {
        // In a quick check, this takes the calls that `units` would have had.
        let has_calls =
            !self.subject.settings().quick || !self.selection.all.contains(&Symmetry::Units);
        let is_exact = self.made.get(&Symmetry::Reflection).is_some_and(Screen::is_exact);
        let Some(first) = self.originals.runs.first().filter(|_| has_calls && is_exact) else {
            return;
        };
        let cases = with_small_values(&self.screening(Symmetry::Reflection), first);
        let runs = self.fit_runs(Symmetry::Reflection, cases);
        self.extend(Symmetry::Reflection, &runs);
    }

    /// A solver need not work in such units, so a run that fails or is noisy is passed over.
    fn fit_runs(&self, tried: Symmetry, cases: Vec<S::Case>) -> Vec<Arc<OriginalRun<S::Case>>> {
        let subject = &self.screening(tried);
        let runs = cases.into_iter().flat_map(|case| OriginalRun::probed(subject, case));
        runs.filter(|run| why_too_noisy(subject, run).is_none()).map(Arc::new).collect()
    }

    /// Tries a symmetry that is exact so far on more original runs.
    fn extend(&mut self, symmetry: Symmetry, runs: &[Arc<OriginalRun<S::Case>>]) {
        let Some(mut screen) = self.made.remove(&symmetry) else { return };
        runs.iter().for_each(|run| screen.extend(&self.screening(symmetry), run));
        if !screen.is_exact() {
            self.tell(&screen);
        }
        self.made.insert(symmetry, screen);
    }
}
