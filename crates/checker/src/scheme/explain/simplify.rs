//! The simpler trials that a scheme offers to the shrinker: one round transformation, and few steps,
//! cells and modes.

use galilei_core::BoundaryKind;
use galilei_core::digits::rounded;
use galilei_core::domain::{Smaller, Span, Stretch};

use crate::judge::{Refinable, Shrinker, Symptom, Trial};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, Profile, family};

/// The fewest cells from which a refinement soon reaches its asymptotic range.
const COARSEST_REFINED: usize = 16;

impl Shrinker<'_, Solver<'_>> {
    pub(crate) fn simplify(&mut self) {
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
    }

    fn fewer_steps(&mut self) {
        let case = self.case();
        self.lower(1, case.steps, |steps| case.cut_to(steps));
    }

    fn fewer_cells(&mut self) {
        let limits = self.subject.declared.limits;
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
        let (declared, dimensions) = (&self.subject.declared, self.case().domain.dimensions());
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
        let coarse =
            self.subject.declared.limits.sizes_near(COARSEST_REFINED..=COARSEST_REFINED)[0];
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
        let Trial { original, transform, .. } = &self.best;
        let family = family(transform.symmetry());
        for simplified in family.simplified(transform, &self.subject.declared, original.mesh_moves)
        {
            if self.keep(self.case(), simplified) {
                return;
            }
        }
    }

    /// Leaves each field its mean, or its first wave, where that will do. One field keeps a wave,
    /// since a solver's answer to constant data says little.
    fn fewer_waves(&mut self) {
        let equation = self.subject.declared.equation;
        // The data of a steady problem is in its static fields.
        let first =
            equation.fields.iter().position(|field| !equation.is_steady || field.role.is_given());
        for (index, field) in equation.fields.iter().enumerate().rev() {
            let fewest = usize::from(Some(index) == first);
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
        for parameter in self.subject.declared.parameters() {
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
