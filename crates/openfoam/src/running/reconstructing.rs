//! A decomposed case, put together again by OpenFOAM's own tools in a folder of Galilei's.

use std::path::Path;

use anyhow::{Context, Result};
use galilei_core::text::printable;
use galilei_solvers::Launch;
use tempfile::TempDir;

use super::controls::write_every_digit;
use super::runner::in_a_case;
use crate::case::{CONTROLS, MESH, Time, files_under, start};
use crate::syntax::{Dictionary, FUNCTIONS, File, header};

/// The folders of the ranks, with the time that they would start from, if that time or the mesh is
/// not in the case itself.
fn ranks_ahead(case: &Path, controls: &Dictionary) -> Option<(Vec<String>, Time)> {
    let names =
        std::fs::read_dir(case).ok()?.flatten().filter_map(|it| it.file_name().into_string().ok());
    let mut ranks: Vec<String> =
        names.filter(|name| name.starts_with("processor") && case.join(name).is_dir()).collect();
    ranks.sort();
    let theirs = start(&case.join(ranks.first()?), controls).ok()?;
    let is_ahead = start(case, controls).ok().is_none_or(|own| own.value < theirs.value);
    (is_ahead || !has_a_mesh(case)).then_some((ranks, theirs))
}

fn has_a_mesh(case: &Path) -> bool {
    File::find(&case.join(MESH).join("faces")).is_some()
}

/// Nothing, if the case is whole. `changes` gains what was taken from the ranks.
pub(crate) fn reconstructed(
    case: &Path,
    controls: &Dictionary,
    launch: &Launch,
    scratch: &Path,
    changes: &mut Vec<String>,
) -> Result<Option<TempDir>> {
    let Some((ranks, time)) = ranks_ahead(case, controls) else { return Ok(None) };
    std::fs::create_dir_all(scratch)?;
    let whole =
        tempfile::Builder::new().prefix("galilei-whole-").tempdir_in(scratch.canonicalize()?)?;
    // The tools write into the ranks' folders too, so links would not do.
    let of_the_ranks =
        ranks.iter().flat_map(|rank| ["constant", &time.name].map(|it| format!("{rank}/{it}")));
    for folder in ["constant".into(), "system".into()].into_iter().chain(of_the_ranks) {
        for path in files_under(case, &folder)? {
            let copy = whole.path().join(&path);
            std::fs::create_dir_all(copy.parent().unwrap_or(whole.path()))?;
            std::fs::copy(case.join(&path), copy)?;
        }
    }
    let mut controls = controls.clone();
    write_every_digit(&mut controls);
    controls.remove(FUNCTIONS);
    let text = header("dictionary", "controlDict") + &controls.to_string();
    std::fs::remove_file(whole.path().join(CONTROLS)).ok();
    std::fs::write(whole.path().join(CONTROLS), text)?;

    let run = |words: &[&str]| {
        let launch = in_a_case(launch, whole.path(), words.iter().map(Into::into).collect());
        launch.run(&whole.path().join("log"), || Ok(()))
    };
    // In openfoam.org's versions, the second tool does the work of both.
    if !has_a_mesh(case) {
        run(&["reconstructParMesh", "-constant"]).ok();
    }
    run(&["reconstructPar", "-withZero", "-time", &time.name]).with_context(|| {
        format!("cannot put the case together at t = {}", printable(&time.name))
    })?;
    changes.push(format!(
        "the fields at t = {} are put together from the ranks' folders",
        printable(&time.name)
    ));
    Ok(Some(whole))
}
