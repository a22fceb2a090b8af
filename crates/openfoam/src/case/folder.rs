//! Reads the user's folder as the solver would.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use galilei_core::Named;
use galilei_core::text::printable;

use super::field::Field;
use super::functions::keep_those_that_solve;
use super::mesh::{Mesh, read_points};
use super::named_files::take_in_named_files;
use super::times::{START, Time, start, times};
use super::whole::{CLOCK, CONTROLS, Case, Data, Line, MESH, Settings};
use crate::syntax::{Dictionary, FUNCTIONS, File, Includes, without_gz};
use crate::tables::Tables;

/// Deeper than any case's folders go, so that links in a circle end.
const MOST_FOLDERS_DEEP: usize = 8;

/// The entries of the case's controlDict.
pub(crate) fn controls(includes: &mut Includes) -> Result<Dictionary> {
    let path = includes.case.join(CONTROLS);
    ensure!(
        File::find(&path).is_some(),
        "{} is no OpenFOAM case: it lacks {CONTROLS}",
        shown(&includes.case)
    );
    let file = File::open(&path)?;
    file.class()?.with_context(|| format!("{CONTROLS} lacks its `FoamFile` header"))?;
    includes.expand(&file)
}

/// The mesh and the times are taken from `whole`, which is the case itself unless that is
/// decomposed. `changes` gains what is taken from an unusual place, or is not taken.
pub(crate) fn load(
    includes: &mut Includes,
    whole: &Path,
    tables: &Tables,
    changes: &mut Vec<String>,
) -> Result<Case> {
    let (folder, controls) = (includes.case.clone(), controls(includes)?);
    let start = start(whole, &controls).with_context(|| shown(&folder));
    let mesh_folder = latest_with("faces", whole, start.as_ref().ok())?.with_context(|| {
        format!("{} has no mesh in {MESH}. Run blockMesh or its other mesher first", shown(&folder))
    })?;
    let (start, mesh) = (start?, Mesh::load(&whole.join(&mesh_folder))?);
    if mesh_folder != MESH {
        changes.push(format!("the mesh is that of {mesh_folder}"));
    }
    let mut case = Case {
        line: line(includes, &controls),
        moved_points: moved_points(whole, &start, &mesh_folder, &mesh)?,
        fields: Field::all_in(&whole.join(&start.name), &mesh, includes)?,
        start: Time::at(start.value),
        mesh,
        settings: Named::default(),
        data: Named::default(),
    };
    for (path, source) in files_beside_the_fields(&folder, whole, &start, &mesh_folder)? {
        if tables.is_needed(without_gz(&path)) {
            take_in(&mut case, path, &source, includes, tables)?;
        }
    }
    // What other files include is in those by now.
    let is_included = |data: &Data| matches!(data, Data::CopyOf(path) if path.canonicalize().is_ok_and(|path| includes.read.contains(&path)));
    case.data = case.data.into_iter().filter(|(_, data)| !is_included(data)).collect();
    // The copy names its times otherwise, and OpenFOAM then goes by `value`.
    case.entries_mut(CLOCK).into_iter().for_each(|clock| clock.remove("name"));
    changes.extend(keep_those_that_solve(&mut case, tables));
    take_in_named_files(&mut case, includes);
    Ok(case)
}

/// The folder of the mesh that has this file: in the latest time up to the start, or in `constant`.
fn latest_with(file: &str, whole: &Path, start: Option<&Time>) -> Result<Option<String>> {
    let mut times = times(whole)?;
    times.retain(|time| start.is_none_or(|start| time.value <= start.value));
    let folders = times.iter().rev().map(|time| format!("{}/polyMesh", time.name));
    Ok(folders.chain([MESH.into()]).find(|mesh| File::find(&whole.join(mesh).join(file)).is_some()))
}

fn moved_points(
    whole: &Path,
    start: &Time,
    mesh_folder: &str,
    mesh: &Mesh,
) -> Result<Option<Vec<[f64; 3]>>> {
    let folder = latest_with("points", whole, Some(start))?.filter(|folder| folder != mesh_folder);
    let Some(folder) = folder else { return Ok(None) };
    let points = read_points(&whole.join(&folder))?;
    let (count, wanted) = (points.len(), mesh.points.len());
    ensure!(count == wanted, "{folder} has {count} points, and {mesh_folder} has {wanted}");
    Ok(Some(points))
}

fn line(includes: &Includes, controls: &Dictionary) -> Line {
    let own = includes.etc.as_ref().and_then(|etc| std::fs::read(etc.join("controlDict")).ok());
    let is_installed =
        own.is_some_and(|text| String::from_utf8_lossy(&text).contains("openfoam.org"));
    if is_installed || controls.get("solver").is_some() { Line::Org } else { Line::Com }
}

/// Each by its path in the copy, with where it is now.
fn files_beside_the_fields(
    folder: &Path,
    whole: &Path,
    start: &Time,
    mesh_folder: &str,
) -> Result<Vec<(String, PathBuf)>> {
    let mut found = Vec::new();
    let mut add = |root: &Path, own: &str, new: &str, is_wanted: &dyn Fn(&str) -> bool| {
        for path in files_under(root, own)? {
            let rest = &path[own.len() + 1..];
            found.extend(is_wanted(rest).then(|| (format!("{new}/{rest}"), root.join(&path))));
        }
        anyhow::Ok(())
    };
    let is_no_mesh = |path: &str| !path.starts_with("polyMesh/");
    add(folder, "constant", "constant", &is_no_mesh)?;
    add(folder, "system", "system", &|_| true)?;
    add(whole, mesh_folder, MESH, &|path| !Mesh::holds(without_gz(path)))?;
    add(whole, &start.name, START, &|path| path.contains('/') && is_no_mesh(path))?;
    Ok(found)
}

/// A file that cannot be read is copied as it is, unless every solver needs it.
fn take_in(
    case: &mut Case,
    path: String,
    source: &Path,
    includes: &mut Includes,
    tables: &Tables,
) -> Result<()> {
    let name = without_gz(&path);
    let is_a_main_file = tables.system_files.has(name);
    let is_at_the_top = name.starts_with("constant/") && name.matches('/').count() == 1;
    let may_be_read = is_a_main_file || is_at_the_top || name.starts_with("0/uniform/");
    match may_be_read.then(|| read(source, includes)) {
        Some(Ok(Some(Settings { class, entries }))) if is_a_field(&class) => {
            let name = name.trim_start_matches("constant/").into();
            let field = Field::new(name, class, entries, &case.mesh);
            case.fields.push(Field { is_constant: true, ..field });
        }
        Some(Ok(Some(settings))) => case.settings.set(name, settings),
        Some(Err(error)) if is_a_main_file && !name.ends_with(FUNCTIONS) => return Err(error),
        _ => case.data.set(path, Data::CopyOf(source.into())),
    }
    Ok(())
}

/// Nothing, if the file has no entries by its class.
fn read(source: &Path, includes: &mut Includes) -> Result<Option<Settings>> {
    let file = File::open(source)?;
    let has_entries = |class: &String| {
        class == "dictionary" || class.starts_with("uniformDimensioned") || is_a_field(class)
    };
    let Some(class) = file.class()?.filter(has_entries) else { return Ok(None) };
    Ok(Some(Settings { class, entries: includes.expand(&file)? }))
}

fn is_a_field(class: &str) -> bool {
    ["vol", "surface", "point"].iter().any(|place| class.starts_with(place))
        && class.ends_with("Field")
        && class != "pointField"
}

/// Their paths from the case, in order.
pub(crate) fn files_under(case: &Path, folder: &str) -> Result<Vec<String>> {
    let shown = || shown(&case.join(folder));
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

fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}
