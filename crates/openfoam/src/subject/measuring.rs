//! Runs a case in a frame, and measures the defect against the noise.

use std::sync::OnceLock;

use anyhow::{Result, anyhow, bail};
use galilei_checker::in_parallel;
use galilei_core::text::printable;

use super::comparing::{Difference, Noise, Values, compare};
use crate::case::{Case, SOLUTION};
use crate::frames::{Frame, Transformed, nudged, transformed};
use crate::running::{Effort, Finished, Runner, set_effort};
use crate::syntax::Array;
use crate::tables::Tables;

/// What all runs share.
pub(crate) struct Laboratory<'a> {
    pub(crate) runner: &'a Runner,
    pub(crate) tables: &'a Tables,
    pub(crate) jobs: usize,
    pub(crate) quick: bool,
}

#[derive(Clone, Copy)]
enum Probe {
    /// The run itself.
    None,
    LastBits(u64),
    /// Other last bits too, which saves a run.
    LessEffort(u64),
}

/// A case that has been run at rest, ready to be compared with other frames.
pub(crate) struct Bench<'a> {
    pub(super) laboratory: &'a Laboratory<'a>,
    pub(super) case: Case,
    pub(super) at_rest: Finished,
    values: Values,
    noise: Noise,
    /// With more probes, which are run when a defect first shows.
    fuller_noise: OnceLock<Noise>,
}

/// A run in another frame.
pub(super) struct Measured {
    pub(super) run: Finished,
    /// Nothing, if noise hides everything.
    pub(super) difference: Option<Difference>,
    pub(super) is_bitwise: bool,
}

impl Measured {
    pub(super) fn fault(&self) -> Option<&Difference> {
        self.difference.as_ref().filter(|difference| !difference.is_exact())
    }
}

impl Laboratory<'_> {
    fn run(&self, case: &Case, frame: &Frame, probe: Probe) -> Result<(Finished, Values)> {
        let Transformed { case: mut copy, cells } = transformed(case, frame, self.tables)
            .map_err(|unknown| anyhow!("Galilei cannot transform {}", unknown.join(", ")))?;
        if let Probe::LastBits(seed) | Probe::LessEffort(seed) = probe {
            copy = nudged(&copy, seed);
        }
        set_effort(
            &mut copy,
            if matches!(probe, Probe::LessEffort(_)) { Effort::LESS } else { Effort::FULL },
        );
        let has_a_reference = has_a_reference(case);
        let run = self.runner.run(copy, &frame.variant)?;
        let mut values = Values::default();
        for field in &run.fields {
            let found = field.in_cells(cells.len())?;
            let in_the_old_order =
                cells.iter().flat_map(|cell| &found.values[cell * found.width..][..found.width]);
            let mut back: Vec<f64> = in_the_old_order.copied().collect();
            frame.change.undo(field.kind(), field.dimensions().unwrap_or_default(), &mut back);
            if has_a_reference && self.tables.up_to_a_constant.has(&field.name) {
                let level = back[0];
                back.iter_mut().for_each(|value| *value -= level);
            }
            values.set(&field.name, Array { values: back, ..found });
        }
        Ok((run, values))
    }

    fn run_each(
        &self,
        case: &Case,
        frame: &Frame,
        probes: &[Probe],
    ) -> Result<Vec<(Finished, Values)>> {
        in_parallel(self.jobs, probes, |&probe| self.run(case, frame, probe))?.into_iter().collect()
    }
}

impl<'a> Bench<'a> {
    pub(crate) fn new(laboratory: &'a Laboratory, case: Case) -> Result<Self> {
        let (at_rest, values) = laboratory.run(&case, &Frame::at_rest(), Probe::None)?;
        let mut noise = Noise::default();
        let probes = [Probe::LessEffort(0), Probe::LastBits(1)];
        for (_, probe) in laboratory.run_each(
            &case,
            &Frame::at_rest(),
            &probes[..if laboratory.quick { 1 } else { 2 }],
        )? {
            noise.add(&values, &probe);
        }
        Ok(Self { laboratory, case, at_rest, values, noise, fuller_noise: OnceLock::new() })
    }

    /// A defect counts only after more probes, at rest and in its own frame.
    pub(super) fn measure(&self, frame: &Frame) -> Result<Measured> {
        let (mut measured, values) = self.first_look(frame, &self.noise)?;
        if measured.fault().is_some() {
            let mut noise = self.fuller_noise()?.clone();
            let probes = [Probe::LessEffort(2), Probe::LastBits(3)];
            for (_, probe) in self.laboratory.run_each(
                &self.case,
                frame,
                &probes[..if self.laboratory.quick { 1 } else { 2 }],
            )? {
                noise.add(&values, &probe);
            }
            measured.difference = compare(&self.values, &values, &noise);
        }
        Ok(measured)
    }

    /// With one run. It may take the noise of its own frame for a defect.
    pub(super) fn seems_exact(&self, frame: &Frame) -> bool {
        let measured = self.fuller_noise().and_then(|noise| self.first_look(frame, noise));
        measured
            .is_ok_and(|(measured, _)| measured.difference.is_some_and(|found| found.is_exact()))
    }

    fn first_look(&self, frame: &Frame, noise: &Noise) -> Result<(Measured, Values)> {
        let (run, values) = self.laboratory.run(&self.case, frame, Probe::None)?;
        if let Some((name, _)) = self.values.iter().find(|(name, _)| values.get(name).is_none()) {
            bail!("`{}` was not written", printable(name));
        }
        let (difference, is_bitwise) =
            (compare(&self.values, &values, noise), values == self.values);
        Ok((Measured { run, difference, is_bitwise }, values))
    }

    fn fuller_noise(&self) -> Result<&Noise> {
        if let Some(noise) = self.fuller_noise.get() {
            return Ok(noise);
        }
        let mut noise = self.noise.clone();
        for (_, probe) in
            self.laboratory.run_each(&self.case, &Frame::at_rest(), &[4, 5].map(Probe::LastBits))?
        {
            noise.add(&self.values, &probe);
        }
        Ok(self.fuller_noise.get_or_init(|| noise))
    }
}

/// Whether the case fixes the level of a pressure at one cell.
fn has_a_reference(case: &Case) -> bool {
    let algorithms = case.entries(SOLUTION).into_iter().flat_map(|solution| &solution.0);
    let mut entries =
        algorithms.filter_map(|algorithm| algorithm.dictionary()).flat_map(|inner| &inner.0);
    entries.any(|entry| entry.key.ends_with("RefCell") || entry.key.ends_with("RefPoint"))
}
