//! Makes a failing trial small: one round transformation, and few steps, cells and modes.

use std::sync::Arc;

use galilei_core::digits::rounded;
use galilei_core::domain::{Smaller, Span, Stretch};
use galilei_core::{BoundaryKind, Claim, Transform, Verdict};

use crate::cases::{Case, Profile, family};
use crate::measure::{Comparison, RunAtRest, Solver, Stop, Trial, is_numerical};
use crate::verdict::{Symptom, Witness, reaches, refine};

/// Candidates to try, at up to two solver calls each.
const BUDGET: usize = 60;
/// A solver that crashes must be restarted for each.
const BUDGET_AFTER_CRASH: usize = 10;
/// Each of these candidates costs a whole refinement.
const BUDGET_OF_REFINEMENTS: usize = 3;
/// The share of the work that the search may take.
const SEARCH_SHARE: f64 = 0.7;
/// The fewest cells from which a refinement soon reaches its asymptotic range.
const COARSEST_REFINED: usize = 16;
/// A shrunk case stays this far above the threshold, so that it fails on other machines too.
const HEADROOM: f64 = 4.0;

/// The smallest trial that was seen to show the symptom.
pub(crate) fn shrink(solver: &Solver, witness: &Witness) -> Witness {
    let (best, found, symptom) = (witness.trial.clone(), witness.found.clone(), witness.symptom);
    let budget = match symptom {
        Symptom::Hangs => return witness.clone(),
        Symptom::Persists(_) => BUDGET_OF_REFINEMENTS,
        Symptom::Crashes => BUDGET_AFTER_CRASH,
        Symptom::Inexact | Symptom::BitsDiffer => BUDGET,
    };
    let small = solver.within(SEARCH_SHARE * solver.work_left(), |solver| {
        Shrinker { solver, best, found, symptom, budget }.search()
    });
    if symptom != Symptom::Inexact {
        return small;
    }
    confirmed(solver, small.trial).unwrap_or_else(|| witness.clone())
}

/// Candidates borrow the floor of the first case; the result must stand above its own.
fn confirmed(solver: &Solver, small: Trial) -> Option<Witness> {
    let rest = RunAtRest::probed(solver, small.rest.case.clone()).ok()?;
    let trial = Trial { rest: Arc::new(rest), ..small };
    let found = match trial.confirm(solver) {
        Ok(found) if !found.is_exact() => Some(found),
        Err(Stop::Failed(_)) => None,
        _ => return None,
    };
    Some(Witness { trial, found, symptom: Symptom::Inexact })
}

struct Shrinker<'a> {
    solver: &'a Solver<'a>,
    best: Trial,
    found: Option<Comparison>,
    symptom: Symptom,
    budget: usize,
}

impl Shrinker<'_> {
    fn search(mut self) -> Witness {
        if let Symptom::Persists(_) = self.symptom {
            self.coarser();
        } else {
            self.fewer_parts();
            self.fewer_steps();
            self.fewer_features();
            self.fewer_cells();
            self.fewer_steps();
            self.rounder_transform();
            self.fewer_curls();
            self.fewer_waves();
        }
        self.rounder_numbers();
        Witness { trial: self.best, found: self.found, symptom: self.symptom }
    }

    fn case(&self) -> Case {
        self.best.rest.case.clone()
    }

    /// Keeps a candidate if it shows the symptom too.
    fn keep(&mut self, case: Case, transform: Transform) -> bool {
        if case == self.best.rest.case && transform == self.best.transform {
            return true;
        }
        let rounds = !family(transform.symmetry()).rounds_nothing(&transform);
        if self.budget == 0 || (self.symptom == Symptom::BitsDiffer && rounds) {
            return false;
        }
        let Some(trial) = self.best.variant(self.solver, case, transform) else { return false };
        self.budget -= 1;
        let compared = trial.compare(self.solver);
        let shows = self.shows_the_symptom(&trial, &compared);
        if shows {
            (self.best, self.found) = (trial, compared.ok());
        }
        shows
    }

    fn shows_the_symptom(&self, trial: &Trial, compared: &Result<Comparison, Stop>) -> bool {
        match (self.symptom, compared) {
            (Symptom::Inexact, Ok(found)) => found.defect() > HEADROOM * found.threshold,
            (Symptom::Inexact, Err(Stop::Failed(error))) => is_numerical(error),
            (Symptom::BitsDiffer, Ok(found)) => !found.is_blind && !found.is_bitwise(),
            (Symptom::Persists(claim), Ok(found)) if !found.is_exact() => {
                let refined = refine(self.solver, std::slice::from_ref(trial), claim);
                match (claim, refined.conclusion.order) {
                    (Claim::ConvergentAt(claimed), Some(order)) => !reaches(order, claimed),
                    _ => refined.conclusion.verdict == Verdict::Broken,
                }
            }
            (symptom, Err(Stop::Failed(error))) => symptom == Symptom::of(error),
            _ => false,
        }
    }

    fn keep_case(&mut self, case: Case) -> bool {
        let transform = self.best.transform_for(&case);
        self.keep(case, transform)
    }

    /// Lowers a count towards `least`: at one stroke if that works, and else by bisection.
    fn lower(&mut self, least: usize, count: usize, with: impl Fn(usize) -> Case) {
        if count <= least || self.keep_case(with(least)) {
            return;
        }
        let (mut low, mut high) = (least, count);
        while low < high {
            let middle = low + (high - low) / 2;
            if middle > least && self.keep_case(with(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
    }

    fn fewer_steps(&mut self) {
        let case = self.case();
        self.lower(1, case.steps, |steps| case.cut_to(steps));
    }

    fn fewer_cells(&mut self) {
        let limits = self.solver.declared.limits;
        for way in 0.. {
            let case = self.case();
            let around = self.found.as_ref().map_or(0, |found| found.point);
            let smaller = case.domain.smaller(way, &|cells| limits.allows_size(cells), around);
            let Some(Smaller { candidates, likely }) = smaller else { return };
            let with =
                |index: usize| case.on(candidates.get(index).unwrap_or(&case.domain).clone());
            if !likely.into_iter().any(|index| self.keep_case(with(index))) {
                self.lower(0, candidates.len(), with);
            }
        }
    }

    /// Takes away each stretching, boundary and axis of variation that the fault does not need.
    fn fewer_features(&mut self) {
        let (declared, dimensions) = (&self.solver.declared, self.case().domain.dimensions());
        for axis in 0..dimensions {
            self.keep_span(axis, |span| span.stretch = span.stretch.map(|_| Stretch::default()));
            let kinds = declared.grids.kinds_on(axis);
            // The simplest kind at both ends, or else the simplest boundary at either.
            if !self.keep_span(axis, |span| span.ends = span.ends.map(|_| [kinds[0]; 2]))
                && let Some(&simplest) = kinds.iter().find(|&&kind| kind != BoundaryKind::Periodic)
            {
                for side in 0..2 {
                    self.keep_span(axis, |span| {
                        span.ends.iter_mut().for_each(|ends| ends[side] = simplest)
                    });
                }
            }
        }
        for axis in (0..dimensions).rev().filter(|_| dimensions > 1) {
            let mut case = self.case();
            case.waves_mut()
                .for_each(|waves| waves.retain(|wave| wave.mode.get(axis).is_none_or(|&m| m == 0)));
            if case.waves_mut().any(|waves| !waves.is_empty()) {
                self.keep_case(case);
            }
        }
    }

    fn keep_span(&mut self, axis: usize, change: impl FnOnce(&mut Span)) -> bool {
        let case = self.case();
        self.keep_case(case.on(case.domain.resized(|spans| change(&mut spans[axis]))))
    }

    /// One stroke for all axes and fields, where each try is dear.
    fn coarser(&mut self) {
        let mut case = self.case();
        let coarse = self.solver.declared.limits.sizes_near(COARSEST_REFINED..=COARSEST_REFINED)[0];
        case.domain = case.domain.resized(|spans| {
            for span in spans {
                span.cells = span.cells.min(coarse);
            }
        });
        let dimensions = case.domain.dimensions();
        case.waves_mut().for_each(|waves| waves.truncate(dimensions));
        self.keep_case(case);
    }

    /// Drops the factors of a product, the axes of a vector, and units, that are not needed.
    fn fewer_parts(&mut self) {
        let (case, transform) = (self.case(), self.best.transform.clone());
        let mut keep = |fewer| self.keep(case.clone(), fewer);
        family(transform.symmetry()).drop_parts(&transform, &case, &mut keep);
    }

    fn rounder_transform(&mut self) {
        let Trial { rest, transform, .. } = &self.best;
        let family = family(transform.symmetry());
        for rounder in family.rounder(transform, &self.solver.declared, rest.mesh_moves) {
            if self.keep(self.case(), rounder) {
                return;
            }
        }
    }

    /// Leaves each field its mean, or its first wave, where that will do. One field keeps a wave,
    /// since a solver's answer to constant data says little.
    fn fewer_waves(&mut self) {
        for (index, field) in self.solver.declared.equation.fields.iter().enumerate().rev() {
            let fewest = if index == 0 { 1 } else { 0 };
            for kept in fewest..=2 {
                let mut case = self.case();
                let Profile::Formula { waves, plateaus, .. } = &mut case.fields[&field.name] else {
                    break;
                };
                waves.truncate(kept);
                plateaus.clear();
                if self.keep_case(case) {
                    break;
                }
            }
        }
    }

    fn fewer_curls(&mut self) {
        for index in (0..self.case().potentials.len()).rev() {
            for kept in usize::from(index == 0)..=1 {
                let mut case = self.case();
                case.potentials[index].waves.truncate(kept);
                if self.keep_case(case) {
                    break;
                }
            }
        }
    }

    fn rounder_numbers(&mut self) {
        for digits in [1, 2] {
            if self.keep_case(self.rounded_case(digits)) {
                return;
            }
        }
    }

    fn rounded_case(&self, digits: usize) -> Case {
        let mut case = self.case();
        let round = |number: &mut f64| *number = rounded(*number, digits);
        for parameter in self.solver.declared.parameters() {
            let (value, [low, high]) = (&mut case.parameters[&parameter.name], parameter.range);
            *value = rounded(*value, digits).clamp(low.min(*value), high.max(*value));
        }
        round(&mut case.duration);
        case.domain =
            case.domain.resized(|spans| spans.iter_mut().for_each(|span| round(&mut span.length)));
        for profile in case.fields.values_mut() {
            if let Profile::Formula { mean, .. } = profile {
                round(mean);
            }
        }
        case.end_values.iter_mut().flatten().flat_map(|values| values.values_mut()).for_each(round);
        for wave in case.waves_mut().flatten() {
            round(&mut wave.amplitude);
            round(&mut wave.phase);
        }
        case
    }
}
