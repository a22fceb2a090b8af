use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result};
use galilei_checker::{
    Check, Counterexample, Dialect, Problem, Scheme, Settings, SolveError, Transform,
};
use galilei_core::text::printable;
use galilei_report::Checked;
use galilei_solvers::report_before_an_interrupted_exit;

use super::placeholders;
use super::setup::{self, Solver};
use crate::config::Config;
use crate::terminal::tell;
use crate::{arguments, output};

pub(crate) fn run(given: arguments::Replay, words: &[OsString]) -> Result<bool> {
    let saved = Counterexample::load(&given.file)?;
    let config = setup::config(&given.solver, Some(&saved.equation().name))?
        .narrowed_to(saved.configuration())?;
    // A saved variant needs no declaration.
    if let Transform::Variant { option, .. } = saved.transform() {
        placeholders::require_no_slip(&given.solver, &config, &[option], &[])?;
    }
    if let Some(folder) = &given.export {
        return export(&saved, &config, folder).map(|()| true);
    }
    let solver = Solver::new(
        &given.solver,
        &config,
        saved.equation(),
        saved.scheme_parameters().to_vec(),
        None,
    )?;
    let mut check = check_of(&saved, &config, &*solver.scheme)?.name(&solver.name);
    if given.locate || config.locate {
        check = check.locate();
    }
    report_before_an_interrupted_exit();
    let outcome = solver.status.watch.over(|| check.expect_all(given.expect).replay(&saved));
    let (replay_arguments, mut outcome) = (solver.finish(), outcome?);
    outcome.findings.iter_mut().for_each(|finding| finding.saved = Some(given.file.clone()));
    let checked = Checked { outcome, replay_arguments };
    output::deliver(&output::report_of(checked, words, config.source.text), &given.output)
}

fn check_of<'a>(
    saved: &Counterexample,
    config: &Config,
    scheme: &'a dyn Scheme,
) -> Result<Check<&'a dyn Scheme>> {
    let settings = Settings { dialect: Dialect::Flags, ..Settings::default() };
    let mut check = Check::with_settings(saved.equation().clone(), scheme, settings);
    for (option, values) in config.variants()?.0 {
        check = check.variant(&option, values);
    }
    for (option, values) in config.matrix()?.options {
        check = check.matrix(&option, values);
    }
    Ok(check)
}

fn export(saved: &Counterexample, config: &Config, folder: &Path) -> Result<()> {
    let never_called = |_: &Problem| Err(SolveError::Failed("an export runs nothing".into()));
    let scheme = setup::boxed(never_called, config.comoving.then_some(saved.equation()))?;
    let frames = check_of(saved, config, &*scheme)?.frames_of(saved)?;
    let (form, shown) =
        (setup::request_form(config), |path: &Path| printable(&path.display().to_string()));
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", shown(folder)))?;
    for (name, problem) in ["original-frame", "other-frame"].into_iter().zip(frames) {
        let path = folder.join(name).with_extension(form.extension());
        std::fs::write(&path, form.request(1, &problem))
            .with_context(|| format!("cannot write {}", shown(&path)))?;
        tell(&format!("wrote {}", shown(&path)));
    }
    Ok(())
}
