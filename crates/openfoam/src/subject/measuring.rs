//! How the judge runs a case.

use galilei_checker::judge::{
    Budget, NoiseSource, Run, SchemeParameters, Size, Start, Stop, Subject,
};
use galilei_checker::{Named, Settings, SolveError, Transform};

use super::results::results;
use super::short_case::Written;
use super::{CaseSolver, ShortCase};
use crate::case::{Case, SOLUTION};
use crate::frames::{Conversion, Transformed, nudged, transformed};
use crate::running::{Effort, Purpose, set_effort};

impl Subject for CaseSolver<'_> {
    type Case = ShortCase;

    fn settings(&self) -> &Settings {
        self.settings
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn with_budget(&self, budget: Budget) -> Self {
        Self { budget, ..*self }
    }

    fn problem(&self, case: &ShortCase) -> Transformed {
        Transformed::unchanged(Case::clone(&case.files))
    }

    fn posed(
        &self,
        problem: &Transformed,
        frame: &Transform,
        _: SchemeParameters,
    ) -> Result<Transformed, Stop> {
        let posed = transformed(&problem.case, frame, self.tables);
        match posed.obstacles.iter().find(|obstacle| !self.unread.contains(&obstacle.path)) {
            Some(read) => {
                Err(Stop::Skipped(format!("Galilei cannot transform {}", read.words).into()))
            }
            None => Ok(posed),
        }
    }

    fn run(&self, posed: &Transformed, frame: &Transform) -> Result<Run<Written>, Stop> {
        self.run_copy(posed.case.clone(), &posed.cells, frame, Effort::FULL)
    }

    /// Every other probe also iterates less, from the first on, since a quick check has only that one.
    fn probe(
        &self,
        posed: &Transformed,
        frame: &Transform,
        _: &Run<Written>,
        stream: u64,
    ) -> Result<Run<Written>, Stop> {
        let effort = if stream.is_multiple_of(2) { Effort::LESS } else { Effort::FULL };
        self.run_copy(nudged(&posed.case, stream), &posed.cells, frame, effort)
    }

    fn noise_source(&self) -> NoiseSource {
        NoiseSource::EachField
    }

    fn starts<'a>(
        &self,
        Transformed { case, .. }: &'a Transformed,
        result: &Written,
    ) -> Vec<Start<'a>> {
        let start = |(name, end): (&str, &Vec<f64>)| {
            let (cells, components) = (case.mesh.cells, end.len() / case.mesh.cells);
            let given = case.fields.iter().find(|field| field.name == name);
            let given = given
                .and_then(|field| field.in_cells(cells).ok())
                .filter(|given| given.width == components);
            // A field that the solver derives, or whose start is code, counts as uniform at first.
            let mut values =
                given.map_or_else(|| end[..components].repeat(cells), |given| given.values);
            self.drop_the_level(case, name, &mut values);
            Start { values: values.into(), components, ..Start::default() }
        };
        result.fields.iter().map(start).collect()
    }

    fn starts_from_given_data(&self) -> bool {
        true
    }
}

impl CaseSolver<'_> {
    /// `cells` has the label that the copy gives to each cell of the original.
    fn run_copy(
        &self,
        mut copy: Case,
        cells: &[usize],
        frame: &Transform,
        effort: Effort,
    ) -> Result<Run<Written>, Stop> {
        set_effort(&mut copy, effort);
        let mut variant = Named::default();
        if let Transform::Variant { option, value, .. } = frame {
            variant.set(option, value.clone());
        }
        let (shape, steps) = (vec![cells.len()], self.steps);
        let size = Size { shape, of: "cells", steps, lengths: Vec::new() };
        let run = || self.runner.run(copy.clone(), steps, &variant, &self.budget, self.purpose);
        let watched = || self.budget.watching(frame, size.clone(), run);
        let finished = match self.purpose {
            Purpose::Evidence => self.budget.with_a_repeat(watched)?,
            Purpose::Experiment(_) => watched()?,
        };

        let (conversion, mut fields) = (Conversion::of(frame, 0.0), Named::default());
        let results = results(&finished, self.tables)
            .map_err(|error| Stop::Failed(SolveError::Failed(error.to_string())))?;
        for (name, (quantity, found)) in results {
            let width = quantity.kind.width();
            let in_the_old_order = cells.iter().flat_map(|cell| &found[cell * width..][..width]);
            let mut back: Vec<f64> = in_the_old_order.copied().collect();
            conversion.undo(quantity, &mut back);
            self.drop_the_level(&finished.case, &name, &mut back);
            fields.set(name, back);
        }
        Ok(Run::new(Written { fields, finished: finished.into() }))
    }

    /// A pressure that is known only up to a constant is compared with its first cell at zero.
    fn drop_the_level(&self, case: &Case, field: &str, values: &mut [f64]) {
        if self.tables.up_to_a_constant.has(field) && has_a_reference(case) {
            let level = values[0];
            values.iter_mut().for_each(|value| *value -= level);
        }
    }
}

/// Whether the case fixes the level of a pressure at one cell.
fn has_a_reference(case: &Case) -> bool {
    let algorithms = case.entries(SOLUTION).into_iter().flat_map(|solution| &solution.0);
    let mut entries =
        algorithms.filter_map(|algorithm| algorithm.dictionary()).flat_map(|inner| &inner.0);
    entries.any(|entry| entry.key.ends_with("RefCell") || entry.key.ends_with("RefPoint"))
}
