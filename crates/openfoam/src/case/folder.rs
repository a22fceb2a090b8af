//! Reads the user's folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use galilei_core::Named;
use galilei_core::text::printable;

use super::field::Field;
use super::mesh::Mesh;
use super::times::{Time, times};
use super::whole::{CONTROLS, Case, MESH, Settings};
use crate::syntax::{Dictionary, File, Includes, Item, Macros, without_gz};
use crate::tables::Tables;

/// Deeper than any case's folders go, so that links in a circle end.
const MOST_FOLDERS_DEEP: usize = 8;

/// `etc` is OpenFOAM's own folder of that name.
pub(crate) fn load(
    folder: &Path,
    etc: Option<PathBuf>,
    macros: &mut Macros,
    tables: &Tables,
) -> Result<Case> {
    let shown = printable(&folder.display().to_string());
    ensure!(
        File::find(&folder.join(CONTROLS)).is_some(),
        "{shown} is no OpenFOAM case: it lacks {CONTROLS}"
    );
    ensure!(
        folder.join(MESH).is_dir(),
        "{shown} has no mesh in {MESH}. Run blockMesh or its other mesher first"
    );
    let source = folder.canonicalize()?;
    let mut includes = Includes { macros: macros.clone(), ..Includes::new(&source, etc) };
    let mesh = Mesh::load(&folder.join(MESH))?;

    let (mut settings, mut copied, mut mesh_extras) = (Named::default(), Vec::new(), Vec::new());
    for path in [files_under(folder, "constant")?, files_under(folder, "system")?].concat() {
        let name = without_gz(&path);
        if let Some(in_the_mesh) = name.strip_prefix("constant/polyMesh/") {
            mesh_extras.extend((!Mesh::holds(in_the_mesh)).then_some(path.clone()));
        } else if tables.is_needed(name) {
            match read_settings(folder, name, &mut includes)? {
                Some(file) => settings.set(name, file),
                None => copied.push(path),
            }
        }
    }
    let controls = settings
        .get(CONTROLS)
        .with_context(|| format!("{CONTROLS} lacks its `FoamFile` header"))?;
    let start = start(folder, &controls.entries).context(shown)?;
    let fields = Field::all_in(&folder.join(&start.name), &mesh, &mut includes)?;
    copied.extend(named_files(folder, &mut settings));
    copied.retain(|path| {
        !source.join(path).canonicalize().is_ok_and(|path| includes.read.contains(&path))
    });
    *macros = includes.macros;
    Ok(Case { source, start: Time::at(start.value), mesh, fields, settings, copied, mesh_extras })
}

/// Tables of data that lie in the case's own folder.
fn named_files(case: &Path, settings: &mut Named<Settings>) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for file in settings.values_mut() {
        file.entries.visit("", &mut |_, entry| {
            let name =
                entry.value.first().and_then(Item::name).filter(|_| entry.key.starts_with("file"));
            names.extend(
                name.filter(|name| !name.contains('/') && case.join(name).is_file())
                    .map(String::from),
            );
        });
    }
    names
}

/// Nothing, if the file is no dictionary.
fn read_settings(case: &Path, path: &str, includes: &mut Includes) -> Result<Option<Settings>> {
    if path.matches('/').count() > 1 {
        return Ok(None);
    }
    let file = File::open(&case.join(path))?;
    let is_a_dictionary =
        |class: &String| class == "dictionary" || class.starts_with("uniformDimensioned");
    let Some(class) = file.class()?.filter(is_a_dictionary) else { return Ok(None) };
    // Function objects only watch, and they are full of positions.
    let unwanted = (path == CONTROLS).then_some("functions");
    Ok(Some(Settings { class, entries: includes.expand(&file, unwanted)? }))
}

fn start(case: &Path, controls: &Dictionary) -> Result<Time> {
    let mut all = times(case)?.into_iter();
    let advice = "If it has 0.orig, copy that to 0";
    match (controls.word("startFrom"), controls.number("startTime")) {
        (Some("startTime"), Some(start)) => all
            .find(|time| time.value == start)
            .with_context(|| format!("it has no folder for its start time, {start}. {advice}")),
        (Some("firstTime"), _) => {
            all.next().with_context(|| format!("it has no folder of fields. {advice}"))
        }
        _ => all.next_back().with_context(|| format!("it has no folder of fields. {advice}")),
    }
}

/// Their paths from the case, in order.
fn files_under(case: &Path, folder: &str) -> Result<Vec<String>> {
    let shown = || printable(&case.join(folder).display().to_string());
    ensure!(folder.matches('/').count() < MOST_FOLDERS_DEEP, "{} lies too deep", shown());
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(case.join(folder)).with_context(shown)? {
        let entry = entry?;
        let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            paths.extend(files_under(case, &path)?);
        } else if entry.path().is_file() {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}
