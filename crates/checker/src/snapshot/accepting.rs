//! Writing the results of a check into its snapshot.

use std::fs::File;
use std::path::Path;

use galilei_core::text::printable;

use super::file::Snapshot;
use super::record::Record;
use crate::files::write_atomically;
use crate::settings::CheckError;

/// Every other result stays. Gives the note that says what changed.
pub(super) fn accept(
    path: &Path,
    equation: &str,
    mut records: Vec<Record>,
) -> Result<String, CheckError> {
    // Shards may accept at once, so each reads the file afresh while the others wait.
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder).ok();
    let _lock = File::open(folder).ok().filter(|folder| folder.lock().is_ok());
    let mut snapshot = Snapshot::load(path)?;
    records.sort_by_cached_key(|record| (record.configuration.in_words(), record.symmetry));
    let (mut changes, mut new_and_exact) = (String::new(), 0);
    for record in records {
        let (subject, now) = (record.subject(), record.in_words());
        let is_a_plain_cell =
            record.trials.is_none() && !record.is_open() && !record.configuration.is_empty();
        match snapshot.put(record.clone()) {
            None if is_a_plain_cell => new_and_exact += 1,
            None => changes += &format!("\n  {subject} is new: {now}"),
            Some(old) if old.in_words() != now => {
                changes += &format!("\n  {subject} was {}\n    and is {now}", old.in_words())
            }
            Some(old) if old != record => {
                changes += &format!("\n  {subject} has other trials, and is still {now}")
            }
            Some(_) => {}
        }
    }
    if new_and_exact > 0 {
        changes += &format!("\n  {new_and_exact} results are new, and exact");
    }
    let file = path.display();
    if changes.is_empty() {
        return Ok(printable(&format!("nothing has changed in the snapshot {file}")));
    }
    snapshot.equation = equation.into();
    write_atomically(path, snapshot.text().as_bytes())
        .map_err(|error| CheckError::Invalid(printable(&error.to_string())))?;
    Ok(printable(&format!("wrote the snapshot {file}{changes}")))
}
