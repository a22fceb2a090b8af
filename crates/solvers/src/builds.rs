//! Builds a solver: once, or once for each combination of the values that the build's command names.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Mutex;

use galilei_core::text::shell_words;
use galilei_core::{Choice, Named, Variants};

use crate::lock::locked;
use crate::{Building, FolderLock, Launch};

/// A build's command, and what has come of it so far.
pub struct Builds {
    build: Launch,
    variants: Variants,
    /// Whether the solver's command cannot tell the builds apart, so that each replaces the last.
    overwrites: bool,
    made: Mutex<Made>,
}

#[derive(Default)]
struct Made {
    results: BTreeMap<Vec<OsString>, Result<(), String>>,
    /// Keeps other checks from overwriting the build that is in use.
    held: Option<FolderLock>,
}

impl Builds {
    /// Nothing is built yet.
    pub fn new(build: Launch, variants: Variants, overwrites: bool) -> Self {
        Self { build, variants, overwrites, made: Mutex::default() }
    }

    /// Where it runs.
    pub fn folder(&self) -> PathBuf {
        self.build.folder.clone().unwrap_or(".".into())
    }
}

impl Building for Builds {
    fn make(&self, configuration: &Named<Choice>, make_room: &dyn Fn()) -> Result<(), String> {
        let builds = self.build.in_each_variant(configuration, &self.variants);
        let mut made = locked(&self.made);
        if self.overwrites && !made.results.contains_key(&builds[0].command) {
            make_room();
            made.results.retain(|_, result| result.is_err());
            // The old lock goes first, or this would wait for it.
            made.held = None;
            made.held = Some(FolderLock::to_build(&self.folder()));
        }
        for build in builds {
            let result = made.results.entry(build.command.clone()).or_insert_with(|| {
                let _lock = (!self.overwrites).then(|| FolderLock::to_build(&self.folder()));
                run(&build)
            });
            result.clone()?;
        }
        Ok(())
    }
}

fn run(build: &Launch) -> Result<(), String> {
    let words = shell_words(&build.command);
    match build.build() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("the build, `{words}`, failed ({status})")),
        Err(error) => Err(format!("cannot start the build, `{words}`: {error}")),
    }
}
