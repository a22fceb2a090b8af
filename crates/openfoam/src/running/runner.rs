//! Starts the solver on a copy, and reads what it wrote.

use std::ffi::OsString;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use galilei_checker::judge::{Budget, Stop};
use galilei_core::{Choice, Named, SolveError, Variants};
use galilei_solvers::{Launch, Scratch, is_interrupted, write_error};
use galilei_tracer::Gate;

use super::controls::shorten;
use crate::case::{Case, Field, Place, Settings, Time, times};
use crate::syntax::{Dictionary, Entry, File, Includes, Item};

pub(crate) const RANKS: &str = "ranks";
pub(crate) const RESTART: &str = "restart";
/// What OpenFOAM says if the solver has no parallel form, or was built without MPI.
const SERIAL_ONLY: [&str; 2] = ["Invalid option: -parallel", "The dummy Pstream library"];

pub(crate) struct Runner {
    /// The solver.
    pub(crate) launch: Launch,
    /// What stands before it in a parallel run.
    pub(crate) launcher: Vec<OsString>,
    pub(crate) scratch: Scratch,
    pub(crate) variants: Variants,
}

/// Why a run is made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// If it fails, it is repeated, and its folder is kept for the user.
    Evidence,
    /// It may well fail. It is given up after this long, if not at the usual time-out.
    Experiment(Option<Duration>),
}

/// A copy that has been run.
pub(crate) struct Finished {
    /// As the solver saw it.
    pub(crate) case: Case,
    pub(crate) end: Time,
    /// Those in cells, at the end.
    pub(crate) fields: Vec<Field>,
    /// Whether the solver has written where its mesh is now.
    pub(crate) has_moved: bool,
    pub(crate) took: Duration,
}

impl Runner {
    /// The steps are an even number, so that a restart has two halves.
    pub(crate) fn run(
        &self,
        mut case: Case,
        steps: usize,
        variant: &Named<Choice>,
        budget: &Budget,
        purpose: Purpose,
    ) -> Result<Finished, Stop> {
        require_no_interrupt()?;
        let variant = self.variants.filled_in(variant);
        let ranks = variant.get(RANKS).and_then(Choice::count).unwrap_or(1);
        let parts = if variant.get(RESTART) == Some(&Choice::Boolean(true)) { 2 } else { 1 };
        shorten(&mut case, steps / parts);
        let mut commands = vec![self.launch.command.clone(); parts];
        if ranks > 1 {
            case.settings.set("system/decomposeParDict", slabs(&case, ranks));
            let parallel =
                [&self.launcher[..], &self.launch.command, &["-parallel".into()]].concat();
            commands = vec![parallel; parts];
            commands.push(vec!["reconstructPar".into(), "-latestTime".into()]);
        }
        // A case is never refined or shrunk, so its runs are few, and their work is not rationed.
        (0..parts).try_for_each(|_| budget.spend(0))?;

        let (mut is_prepared, started) = (false, Instant::now());
        let launch = |folder: &Path, command| {
            let mut launch = self.within(folder, command, &variant);
            if let Purpose::Experiment(Some(patience)) = purpose {
                launch.timeout = launch.timeout.min(patience);
            }
            launch
        };
        let call = |folder: &Path| {
            case.save(folder).context("cannot write a copy of the case").map_err(write_error)?;
            let (last, log) = (commands.pop().unwrap_or_default(), folder.join("log"));
            if ranks > 1 {
                // Some solvers keep a field in `constant`, and take it for zero if it is not there.
                let decompose = vec!["decomposePar".into(), "-constant".into()];
                launch(folder, decompose).run(&log, || Ok(()))?;
            }
            is_prepared = true;
            for command in commands {
                launch(folder, command).run(&log, || Ok(()))?;
            }
            let read = || results(folder, &case).map_err(failed);
            let (end, fields) = launch(folder, last).run(&log, read)?;
            let has_moved = File::find(&folder.join(&end.name).join("polyMesh/points")).is_some();
            Ok(Finished { case, end, fields, has_moved, took: started.elapsed() })
        };
        let finished = self.scratch.call(|_, folder| match call(folder) {
            Err(error @ (SolveError::Failed(_) | SolveError::TimedOut(_)))
                if purpose != Purpose::Evidence =>
            {
                Ok(Err(error))
            }
            result => result.map(Ok),
        });
        require_no_interrupt()?;
        finished.flatten().map_err(|error| match budget.stop_for(error) {
            Stop::Failed(error)
                if !is_prepared || (ranks > 1 && self.cannot_run_on(ranks, &error)) =>
            {
                Stop::Skipped(format!("the solver could not be started: {error}").into())
            }
            stop => stop,
        })
    }

    /// One serial run, traced. It gives the fields at its end.
    pub(crate) fn run_through(
        &self,
        gate: &Gate,
        case: &Case,
        steps: usize,
    ) -> Result<Vec<Field>, SolveError> {
        let mut case = case.clone();
        shorten(&mut case, steps);
        self.scratch.call(|_, folder| {
            case.save(folder).context("cannot write a copy of the case").map_err(write_error)?;
            let launch = self.within(
                folder,
                self.launch.command.clone(),
                &self.variants.filled_in(&Named::default()),
            );
            launch
                .through(gate)
                .run(&folder.join("log"), || Ok(results(folder, &case).map_err(failed)?.1))
        })
    }

    /// Whether a parallel run failed before the solver took a step, and so says nothing of a symmetry.
    fn cannot_run_on(&self, ranks: usize, error: &SolveError) -> bool {
        let log = error.to_string();
        SERIAL_ONLY.iter().any(|words| log.contains(words))
            || self.launcher_trouble(ranks).is_some()
    }

    /// Why the launcher cannot start this many ranks of anything, if it cannot.
    pub(crate) fn launcher_trouble(&self, ranks: usize) -> Option<String> {
        let command = [&self.launcher[..], &["true".into()]].concat();
        let variant = Named::from_iter([(RANKS, Choice::Integer(ranks as i64))]);
        // An error within the call would keep its folder.
        let tried = self.scratch.call(|_, folder| {
            Ok(self.within(folder, command, &variant).run(&folder.join("log"), || Ok(())))
        });
        tried.flatten().err().map(|error| error.to_string())
    }

    fn within(&self, folder: &Path, command: Vec<OsString>, variant: &Named<Choice>) -> Launch {
        in_a_case(&self.launch, folder, command).with_options(variant)
    }
}

/// Another command, in the solver's environment.
pub(super) fn in_a_case(solver: &Launch, folder: &Path, command: Vec<OsString>) -> Launch {
    let mut launch = Launch { command, folder: Some(folder.into()), ..solver.clone() };
    // OpenFOAM believes this variable rather than the system.
    launch.environment.set("PWD", folder.into());
    launch
}

impl Finished {
    /// Writes the case with its result, for OpenFOAM and ParaView.
    pub(crate) fn save(&self, folder: &Path) -> Result<()> {
        self.case.save(folder)?;
        self.fields.iter().try_for_each(|field| field.save(&folder.join(&self.end.name)))
    }
}

fn require_no_interrupt() -> Result<(), Stop> {
    if is_interrupted() { Err(Stop::INTERRUPTED) } else { Ok(()) }
}

fn failed(error: anyhow::Error) -> SolveError {
    SolveError::Failed(format!("{error:#}"))
}

fn results(folder: &Path, case: &Case) -> Result<(Time, Vec<Field>)> {
    let end = times(folder)?.pop().filter(|end| end.value > case.start.value);
    let end = end.context("the solver wrote no later time")?;
    let mut fields =
        Field::all_in(&folder.join(&end.name), &case.mesh, &mut Includes::new(folder, None))?;
    // `U_0` is an earlier step's `U`, which a solver keeps for itself.
    fields.retain(|field| field.place() == Place::Cells && !field.name.ends_with("_0"));
    for field in &fields {
        field.in_cells(case.mesh.cells)?;
    }
    Ok((end, fields))
}

/// A decomposition across the longest axis along which the case is solved.
fn slabs(case: &Case, ranks: usize) -> Settings {
    let extent = case.mesh.extent();
    let longest =
        case.mesh.solved_axes().into_iter().max_by(|&a, &b| extent[a].total_cmp(&extent[b]));
    let counts = [0, 1, 2]
        .map(|axis| Item::Number(if axis == longest.unwrap_or(0) { ranks as f64 } else { 1.0 }));
    let coefficients = Dictionary(vec![
        Entry::new("n", vec![Item::List(counts.into())]),
        Entry::new("delta", vec![Item::Number(0.001)]),
    ]);
    let mut entries = Dictionary::default();
    entries.set("numberOfSubdomains", Item::Number(ranks as f64));
    entries.set("method", Item::word("simple"));
    entries.set("simpleCoeffs", Item::Dictionary(coefficients));
    Settings::of(entries)
}
