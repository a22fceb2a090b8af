//! Fingerprints of the files that a shard reads, by which `merge` tells two with one name apart.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::Result;
use flate2::CrcReader;
use galilei_checker::Named;
use galilei_core::Variants;
use galilei_solvers::Launch;

use super::launching::as_declared;
use crate::arguments::SolverArguments;
use crate::config::Config;

#[derive(Default)]
pub(super) struct Inputs {
    /// The mesh and the initial data.
    of_the_problem: Vec<Input>,
    /// Whatever the command, the build and the environment name.
    of_the_solver: Vec<Input>,
}

struct Input {
    path: PathBuf,
    fingerprint: String,
    modified: Option<SystemTime>,
}

impl Inputs {
    /// Before the build. A check that is no shard has none.
    pub(super) fn of_a_shard(given: &SolverArguments, config: &Config) -> Result<Self> {
        if config.shard.is_none() {
            return Ok(Self::default());
        }
        let (launch, build) = as_declared(given, config)?;
        let both = Launch { command: [&launch.command[..], &build].concat(), ..launch };
        let mut named = Vec::new();
        // Each value of the matrix is in one of these, as if it were a variant.
        let options = config.variants()?.0.into_iter().chain(config.matrix()?.options);
        for Launch { command, environment, folder, .. } in
            both.in_each_variant(&Named::default(), &Variants(options.collect()))
        {
            let words = command.iter().chain(environment.values()).flat_map(paths_in);
            named.extend(words.map(|path| folder.clone().unwrap_or_default().join(path)));
        }
        named.sort();
        named.dedup();
        let problem = config.mesh.iter().chain(&config.initial);
        Ok(Self {
            of_the_problem: problem.filter_map(|path| Input::read(path)).collect(),
            of_the_solver: named.iter().filter_map(|path| Input::read(path)).collect(),
        })
    }

    /// After the check. A file that it has changed is an output, such as a log or a program that was
    /// built, and may differ between shards. Without a call there is no telling which those are.
    pub(super) fn fingerprints(self, solver_calls: usize) -> Named<String> {
        let is_an_input =
            |input: &Input| solver_calls > 0 && modified(&input.path) == input.modified;
        let all = self
            .of_the_problem
            .into_iter()
            .chain(self.of_the_solver.into_iter().filter(is_an_input));
        all.map(|input| (input.path.display().to_string(), input.fingerprint)).collect()
    }
}

/// The word, and what follows the `=` of one such as `--deck=input.txt`.
fn paths_in(word: &OsString) -> impl Iterator<Item = &Path> {
    let value = word.to_str().and_then(|word| word.split_once('='));
    [Path::new(word)].into_iter().chain(value.map(|(_, value)| Path::new(value)))
}

impl Input {
    /// Nothing, unless it is a plain file: reading a pipe would use it up.
    fn read(path: &Path) -> Option<Self> {
        path.metadata().ok().filter(|found| found.is_file() && !is_a_stream(path))?;
        let (modified, mut reader) = (modified(path), CrcReader::new(File::open(path).ok()?));
        let bytes = io::copy(&mut reader, &mut io::sink()).ok()?;
        let fingerprint = format!("{bytes} bytes, CRC-32 {:08x}", reader.crc().sum());
        Some(Self { path: path.into(), fingerprint, modified })
    }
}

/// These stand for another file in each process.
fn is_a_stream(path: &Path) -> bool {
    ["/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|s| path.starts_with(s))
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|found| found.modified()).ok()
}
