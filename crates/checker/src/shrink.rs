//! Makes a failing trial small: one round transformation, and few steps, cells and modes.

use std::sync::Arc;

use galilei_core::{Claim, Factors, SolveError, Transform, Verdict};
use proptest::num::usize::BinarySearch;
use proptest::strategy::ValueTree;

use crate::baseline::Baseline;
use crate::case::{Case, Profile};
use crate::compare::Trial;
use crate::convergence::reaches;
use crate::lab::{Lab, Stop};
use crate::ladder::refine;
use crate::plan::timing::{boost_covering, cells_covered};
use crate::plan::transforms::{carried_over, directions, is_exact_in_floating_point};
use crate::support::rounded;

/// Candidates to try, at up to two solver calls each.
const BUDGET: usize = 60;
/// A solver that crashes must be restarted for each.
const BUDGET_AFTER_CRASH: usize = 10;
/// Each of these candidates costs a whole refinement.
const BUDGET_OF_REFINEMENTS: usize = 3;
/// Wide stencils do not fit on fewer cells.
const FEWEST_CELLS: usize = 8;
/// A shrunk case stays this far above the threshold, so that it fails on other machines too.
const HEADROOM: f64 = 4.0;

/// What is wrong with a trial.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symptom {
    /// The frames differ, or the other one blows up.
    Inexact,
    BitsDiffer,
    /// The defect falls too slowly for this claim, or not at all.
    Persists(Claim),
    Crashes,
    Hangs,
}

impl Symptom {
    pub(crate) fn of(error: &SolveError) -> Self {
        if matches!(error, SolveError::TimedOut(_)) { Self::Hangs } else { Self::Crashes }
    }

    pub(crate) fn is_failure(self) -> bool {
        matches!(self, Self::Crashes | Self::Hangs)
    }
}

/// Whether the run went wrong, and not the program.
pub(crate) fn is_numerical(error: &SolveError) -> bool {
    matches!(error, SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. })
}

/// A trial like another, if the solver may be sent it. It costs a call if the case is new.
pub(crate) fn variant(lab: &Lab, like: &Trial, case: Case, transform: Transform) -> Option<Trial> {
    if case.steps == 0 || !lab.fits(&case) {
        return None;
    }
    let problem = lab.problem(&case);
    if !(lab.admits(&problem) && lab.admits(&lab.pose(&transform, like.own, &problem))) {
        return None;
    }
    let base = match case == like.base.case {
        true => like.base.clone(),
        false => {
            Arc::new(Baseline::unprobed(lab, case, problem, like.base.amplification.max(1.0)).ok()?)
        }
    };
    Some(Trial { base, transform, own: like.own })
}

/// The trial's transformation for a changed case. On a fixed grid a boost must cover whole cells.
pub(crate) fn refitted(trial: &Trial, case: &Case) -> Transform {
    let whole = |velocity| {
        cells_covered(&trial.base.case, velocity)
            .iter()
            .all(|cells| (cells - cells.round()).abs() < 1e-6)
    };
    match &trial.transform {
        &Transform::Boost(velocity) if trial.base.mesh_moves || !whole(velocity) => {
            trial.transform.clone()
        }
        other => carried_over(other, &trial.base.case, case),
    }
}

struct Shrinker<'a> {
    lab: &'a Lab<'a>,
    best: Trial,
    symptom: Symptom,
    budget: usize,
}

pub(crate) fn shrink(lab: &Lab, trial: &Trial, symptom: Symptom) -> Trial {
    let budget = match symptom {
        Symptom::Hangs => return trial.clone(),
        Symptom::Persists(_) => BUDGET_OF_REFINEMENTS,
        Symptom::Crashes => BUDGET_AFTER_CRASH,
        Symptom::Inexact | Symptom::BitsDiffer => BUDGET,
    };
    let mut shrinker = Shrinker { lab, best: trial.clone(), symptom, budget };
    if let Symptom::Persists(_) = symptom {
        shrinker.coarser();
        shrinker.rounder_numbers();
        return shrinker.best;
    }
    shrinker.fewer_parts();
    shrinker.fewer_steps();
    shrinker.fewer_cells();
    shrinker.fewer_steps();
    shrinker.rounder_transform();
    shrinker.fewer_waves();
    shrinker.rounder_numbers();
    if symptom != Symptom::Inexact {
        return shrinker.best;
    }
    // Candidates borrowed the floor of the first case; the result must stand above its own.
    let probed = Baseline::probed(lab, shrinker.best.base.case.clone())
        .map(|base| Trial { base: Arc::new(base), ..shrinker.best });
    probed
        .ok()
        .filter(|small| {
            small
                .confirm(lab)
                .map_or_else(|stop| matches!(stop, Stop::Failed(_)), |found| !found.is_exact())
        })
        .unwrap_or_else(|| trial.clone())
}

impl Shrinker<'_> {
    /// Keeps a candidate if it shows the symptom too.
    fn accept(&mut self, case: Case, transform: Transform) -> bool {
        if case == self.best.base.case && transform == self.best.transform {
            return true;
        }
        if self.budget == 0
            || self.symptom == Symptom::BitsDiffer && !is_exact_in_floating_point(&transform)
        {
            return false;
        }
        let Some(trial) = variant(self.lab, &self.best, case, transform) else { return false };
        self.budget -= 1;
        let shows = match (self.symptom, trial.compare(self.lab)) {
            (Symptom::Inexact, Ok(found)) => found.defect() > HEADROOM * found.threshold,
            (Symptom::BitsDiffer, Ok(found)) => !found.is_bitwise(),
            (Symptom::Inexact, Err(Stop::Failed(error))) => is_numerical(&error),
            (Symptom::Persists(claim), Ok(found)) if !found.is_exact() => {
                let refined = refine(self.lab, std::slice::from_ref(&trial), claim);
                let slow = matches!((claim, refined.order), (Claim::ConvergentAt(claimed), Some(order)) if !reaches(order, claimed));
                slow || refined.verdict == Verdict::Broken
            }
            (symptom, Err(Stop::Failed(error))) => symptom == Symptom::of(&error),
            _ => false,
        };
        if shows {
            self.best = trial;
        }
        shows
    }

    fn accept_case(&mut self, case: Case) -> bool {
        let transform = refitted(&self.best, &case);
        self.accept(case, transform)
    }

    fn accept_any(&mut self, transforms: impl IntoIterator<Item = Transform>) -> bool {
        transforms.into_iter().any(|transform| self.accept(self.best.base.case.clone(), transform))
    }

    /// Lowers a count towards `least`: at one stroke if that works, and else by bisection.
    fn lower(&mut self, least: usize, count: usize, with: impl Fn(usize) -> Case) {
        if count <= least || self.accept_case(with(least)) {
            return;
        }
        let mut search = BinarySearch::new(count - least);
        let mut more = search.simplify();
        while more {
            more = if self.accept_case(with(least + search.current())) {
                search.simplify()
            } else {
                search.complicate()
            };
        }
    }

    fn fewer_steps(&mut self) {
        let case = self.best.base.case.clone();
        self.lower(1, case.steps, |steps| case.cut_to(steps));
    }

    fn fewer_cells(&mut self) {
        for axis in 0..self.best.base.case.axes.len() {
            let case = self.best.base.case.clone();
            let sizes: Vec<usize> = (FEWEST_CELLS..=case.axes[axis].cells.min(4096))
                .filter(|&n| self.lab.settings.limits.allows_size(n))
                .collect();
            let with = |index: usize| {
                let mut smaller = case.clone();
                smaller.axes[axis].cells =
                    sizes.get(index).copied().unwrap_or(case.axes[axis].cells);
                smaller
            };
            // Faults that need an odd size, or a multiple of some block, defeat bisection.
            let few = sizes.iter().take_while(|&&cells| cells <= 2 * FEWEST_CELLS).count();
            if ![0, 1, few.saturating_sub(1)].into_iter().any(|index| self.accept_case(with(index)))
            {
                self.lower(0, sizes.len(), with);
            }
        }
    }

    /// One stroke for all axes and fields, where each try is dear.
    fn coarser(&mut self) {
        let mut case = self.best.base.case.clone();
        let coarse = self.lab.settings.limits.sizes_near(2 * FEWEST_CELLS..=2 * FEWEST_CELLS)[0];
        case.axes.iter_mut().for_each(|span| span.cells = span.cells.min(coarse));
        for profile in case.fields.values_mut() {
            if let Profile::Formula { waves, .. } = profile {
                waves.truncate(case.axes.len());
            }
        }
        self.accept_case(case);
    }

    /// Drops the factors of a product, the axes of a vector, and units, that are not needed.
    fn fewer_parts(&mut self) {
        let case = self.best.base.case.clone();
        match self.best.transform.clone() {
            Transform::Composite(mut parts) => {
                for index in (0..parts.len()).rev() {
                    let fewer = [&parts[..index], &parts[index + 1..]].concat();
                    if !fewer.is_empty() && self.accept_any([Transform::Composite(fewer.clone())]) {
                        parts = fewer;
                    }
                }
            }
            Transform::SpaceShift(shift) => {
                self.accept_any(each_axis(shift).map(Transform::SpaceShift));
            }
            Transform::CellShift(cells) => {
                self.accept_any(each_axis(cells).map(Transform::CellShift));
            }
            Transform::Boost(velocity) => {
                let one_cell = cells_covered(&case, velocity)
                    .map(|cells| if cells == 0.0 { 0.0 } else { cells.signum() });
                let slow = each_axis(one_cell).map(|cells| boost_covering(&case, cells));
                self.accept_any(slow.chain(each_axis(velocity).map(Transform::Boost)));
            }
            Transform::Units(factors) => {
                let alone = |unit: usize| {
                    [0, 1, 2].map(|other| if other == unit { factors.each()[unit] } else { 1.0 })
                };
                self.accept_any(
                    (0..3)
                        .map(alone)
                        .filter(|each| *each != [1.0; 3])
                        .map(|each| Transform::Units(each.into())),
                );
            }
            _ => {}
        }
    }

    fn rounder_transform(&mut self) {
        // Powers of ten from 1 up to just past a size.
        let tens = |size: f64| {
            (0..=size.abs().log10().ceil().max(0.0) as i32).map(move |power| 10.0_f64.powi(power))
        };
        let scaled = |vector: [f64; 2], size: f64| {
            vector.map(|along| if along == 0.0 { 0.0 } else { size.copysign(along) })
        };
        let largest = |[x, y]: [f64; 2]| x.abs().max(y.abs());
        let candidates: Vec<Transform> = match self.best.transform.clone() {
            Transform::TimeShift(shift) => tens(shift).map(Transform::TimeShift).collect(),
            Transform::SpaceShift(shift) => tens(largest(shift))
                .map(|size| Transform::SpaceShift(scaled(shift, size)))
                .collect(),
            Transform::CellShift(cells) => (1..=3)
                .map(|count| Transform::CellShift(cells.map(|along| along.signum() * count)))
                .collect(),
            Transform::Boost(velocity) if self.best.base.mesh_moves => tens(largest(velocity))
                .map(|size| Transform::Boost(scaled(velocity, size)))
                .collect(),
            Transform::Units(factors) => {
                self.rounder_factors(factors).into_iter().map(Transform::Units).collect()
            }
            Transform::Scaling(factors) => {
                self.rounder_factors(factors).into_iter().map(Transform::Scaling).collect()
            }
            _ => Vec::new(),
        };
        self.accept_any(candidates);
    }

    fn rounder_factors(&self, factors: Factors) -> Vec<Factors> {
        let logs = factors.each().map(f64::log10);
        let mut candidates = Vec::new();
        for direction in directions(self.lab, self.best.transform.symmetry()) {
            let powers = direction.map(f64::from);
            let decades = (0..3).map(|unit| logs[unit] * powers[unit]).sum::<f64>()
                / powers.iter().map(|p| p * p).sum::<f64>();
            if decades.abs() > 1e-9 {
                let top = decades.abs().ceil() as i32;
                let tens = [1, 3, 6, 9, 12, 18]
                    .into_iter()
                    .filter(|&power| power < top)
                    .chain([top])
                    .map(|power| 10.0_f64.powi(power));
                candidates.extend(
                    [2.0]
                        .into_iter()
                        .chain(tens)
                        .map(|size| Factors::powers_of(size.powf(decades.signum()), direction)),
                );
            }
        }
        candidates
    }

    /// Leaves each field its mean, or its first wave, where that will do. One field keeps a wave,
    /// since a solver's answer to constant data says little.
    fn fewer_waves(&mut self) {
        for (index, field) in self.lab.equation.fields.iter().enumerate().rev() {
            for kept in usize::from(index == 0)..=2 {
                let mut case = self.best.base.case.clone();
                let Profile::Formula { waves, plateaus, .. } = &mut case.fields[&field.name] else {
                    break;
                };
                waves.truncate(kept);
                plateaus.clear();
                if self.accept_case(case) {
                    break;
                }
            }
        }
    }

    fn rounder_numbers(&mut self) {
        for digits in [1, 2] {
            let mut case = self.best.base.case.clone();
            let drawn = self
                .lab
                .equation
                .parameters
                .iter()
                .chain(&self.lab.own)
                .map(|parameter| (&parameter.name, parameter.range));
            for (name, [low, high]) in drawn {
                case.parameters[name] = rounded(case.parameters[name], digits)
                    .clamp(low.min(case.parameters[name]), high.max(case.parameters[name]));
            }
            let mut numbers = vec![&mut case.duration];
            numbers.extend(case.axes.iter_mut().map(|span| &mut span.length));
            for profile in case.fields.values_mut() {
                if let Profile::Formula { mean, waves, .. } = profile {
                    numbers.push(mean);
                    numbers.extend(
                        waves.iter_mut().flat_map(|wave| [&mut wave.amplitude, &mut wave.phase]),
                    );
                }
            }
            numbers.into_iter().for_each(|number| *number = rounded(*number, digits));
            if self.accept_case(case) {
                return;
            }
        }
    }
}

/// The vector along x alone, then along y alone.
fn each_axis<T: Copy + Default + PartialEq>([x, y]: [T; 2]) -> impl Iterator<Item = [T; 2]> {
    let zero = T::default();
    [[x, zero], [zero, y]].into_iter().filter(move |vector| *vector != [zero; 2])
}
