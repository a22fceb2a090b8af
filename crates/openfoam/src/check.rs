//! One whole check of a case.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::judge::{Budget, MARGIN, Observer, Stop};
use galilei_checker::{
    Checkable, Claim, Finding, Outcome, Settings, Symmetry, Verdict, check_as_asked,
};
use galilei_core::Choice;
use galilei_core::digits::small;
use galilei_solvers::{Launch, Scratch, is_interrupted};

use crate::case::{Case, controls, load};
use crate::judging::judged;
use crate::preparing::versions;
use crate::running::{Purpose, RANKS, RESTART, Runner, reconstructed};
use crate::subject::{CaseSolver, SYMMETRIES};
use crate::syntax::{Includes, Macros};
use crate::tables::Tables;

/// Enough for every term to act, and few enough that an unsteady flow does not amplify round-off.
const STEPS: usize = 10;
const QUICK_STEPS: usize = 4;
/// The fewest that divide a mesh, which any machine can start.
const USUAL_RANKS: u8 = 2;
/// If noise could hide a larger defect than this, an exact verdict says so.
const HIGH_THRESHOLD: f64 = 1e-6;
/// Where Debian's package is, which sets no variable.
const PACKAGED: &str = "/usr/share/openfoam";
const PROJECT: &str = "WM_PROJECT_DIR";

/// What to check, and how.
#[derive(Clone)]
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
    /// The time steps in a run.
    pub steps: Option<usize>,
    /// The settings that any subject has. With no variants, two ranks and a restart are tried.
    pub settings: Settings,
}

impl CaseCheck {
    /// Runs it. An error means that nothing could be checked.
    pub fn run(&self, observer: Observer) -> Result<Outcome> {
        self.validate()?;
        check_as_asked(self, &self.settings, observer)
    }

    /// With the one configuration of its settings.
    fn run_once(&self, observer: Observer) -> Result<Outcome> {
        let (tables, launch) = (Tables::with(&self.tables)?, self.launch());
        let (mut includes, mut changes, mut notes) =
            (self.includes(&launch), Vec::new(), Vec::new());
        let (folder, controls) = (includes.case.clone(), controls(&mut includes)?);
        let whole = reconstructed(&folder, &controls, &launch, &self.scratch, &mut changes)?;
        let whole = whole.as_ref().map_or(folder.as_path(), |whole| whole.path());
        let case = load(&mut includes, whole, &tables, &mut changes)?;
        self.require_each_option_used(&includes.macros)?;
        notes.extend(case.mesh.warning_of_empty_patches());
        let runner = self.runner(&case, launch, &mut notes)?;

        let mut settings = Settings { variants: runner.variants.clone(), ..self.settings.clone() };
        // With a moving mesh, a boost leaves no truncation error.
        settings.recorded_claims.push((Symmetry::Boost, Claim::Exact));
        let folder_name = folder.file_name().unwrap_or_default().to_string_lossy();
        let name = settings.name.as_deref().unwrap_or(&folder_name);
        let solver = CaseSolver {
            settings: &settings,
            budget: Budget::new(settings.time_budget),
            runner: &runner,
            steps: self.steps.unwrap_or(if settings.quick { QUICK_STEPS } else { STEPS }),
            purpose: Purpose::Evidence,
            tables: &tables,
            unread: &BTreeSet::new(),
            planned: &[],
            saved: &self.saved(name),
            suffix: "",
        };
        let build = || runner.launch.prepare(&settings.configuration, || {});
        let built = solver.budget.prepare(build, is_interrupted).map_err(Stop::Failed);
        let versions = versions(&case, &tables, solver.steps, self.steps.is_none());
        let judged = judged(&solver, versions, built, changes, observer)?;

        let program =
            Path::new(&runner.launch.command[0]).file_name().unwrap_or_default().to_string_lossy();
        let dimensions = 3 - case.mesh.axes_across("empty").len();
        let mut outcome =
            Outcome::empty(name, case.solver().unwrap_or(&program), dimensions, settings.seed);
        (outcome.findings, outcome.left_out) = (judged.findings, judged.left_out);
        outcome.findings.iter_mut().for_each(remark_on_high_noise);
        outcome.solver_calls = solver.budget.calls();
        outcome.notes =
            notes.into_iter().chain(judged.notes).chain(runner.scratch.note()).collect();
        Ok(outcome)
    }

    /// In its configuration, and with OpenFOAM's own folder named.
    fn launch(&self) -> Launch {
        let mut launch = self.launch.with_options(&self.settings.configuration);
        let named = launch.environment.get(PROJECT).cloned().or(std::env::var_os(PROJECT));
        if let Some(project) = named.or(Path::new(PACKAGED).is_dir().then(|| PACKAGED.into())) {
            launch.environment.set(PROJECT, project);
        }
        launch
    }

    fn includes(&self, launch: &Launch) -> Includes {
        let etc = launch.environment.get(PROJECT).map(|project| Path::new(project).join("etc"));
        let macros = Macros::new(&self.settings.configuration, &launch.environment);
        let folder = self.case.canonicalize().unwrap_or_else(|_| self.case.clone());
        Includes { macros, ..Includes::new(&folder, etc) }
    }

    fn require_each_option_used(&self, macros: &Macros) -> Result<()> {
        for (option, _) in self.settings.configuration.iter() {
            let is_used = macros.has_read(option)
                || self.launch.mentions(option)
                || self.settings.matrix.one_at_a_time.iter().any(|built| built == option);
            ensure!(
                is_used,
                "the case has no `${option}`, and neither the command nor --env has `{{{option}}}`, so that option would change nothing"
            );
        }
        Ok(())
    }

    /// The folder for the failures of this configuration.
    fn saved(&self, name: &str) -> PathBuf {
        let plain_name = name.replace(|c: char| !(c.is_alphanumeric() || "-_".contains(c)), "_");
        let mut saved = self.counterexamples.join(plain_name);
        let values = self.settings.configuration.iter();
        saved
            .extend(values.map(|(option, value)| {
                format!("{option}={}", value.to_string().replace('/', "_"))
            }));
        saved
    }

    fn validate(&self) -> Result<()> {
        let named = self
            .settings
            .only
            .iter()
            .flatten()
            .chain(self.settings.claims.iter().map(|(symmetry, _)| symmetry));
        if let Some(other) = named.into_iter().find(|symmetry| !SYMMETRIES.contains(symmetry)) {
            bail!(
                "`{other}` is not checked on an OpenFOAM case. These are: {}",
                SYMMETRIES.map(|symmetry| symmetry.to_string()).join(", ")
            );
        }
        let is_decided_here =
            |claim: Claim| [Claim::Bitwise, Claim::Exact, Claim::Broken].contains(&claim);
        if let Some((_, claim)) =
            self.settings.claims.iter().find(|(_, claim)| !is_decided_here(*claim))
        {
            bail!(
                "a case's mesh is not refined, so claim `bitwise`, `exact` or `broken`, and not `{claim}`"
            );
        }
        ensure!(
            self.steps.is_none_or(|steps| steps > 0 && steps % 2 == 0),
            "the steps must be an even number from 2, so that a restart can come half way"
        );
        ensure!(
            self.settings.unit_range.is_none_or(|range| range > 1.0 && range.is_finite()),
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
        for (option, values) in self.settings.variants.0.iter() {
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

    fn is_wanted(&self, symmetry: Symmetry) -> bool {
        self.settings.only.as_ref().is_none_or(|only| only.contains(&symmetry))
    }

    fn runner(&self, case: &Case, mut launch: Launch, notes: &mut Vec<String>) -> Result<Runner> {
        if launch.command.is_empty() {
            let application = case.application().context(
                "system/controlDict names no `application` or `solver`. Put the solver's command after `--`",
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
            variants: self.settings.variants.clone(),
        };
        if runner.variants.is_empty() && self.is_wanted(Symmetry::Variant) {
            match runner.launcher_trouble(USUAL_RANKS.into()) {
                None => runner.variants.0.set(RANKS, vec![1.into(), i32::from(USUAL_RANKS).into()]),
                Some(why) => notes.push(format!("the number of ranks is left out, since the launcher does not work (see --launcher): {why}")),
            }
            runner.variants.0.set(RESTART, vec![false.into(), true.into()]);
        }
        Ok(runner)
    }
}

impl Checkable for CaseCheck {
    type Error = anyhow::Error;

    fn check(&self, settings: &Settings, observer: Observer) -> Result<Outcome> {
        Self { settings: settings.clone(), ..self.clone() }.run_once(observer)
    }
}

/// Linear solvers can leave far more noise than round-off does, which the user has not declared.
fn remark_on_high_noise(finding: &mut Finding) {
    let threshold = MARGIN * finding.floor.unwrap_or(0.0);
    let is_only_within_noise = finding.verdict == Verdict::Exact && finding.bitwise != Some(true);
    if let Some(field) =
        finding.field.as_ref().filter(|_| is_only_within_noise && threshold > HIGH_THRESHOLD)
    {
        finding.reason.get_or_insert(format!(
            "noise would hide a defect of up to {} in `{field}`",
            small(threshold)
        ));
    }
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
