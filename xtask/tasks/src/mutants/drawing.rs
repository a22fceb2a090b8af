//! Draws a kernel's mutants in the seed's order, until enough of them can be scored.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::building::Build;
use super::installed::Installed;
use super::kernels::{File, Kernel};
use super::mutation::{Language, Mutation, drawn, sites};
use super::screening::{Screening, record, screen, screen_in_rust};

pub struct Mutant {
    /// The kernel's label, and the mutant's place in the draw.
    pub id: String,
    /// Its file and line, and that line with the change.
    pub change: String,
    /// The lines of the statement that is changed.
    pub lines: RangeInclusive<usize>,
    pub screening: Screening,
    pub build: Option<Build>,
}

pub struct Draw<'a> {
    installed: &'a Installed,
    pub released: Build,
    /// The released solver's results, unless it is in Rust.
    record: Option<PathBuf>,
    mutations: Vec<(&'static File, Mutation)>,
}

impl<'a> Draw<'a> {
    pub fn new(installed: &'a Installed, kernel: &'static Kernel, seed: u64) -> Result<Self> {
        let released = Build::released(installed, kernel)?;
        let record = (kernel.language() != Language::Rust)
            .then(|| record(installed, &released))
            .transpose()?;
        if let Some(record) = &record {
            ensure!(
                screen(installed, record, &released)? == Screening::Equivalent,
                "the unmutated {} does not repeat its own results",
                kernel.label()
            );
        }
        let mut choices: Vec<Vec<_>> = Vec::new();
        for file in kernel.files {
            let source = installed.source(file.path, file.language())?;
            for site in sites(&source, file.language(), file.functions).context(file.path)? {
                choices.push(site.into_iter().map(|mutation| (file, mutation)).collect());
            }
        }
        Ok(Self { installed, released, record, mutations: drawn(&choices, seed, &kernel.label()) })
    }

    pub fn mutant(&self, place: usize) -> Result<Mutant> {
        let (kernel, sites) = (self.released.kernel, self.mutations.len());
        let (file, mutation) = (self.mutations.get(place))
            .with_context(|| format!("{} has only {sites} mutants, from 0", kernel.label()))?;
        let source = self.installed.source(file.path, file.language())?;
        let build = Build::new(self.installed, kernel, file, &mutation.applied(&source))?;
        let screening = match (&build, &self.record) {
            (Some(build), Some(record)) => screen(self.installed, record, build)?,
            (Some(build), None) => screen_in_rust(build)?,
            (None, _) => Screening::Uncompiled,
        };
        let change =
            format!("{}:{}  {}", file.path, mutation.line(&source), mutation.in_its_line(&source));
        let lines = mutation.lines(&source, file.language())?;
        Ok(Mutant { lines, id: format!("{}:{place}", kernel.label()), change, screening, build })
    }

    /// The first mutants, of which `wanted` can be scored, or fewer if the sites run out.
    pub fn until(&self, mut wanted: usize) -> Result<Vec<Mutant>> {
        let mut mutants = Vec::new();
        while wanted > 0 && mutants.len() < self.mutations.len() {
            let mutant = self.mutant(mutants.len())?;
            wanted -= usize::from(matches!(mutant.screening, Screening::Scored { .. }));
            mutants.push(mutant);
        }
        Ok(mutants)
    }
}
