use std::path::Path;

use galilei_core::{Factors, Numbering, Shuffle, Transform};
use tempfile::TempDir;

use crate::case::{Case, Settings, load};
use crate::frames::transformed;
use crate::syntax::{Dictionary, Entry, Includes, Reader, Words};
use crate::tables::Tables;

pub(super) fn loaded(folder: &Path) -> Case {
    load(&mut Includes::new(folder, None), folder, &Tables::with("").unwrap(), &mut Vec::new())
        .unwrap()
}

pub(super) fn fixture() -> Case {
    loaded(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fixture"))
}

pub(super) fn entries(text: &str) -> Dictionary {
    Reader::new(text.as_bytes()).entries().unwrap()
}

pub(super) fn with_file(path: &str, text: &str) -> Case {
    let mut case = fixture();
    case.settings.set(path, Settings { class: "dictionary".into(), entries: entries(text) });
    case
}

pub(super) fn with_lid(condition: &str) -> Case {
    let mut case = fixture();
    *case.fields[0].conditions_mut().next().unwrap().1 = entries(condition);
    case
}

pub(super) fn moved(case: &Case, frame: &Transform) -> Result<Case, Vec<String>> {
    let found = transformed(case, frame, &Tables::with("").unwrap());
    let words: Vec<_> = found.obstacles.into_iter().map(|obstacle| obstacle.words).collect();
    if words.is_empty() { Ok(found.case) } else { Err(words) }
}

pub(super) fn mirror() -> Transform {
    Transform::Reflection(0)
}

pub(super) fn shuffle(seed: u64) -> Transform {
    Transform::Renumbering(Shuffle::new(seed, [Numbering::Cells]))
}

pub(super) fn rescaled(unit: &'static str, factor: f64) -> Transform {
    Transform::Units(Factors::of_units([(unit, factor)]))
}

pub(super) fn text(entry: Option<&Entry>) -> String {
    on_one_line(&Words(&entry.unwrap().value).to_string())
}

pub(super) fn on_the_lid(case: &Case, key: &str) -> String {
    text(
        case.fields[0]
            .entries
            .dictionary("boundaryField")
            .unwrap()
            .dictionary("lid")
            .unwrap()
            .get(key),
    )
}

/// The fixture on disk, with these files besides.
pub(super) fn on_disk(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fixture().save(folder.path()).unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// A file of settings in another frame, on one line.
pub(super) fn file_in(frame: &Transform, path: &str, text: &str) -> String {
    let case = moved(&with_file(path, text), frame).unwrap();
    on_one_line(&case.entries(path).unwrap().to_string())
}

pub(super) fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
