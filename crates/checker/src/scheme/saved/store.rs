//! The folder of saved counterexamples.

use std::io;
use std::path::{Path, PathBuf};

use galilei_core::text::{fingerprint, plain_name, printable};

use super::Counterexample;
use crate::files::write_atomically;
use crate::settings::{CheckError, Settings};

const ADVICE: &str = "It was not run: restore it from version control, or delete it";

/// Saves under a name made from the contents, so that no other case is overwritten.
pub(crate) fn save(folder: &Path, found: &Counterexample) -> io::Result<PathBuf> {
    let mut text = serde_json::to_vec_pretty(found)?;
    text.push(b'\n');
    let path = folder.join(format!(
        "{}.{}.{:08x}.json",
        plain_name(&found.scheme),
        found.symmetry,
        fingerprint(&text)
    ));
    write_atomically(&path, &text)?;
    Ok(path)
}

/// Those that a check runs first: of its name, and of the name that it had.
pub(crate) fn load_all(
    settings: &Settings,
    notes: &mut Vec<String>,
) -> Result<Vec<(PathBuf, Counterexample)>, CheckError> {
    let mut saved = Vec::new();
    if let Some(folder) = &settings.counterexamples {
        let former_name = settings.former_name.as_deref().filter(|&name| name != settings.name());
        for name in [settings.name()].into_iter().chain(former_name) {
            saved.extend(load(folder, name, notes)?);
        }
    }
    Ok(saved)
}

/// The counterexamples of one scheme, in the order of their names. One that cannot be read is left
/// as it is, with a note.
fn load(
    folder: &Path,
    scheme: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<(PathBuf, Counterexample)>, CheckError> {
    let unreadable = |error: io::Error| CheckError::Counterexample {
        path: folder.into(),
        problem: error.to_string(),
    };
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(unreadable)?,
    };
    let (prefix, mut saved) = (format!("{}.", plain_name(scheme)), Vec::new());
    let mut unread = Vec::new();
    for entry in entries {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name();
        if name.to_str().is_some_and(|name| name.starts_with(&prefix) && name.ends_with(".json")) {
            match Counterexample::load(entry.path()) {
                Ok(found) => saved.push((entry.path(), found)),
                Err(error) => unread.push(printable(&format!("{error}. {ADVICE}"))),
            }
        }
    }
    unread.sort();
    notes.extend(unread);
    saved.retain(|(_, found)| found.scheme == scheme);
    saved.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(saved)
}
