//! One whole check of a case.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::{Claim, Finding, Outcome, Progress, Symmetry};
use galilei_core::text::printable;
use galilei_core::{Choice, Named, Variants};
use galilei_solvers::{Launch, Scratch};

use crate::case::{Case, load};
use crate::checking::{Bench, Choices, Judge, Laboratory, SYMMETRIES, frames};
use crate::frames::{Frame, transformed};
use crate::running::{RANKS, RESTART, Runner};
use crate::tables::Tables;

/// Enough for every term to act, and few enough that an unsteady flow does not amplify round-off.
const STEPS: usize = 10;
const QUICK_STEPS: usize = 4;
/// From metres to millimetres or kilometres, as users do change them.
const UNIT_RANGE: f64 = 1e3;
/// Where Debian's package is, which sets no variable.
const PACKAGED: &str = "/usr/share/openfoam";
const PROJECT: &str = "WM_PROJECT_DIR";
/// A note names this many unknown entries, and counts the rest.
const MOST_NAMED: usize = 5;

/// What to check, and how.
pub struct CaseCheck {
    /// The case, which is only read.
    pub case: PathBuf,
    /// The solver. With no command, it is the case's `application`.
    pub launch: Launch,
    /// What stands before the solver in a parallel run, with `{ranks}` in it.
    pub launcher: Vec<OsString>,
    /// The text of the user's own tables.
    pub tables: String,
    /// Where the copies are run.
    pub scratch: PathBuf,
    /// Where both frames of a failure are saved.
    pub counterexamples: PathBuf,
    /// Its name in reports.
    pub name: Option<String>,
    /// The symmetries, if not all.
    pub only: Option<Vec<Symmetry>>,
    /// Claims other than `exact`. A later one wins.
    pub claims: Vec<(Symmetry, Claim)>,
    /// If there are none, two ranks and a restart.
    pub variants: Variants,
    /// The time steps in a run.
    pub steps: Option<usize>,
    /// The largest factor on a unit.
    pub unit_range: Option<f64>,
    /// The seed of the frames.
    pub seed: u64,
    /// The runs at once.
    pub jobs: usize,
    /// Fewer steps, frames and probes.
    pub quick: bool,
}

impl CaseCheck {
    /// Runs it. An error means that nothing could be checked.
    pub fn run(&self, observe: &dyn Fn(Progress)) -> Result<Outcome> {
        self.validate()?;
        let (tables, project) = (Tables::with(&self.tables)?, self.project());
        let case = load(&self.case, project.as_ref().map(|project| project.join("etc")), &tables)?;
        let mut notes = Vec::new();
        let runner = self.runner(&case, project, &mut notes)?;
        let plans = self.plans(&case, &runner.variants, &tables, &mut notes);
        ensure!(!plans.is_empty(), "nothing can be checked:\n{}", notes.join("\n"));

        let folder_name =
            case.source.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let name = self.name.clone().unwrap_or(folder_name);
        let solver =
            Path::new(&runner.launch.command[0]).file_name().unwrap_or_default().to_string_lossy();
        let dimensions = 3 - case.mesh.axes_across("empty").len();
        let mut outcome =
            Outcome::empty(&name, case.application().unwrap_or(&solver), dimensions, self.seed);
        let laboratory =
            Laboratory { runner: &runner, tables: &tables, jobs: self.jobs, quick: self.quick };
        let bench = Bench::new(&laboratory, case).context("the case does not run as it is")?;
        let plain_name = name.replace(|c: char| !(c.is_alphanumeric() || "-_".contains(c)), "_");
        let judge = Judge { bench: &bench, saved: self.counterexamples.join(plain_name) };
        for Plan { symmetry, frames } in plans {
            let claim = self.claim(symmetry).unwrap_or(Claim::Exact);
            let finding = match frames {
                Ok(frames) => judge.finding(symmetry, claim, &frames)?,
                Err(why) => {
                    let mut finding = Finding::open(symmetry, claim);
                    finding.reason = Some(why);
                    finding
                }
            };
            observe(Progress::Known(&finding));
            outcome.findings.push(finding);
        }
        outcome.solver_calls = runner.runs.load(Ordering::Relaxed);
        outcome.notes = notes.into_iter().chain(runner.scratch.note()).collect();
        Ok(outcome)
    }

    fn validate(&self) -> Result<()> {
        let named =
            self.only.iter().flatten().chain(self.claims.iter().map(|(symmetry, _)| symmetry));
        if let Some(other) = named.into_iter().find(|symmetry| !SYMMETRIES.contains(symmetry)) {
            bail!(
                "`{other}` is not checked on an OpenFOAM case. These are: {}",
                SYMMETRIES.map(|symmetry| symmetry.to_string()).join(", ")
            );
        }
        let is_decided_here =
            |claim: Claim| [Claim::Bitwise, Claim::Exact, Claim::Broken].contains(&claim);
        if let Some((_, claim)) = self.claims.iter().find(|(_, claim)| !is_decided_here(*claim)) {
            bail!(
                "a case's mesh is not refined, so claim `bitwise`, `exact` or `broken`, and not `{claim}`"
            );
        }
        ensure!(
            self.steps.is_none_or(|steps| steps > 0 && steps % 2 == 0),
            "the steps must be an even number from 2, so that a restart can come half way"
        );
        ensure!(
            self.unit_range.is_none_or(|range| range > 1.0 && range.is_finite()),
            "the unit range must be a factor above 1"
        );
        for (folder, flag) in
            [(&self.scratch, "--scratch"), (&self.counterexamples, "--counterexamples")]
        {
            ensure!(
                !lies_within(folder, &self.case),
                "Galilei writes nothing in the case. Name a folder outside it with {flag}"
            );
        }
        for (option, values) in self.variants.0.iter() {
            match option {
                RANKS => ensure!(
                    values.iter().all(|value| value.count() > Some(0)),
                    "`{RANKS}` must be whole numbers from 1"
                ),
                RESTART => ensure!(
                    values.iter().all(|value| matches!(value, Choice::Boolean(_))),
                    "`{RESTART}` must be false and true"
                ),
                _ => ensure!(
                    self.launch.mentions(option),
                    "neither the command nor --env has `{{{option}}}`, so that variant would change nothing"
                ),
            }
        }
        Ok(())
    }

    fn claim(&self, symmetry: Symmetry) -> Option<Claim> {
        self.claims.iter().rfind(|(claimed, _)| *claimed == symmetry).map(|(_, claim)| *claim)
    }

    fn is_wanted(&self, symmetry: Symmetry) -> bool {
        self.only.as_ref().is_none_or(|only| only.contains(&symmetry))
    }

    /// OpenFOAM's own folder.
    fn project(&self) -> Option<PathBuf> {
        let named = self.launch.environment.get(PROJECT).cloned().or(std::env::var_os(PROJECT));
        named.map(PathBuf::from).or(Some(PACKAGED.into()).filter(|path: &PathBuf| path.is_dir()))
    }

    fn runner(
        &self,
        case: &Case,
        project: Option<PathBuf>,
        notes: &mut Vec<String>,
    ) -> Result<Runner> {
        let mut launch = self.launch.clone();
        if let Some(project) = project {
            launch.environment.set(PROJECT, project.into());
        }
        if launch.command.is_empty() {
            let application = case.application().context(
                "system/controlDict names no `application`. Put the solver's command after `--`",
            )?;
            launch.command.push(application.into());
        }
        // The solver starts in a copy of the case, where a relative path would miss.
        for word in &mut launch.command {
            let path = launch.folder.clone().unwrap_or_default().join(&*word);
            if word.as_encoded_bytes().contains(&b'/') && path.is_file() {
                *word = std::path::absolute(path)?.into();
            }
        }
        let mut runner = Runner {
            launch,
            launcher: self.launcher.clone(),
            scratch: Scratch::within(&self.scratch)?,
            variants: self.variants.clone(),
            steps: self.steps.unwrap_or(if self.quick { QUICK_STEPS } else { STEPS }),
            runs: 0.into(),
        };
        if runner.variants.is_empty() && self.is_wanted(Symmetry::Variant) {
            match runner.launcher_trouble() {
                None => runner.variants.0.set(RANKS, vec![1.into(), 2.into()]),
                Some(why) => notes.push(format!("the number of ranks is left out, since the launcher does not work (see --launcher): {why}")),
            }
            runner.variants.0.set(RESTART, vec![false.into(), true.into()]);
        }
        Ok(runner)
    }

    /// A symmetry that cannot be checked is left out with a note, unless the user named it.
    fn plans(
        &self,
        case: &Case,
        variants: &Variants,
        tables: &Tables,
        notes: &mut Vec<String>,
    ) -> Vec<Plan> {
        let choices = Choices {
            seed: self.seed,
            quick: self.quick,
            unit_range: self.unit_range.unwrap_or(UNIT_RANGE),
            variants,
        };
        let (mut plans, mut left_out) = (Vec::new(), Named::<String>::default());
        for symmetry in SYMMETRIES.into_iter().filter(|&symmetry| self.is_wanted(symmetry)) {
            let frames = frames(symmetry, case, &choices);
            match frames
                .iter()
                .find_map(|frame| transformed(case, frame, tables).err())
                .map(|unknown| why_not(&unknown))
            {
                None => plans.push(Plan { symmetry, frames: Ok(frames) }),
                Some(why) if self.only.is_some() || self.claim(symmetry).is_some() => {
                    plans.push(Plan { symmetry, frames: Err(why) })
                }
                Some(why) => match left_out.get_mut(&why) {
                    Some(others) => *others += &format!(", `{symmetry}`"),
                    None => left_out.set(why, format!("`{symmetry}`")),
                },
            }
        }
        notes.extend(
            left_out.iter().map(|(why, symmetries)| format!("left out: {symmetries}. {why}")),
        );
        plans
    }
}

struct Plan {
    symmetry: Symmetry,
    /// Or why there are none.
    frames: Result<Vec<Frame>, String>,
}

fn why_not(unknown: &[String]) -> String {
    let mut named = unknown[..unknown.len().min(MOST_NAMED)].join("; ");
    if unknown.len() > MOST_NAMED {
        named += &format!("; and {} more", unknown.len() - MOST_NAMED);
    }
    format!(
        "Galilei does not know how to transform {}. --openfoam-tables can tell it",
        printable(&named)
    )
}

/// Whether a folder, which need not exist yet, is in the case.
pub fn lies_within(folder: &Path, case: &Path) -> bool {
    let Ok((folder, case)) =
        std::path::absolute(folder).and_then(|folder| Ok((folder, case.canonicalize()?)))
    else {
        return false;
    };
    folder
        .ancestors()
        .find_map(|part| part.canonicalize().ok())
        .is_some_and(|part| part.starts_with(case))
}
