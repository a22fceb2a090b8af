use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use galilei_checker::{Check, Named, Scheme};
use galilei_report::{Checked, Report};
use galilei_schemes::BuiltIn;
use rayon::prelude::*;

use crate::{arguments, channel, output, paper, terminal};

const DEFAULT_FOLDER: &str = "target/invariance-report";

pub(crate) fn run(mut given: arguments::Report, words: &[OsString]) -> Result<bool> {
    let schemes = selected(&given.schemes)?;
    for (symmetry, _) in &given.expect {
        let lacking = schemes.iter().map(|scheme| scheme.require(*symmetry).err());
        if let Some([first, ..]) = lacking.collect::<Option<Vec<_>>>().as_deref() {
            bail!("no chosen scheme can be checked against the claim on `{symmetry}`: {first}");
        }
    }
    let folder = given.output.out.get_or_insert(DEFAULT_FOLDER.into()).clone();
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(given.jobs.unwrap_or(0).into()).build()?;
    let progress = terminal::progress("{bar:30} {pos}/{len} schemes, {msg}", schemes.len() as u64);
    let check_all = || {
        // The longest checks go first, so that no thread is left alone with one at the end.
        let mut queue: Vec<(usize, &BuiltIn)> = schemes.iter().enumerate().collect();
        queue.sort_by_key(|(_, s)| Reverse((s.equation().dimensions, s.equation().fields.len())));
        let checks = queue.into_iter().par_bridge().map(|(place, scheme)| {
            progress.set_message(scheme.name().to_owned());
            Ok((place, check(scheme, &given, &folder).inspect(|_| progress.inc(1))?))
        });
        checks.collect::<Result<BTreeMap<usize, Checked>>>()
    };
    let reproduce = || (paper::reproduce(&schemes), channel::against_bulk_velocity(&schemes));
    let (checks, (paper, channel)) = threads.install(|| rayon::join(check_all, reproduce));
    progress.finish_and_clear();
    let report = Report {
        command: output::reproduction(words, given.seed),
        settings: String::new(),
        inputs: Named::default(),
        frame_files: Vec::new(),
        seed: given.seed,
        checks: checks?.into_values().collect(),
        paper: paper?,
        channel: channel?,
    };
    output::deliver(&report, &given.output)
}

fn selected(names: &[String]) -> Result<Vec<BuiltIn>> {
    let names: Vec<&str> = names
        .iter()
        .flat_map(
            |name| if name == "paper" { paper::SCHEMES.to_vec() } else { vec![name.as_str()] },
        )
        .collect();
    names.iter().try_for_each(|name| galilei_schemes::named(name).map(drop))?;
    Ok(galilei_schemes::all()
        .into_iter()
        .filter(|scheme| names.is_empty() || names.contains(&scheme.name()))
        .collect())
}

fn check(scheme: &BuiltIn, given: &arguments::Report, folder: &Path) -> Result<Checked> {
    let overrides = given.expect.iter().filter(|(symmetry, _)| scheme.require(*symmetry).is_ok());
    let outcome = Check::new(scheme.equation().clone(), scheme as &dyn Scheme)
        .name(scheme.name())
        .grids(scheme.grids().clone())
        .seed(given.seed)
        .expect_all(scheme.claims().iter().chain(overrides).copied())
        .counterexamples(folder.join("counterexamples"))
        .run()?;
    Ok(Checked { outcome, replay_arguments: Some(format!("-- galilei serve {}", scheme.name())) })
}
