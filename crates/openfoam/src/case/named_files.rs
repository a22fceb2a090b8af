//! Files that entries name, wherever they are.

use std::path::Path;

use galilei_core::Named;

use super::whole::{Case, Data};
use crate::syntax::{Entry, File, Includes, Item, located};

/// The keys under which a function names its table.
pub(crate) const TABLE_KEYS: [&str; 2] = ["file", "fileName"];
/// How the name of a table's copy starts.
pub(crate) const IN_THE_CASE: &str = "$FOAM_CASE/";

/// Each use of a table gets a copy of its own, since two may change differently with the frame. Any
/// other file is copied to where it is, if that is within the case.
pub(super) fn take_in_named_files(case: &mut Case, includes: &Includes) {
    let (folder, mut found) = (&includes.case, Named::<Data>::default());
    case.visit(&mut |_, entry| {
        let Some(name) = file_name(entry) else { return };
        let source = located(name, folder, folder, |name| includes.macros.variable(name));
        let Some(source) = source.ok().as_deref().and_then(File::find) else { return };
        if TABLE_KEYS.contains(&entry.key.as_str()) {
            let own_name = source.file_name().unwrap_or_default().to_string_lossy();
            let path = format!("tables/{}/{own_name}", found.iter().len());
            entry.value = vec![Item::Text(format!("{IN_THE_CASE}{path}"))];
            found.set(path, Data::CopyOf(source));
        } else if let Some(path) = source.strip_prefix(folder).ok().filter(|path| is_new(path)) {
            found.set(path.to_string_lossy(), Data::CopyOf(source.clone()));
        }
    });
    let is_a_table_now = |data: &Data| found.values().any(|table| table == data);
    let others =
        std::mem::take(&mut case.data).into_iter().filter(|(_, data)| !is_a_table_now(data));
    case.data = others.chain(found.clone()).collect();
}

fn file_name(entry: &Entry) -> Option<&str> {
    let [name] = &entry.value[..] else { return None };
    name.name().filter(|_| entry.key.starts_with("file") || entry.key.ends_with("File"))
}

/// Whether it is in the case, but not in a folder that is copied anyway.
fn is_new(path: &Path) -> bool {
    !path.iter().any(|part| part == "..")
        && !["constant", "system"].iter().any(|folder| path.starts_with(folder))
}
