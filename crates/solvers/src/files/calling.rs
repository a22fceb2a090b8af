use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use galilei_core::coverage::Covered;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::{Choice, Named, Problem, Quantity, Scheme, Solution, SolveError};
use galilei_formats::table::MOST_BYTES;
use galilei_tracer::Gate;

use super::format::ReplyFormat;
use super::matching::Orders;
use super::names::ReplyNames;
use super::reading;
use crate::process::is_interrupted;
use crate::room::cannot_write;
use crate::wire::{Form, OwnParameters};
use crate::{Launch, Scratch};

/// Some file systems keep times to two seconds.
const COARSEST_CLOCK: Duration = Duration::from_secs(2);

/// A solver whose command has `{request}` and `{reply}`, or `{folder}`.
pub struct Files {
    launch: Launch,
    formats: (Form, ReplyFormat),
    names: ReplyNames,
    scratch: Arc<Scratch>,
    scheme_parameters: OwnParameters,
    orders: Orders,
}

impl Files {
    /// `formats` are those of the request and of the reply.
    pub fn new(
        launch: Launch,
        formats: (Form, ReplyFormat),
        scratch: Arc<Scratch>,
        scheme_parameters: Vec<Quantity>,
    ) -> Self {
        Self {
            launch,
            formats,
            names: ReplyNames::default(),
            scratch,
            scheme_parameters: scheme_parameters.into(),
            orders: Orders::default(),
        }
    }

    /// Reads the replies under these names.
    pub fn reply_names(self, names: ReplyNames) -> Self {
        Self { names, ..self }
    }

    fn traced(&self, problem: &Problem, gate: &Gate) -> Result<Solution, SolveError> {
        self.scratch.call(|id, folder| self.call(&self.launch.through(gate), id, folder, problem))
    }

    fn call(
        &self,
        launch: &Launch,
        id: u64,
        folder: &Path,
        problem: &Problem,
    ) -> Result<Solution, SolveError> {
        let (form, format) = self.formats;
        let request = folder.join("request").with_extension(form.extension());
        let reply = folder.join(format.file_name());
        std::fs::write(&request, form.request(id, problem))
            .map_err(|error| cannot_write(&request, error))?;
        let mut values: Named<OsString> = problem.options().map(|value| value.to_string().into());
        for (name, path) in [("request", &*request), ("reply", &reply), ("folder", folder)] {
            values.set(name, path.into());
        }
        let asked = request.metadata().and_then(|file| file.modified()).ok();
        let read = || {
            let Ok(file) = reply.metadata() else { bail!("the solver exited without writing it") };
            ensure!(
                file.is_file() && file.len() <= MOST_BYTES,
                "it must be a file of at most 4 GiB"
            );
            if let (Some(asked), Ok(answered)) = (asked, file.modified()) {
                ensure!(
                    answered + COARSEST_CLOCK >= asked,
                    "it is stale: it was written before its request"
                );
            }
            ensure!(file.len() > 0, "it is empty");
            reading::read((format, &self.names), &std::fs::read(&reply)?, id, problem, &self.orders)
        };
        launch.filled(&values).run(&folder.join("log.txt"), || {
            let reply = read().with_context(|| format!("the reply, {}", format.file_name()));
            let reply = reply.map_err(|error| SolveError::Failed(format!("{error:#}")))?;
            self.scheme_parameters.declare(reply.scheme_parameters);
            let solution = reply.result.map_err(SolveError::Failed)?;
            solution.validate(problem).map(|()| solution)
        })
    }
}

impl Scheme for Files {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        self.names.require_known(problem).map_err(|why| SolveError::Failed(format!("{why:#}")))?;
        self.scratch.call(|id, folder| self.call(&self.launch, id, folder, problem))
    }

    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        Some(galilei_tracer::locate_in_a_scheme(tracing, |problem, gate| {
            self.traced(problem, gate)
        }))
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        Some(galilei_tracer::cover(problems, |problems, gate| {
            problems.iter().try_for_each(|problem| self.traced(problem, gate).map(drop))
        }))
    }

    fn prepare(&self, configuration: &Named<Choice>) -> Result<(), SolveError> {
        self.launch.prepare(configuration, || {})
    }

    fn is_interrupted(&self) -> bool {
        is_interrupted()
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme_parameters.get()
    }
}
